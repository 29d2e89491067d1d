import path from "node:path";
import { UsageError } from "../../errors.js";
import { noticeCollector, type WorkspaceDescription } from "../description.js";
import type { FileSystem } from "../file-system.js";
import { parseAssumptions } from "../frameworks.js";
import type { Notify, ProjectData } from "../projects/data.js";
import { loadProjects, looseProject } from "../projects/load.js";
import { foldersUpFrom, isCSharpFile, isWithin } from "../support.js";
import type { WorkspaceOptions } from "../types.js";
import { type Argument, exclusionTest } from "./arguments.js";
import { changedPaths, enclosingRepository } from "./git.js";
import { scanner } from "./scan.js";
import { select, type Selection, selectProjectFiles } from "./select.js";

export interface Search {
  disk: FileSystem;
  isOnDisk: boolean;
  args: readonly Argument[];
  /** The folders that give declarations. Paths in several repositories have several. */
  roots: readonly string[];
}

/** Finds the files and projects of a run. No C# file is read. */
export function discover({ disk, isOnDisk, args, roots }: Search, options: WorkspaceOptions): WorkspaceDescription {
  const { cwd } = options;
  const assumptions = parseAssumptions(options);
  const changed =
    options.changed === undefined
      ? undefined
      : changedFiles(disk, args, options.changed === true ? "HEAD" : options.changed);
  const notices = new Set<string>();
  const context = { disk, roots, scanner: scanner(disk, roots, isOnDisk), notify: noticeCollector(cwd, notices) };

  const selection = select(args, context);
  const projectFiles = new Set([...context.scanner.projectFiles(), ...selection.projects, ...selection.namedProjects]);
  const projects = loadProjects(disk, [...projectFiles], assumptions);
  for (const { path: file, files } of projects) {
    if (file !== undefined && selection.namedProjects.has(file)) selectProjectFiles(selection, file, files, context);
  }
  if (isOnDisk && selection.sources.size === 0 && !changed) throw noSourceError(options.paths, selection);

  const rootFiles = context.scanner.rootFiles();
  const compiled = new Set(projects.flatMap((project) => project.files));
  const loose = [...new Set([...rootFiles, ...selection.sources])].filter(
    (file) => isCSharpFile(file) && !compiled.has(file),
  );
  if (loose.length > 0) projects.push(looseProject(loose.sort(), projects, assumptions));
  for (const [folder, cause] of disk.unlistable) {
    if (roots.some((root) => isWithin(root, folder)))
      context.notify(folder, `cannot be listed (${cause}); the files in it are left out`);
  }

  const root = foldersUpFrom(roots[0] ?? cwd).find((folder) => roots.every((other) => isWithin(folder, other))) ?? cwd;
  const exclusionOf = exclusionTest(options.exclude ?? [], cwd, root);
  const selected: string[] = [];
  for (const file of selection.sources) {
    selection.leftOut.delete(file);
    if (changed && !changed.has(file)) continue;
    const pattern = exclusionOf(file);
    if (pattern === undefined) selected.push(file);
    else selection.leftOut.set(file, `matches --exclude ${pattern}`);
  }
  reportProblems(projects, new Set(selected), context.notify);
  return {
    cwd,
    root,
    encoding: options.encoding,
    references: (options.references ?? []).map((reference) => path.resolve(cwd, reference)),
    projects,
    selected: selected.sort(),
    otherFiles: rootFiles.filter((file) => !isCSharpFile(file)),
    leftOut: [...selection.leftOut].map(([file, reason]) => ({ path: file, reason })),
    notices: [...notices],
  };
}

/** A project that the selected files neither belong to nor see is none of this run's business. */
function reportProblems(projects: readonly ProjectData[], selected: ReadonlySet<string>, notify: Notify): void {
  const owners = projects.filter(({ files }) => files.some((file) => selected.has(file)));
  const relevant = new Set(owners.flatMap((owner) => [owner.path, ...owner.references]));
  for (const { path: file, problems } of projects) {
    if (file !== undefined && relevant.has(file)) for (const problem of problems) notify(file, problem);
  }
}

function changedFiles(disk: FileSystem, args: readonly Argument[], ref: string): Set<string> {
  const repositories = args.map(({ folder }) => {
    const repository = enclosingRepository(disk, folder);
    if (repository !== undefined) return repository;
    throw new UsageError(`--changed: ${folder} is not in a git repository.`, "Leave out --changed, or name the files.");
  });
  const files = [...new Set(repositories)].flatMap((repository) => changedPaths(repository, ref));
  return new Set(files.filter(isCSharpFile).flatMap((file) => disk.find(file)?.path ?? []));
}

function noSourceError(paths: readonly string[], { leftOut }: Selection): UsageError {
  const [example] = leftOut;
  const hint = example
    ? `${path.basename(example[0])} ${example[1]}.`
    : "Give a .cs file, a folder, a project or a solution. Folders are searched without bin, obj and what git ignores.";
  return new UsageError(`No C# file found in ${paths.join(", ")}.`, hint);
}
