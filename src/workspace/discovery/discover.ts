import path from "node:path";
import { UsageError } from "../../errors.js";
import { isRazorFile, isSourceFile } from "../../paths.js";
import { noticeCollector, type WorkspaceDescription } from "../description.js";
import type { FileSystem } from "../file-system.js";
import { type Assumptions, parseAssumptions } from "../frameworks.js";
import { Host } from "../msbuild/host.js";
import type { Notify, ProjectData } from "../projects/data.js";
import { fileBasedProjects } from "../projects/file-based-apps.js";
import { loadProjects, looseProject, sharedSources } from "../projects/load.js";
import { foldersUpFrom, isCSharpFile, isProjectFile, isSharedProjectFile, isWithin, unique } from "../support.js";
import type { WorkspaceOptions } from "../types.js";
import { isInUnityCache } from "../unity/layout.js";
import { withUnityProjects } from "../unity/projects.js";
import { type Argument, exclusionTest } from "./arguments.js";
import { changedPaths, enclosingRepository } from "./git.js";
import { isMarkupFile, selectMarkup } from "./markup.js";
import { Scanner } from "./scan.js";
import { select, type Selection, type SelectionContext, selectPassedOver, selectProjectFiles } from "./select.js";
import { unlistableFolders, unseenPlaces } from "./unseen.js";

export interface Search {
  disk: FileSystem;
  isOnDisk: boolean;
  args: readonly Argument[];
  /** The folders whose declarations the code may use. Paths in several repositories have several. */
  roots: readonly string[];
  /** The only files that may be selected, in a run on git's index. */
  stagedFiles?: readonly string[] | undefined;
}

/** Finds the files and projects of a run. Of the C# files, only those that no project compiles are read. */
export function discover(
  { disk, isOnDisk, args, roots, stagedFiles }: Search,
  options: WorkspaceOptions,
): WorkspaceDescription {
  const { cwd, exclude = [], references = [] } = options;
  const assumptions = parseAssumptions(options);
  const changed = stagedFiles ? new Set(stagedFiles) : changedFiles(disk, args, options.changed);
  const notices = new Set<string>();
  const notify = noticeCollector(cwd, notices);
  const scanner = new Scanner(disk, roots, isOnDisk);
  const context = { disk, roots, scanner, notify };

  const selection = select(args, context);
  const projects = loadAndSelectProjects(selection, assumptions, context);
  const razorFiles = new Set(projects.flatMap((project) => project.razorFiles));
  dropUncompiledRazorFiles(selection, razorFiles);
  leaveOutUnityCaches(disk, selection);
  if (isOnDisk && selection.sources.size === 0 && !changed) throw noSourceError(options.paths, selection);

  const rootFiles = scanner.rootFiles();
  const loose = uncompiledSources([...rootFiles, ...selection.sources], projects);
  if (loose.length > 0) projects.push(looseProject(loose, projects, assumptions));
  for (const folder of unlistableFolders(context)) {
    notify(folder.path, `${folder.reason}; the files in it are left out`);
  }

  const root = commonFolder(roots) ?? cwd;
  const exclusionOf = exclusionTest(exclude, cwd, root);
  const selected = narrow(selection, changed, exclusionOf);
  const markup = selectMarkup(rootFiles, args, selection.namedProjects);
  reportProjectProblems(projects, new Set(selected), notify);
  return {
    cwd,
    root,
    encoding: options.encoding,
    references: references.map((reference) => path.resolve(cwd, reference)),
    projects,
    selected,
    selectedMarkup: markup.filter((file) => (changed?.has(file) ?? true) && exclusionOf(file) === undefined),
    otherFiles: rootFiles.filter((file) => !isCSharpFile(file) && !razorFiles.has(file)),
    leftOut: [...selection.leftOut].map(([file, reason]) => ({ path: file, reason })),
    unseen: unseenPlaces(projects, context),
    notices: [...notices],
  };
}

/** Loads every project in reach, and adds the files of those that the user named to the selection. */
function loadAndSelectProjects(
  selection: Selection,
  assumptions: Assumptions,
  context: SelectionContext,
): ProjectData[] {
  const { disk, scanner } = context;
  const named = [...selection.namedProjects];
  const projectFiles = unique([...scanner.projectFiles(), ...selection.projects, ...named.filter(isProjectFile)]);
  const host = new Host(disk);
  const { madeUp } = host;
  const load = (files: readonly string[]): ProjectData[] =>
    withUnityProjects(loadProjects(host, files, assumptions), scanner.rootFiles(), { disk, assumptions });

  let projects = load(projectFiles);
  // Only a file that no project compiles can be an app of its own, and such an app may refer to projects.
  const uncompiled = uncompiledSources([...scanner.rootFiles(), ...selection.sources], projects);
  for (const [file, text] of fileBasedProjects(disk, uncompiled)) madeUp.set(file, text);
  if (madeUp.size > 0) projects = load([...projectFiles, ...madeUp.keys()]);

  for (const { files } of projects) selectPassedOver(selection, files, scanner);
  for (const file of named) {
    const project = projects.find((each) => each.path === file || each.generatedProject === file);
    const files = isSharedProjectFile(file) ? sharedSources(host, file) : project?.files;
    selectProjectFiles(selection, file, files ?? [], context);
  }
  return projects;
}

/** Only its project tells what the names and elements of a Razor file mean. */
function dropUncompiledRazorFiles({ sources, leftOut }: Selection, compiled: ReadonlySet<string>): void {
  for (const file of sources) {
    if (!isRazorFile(file) || compiled.has(file)) continue;
    sources.delete(file);
    leftOut.set(file, "is compiled by no Razor project");
  }
}

/** The editor overwrites these files, so not even naming one has it edited. */
function leaveOutUnityCaches(disk: FileSystem, { sources, leftOut }: Selection): void {
  for (const file of sources) {
    if (!isInUnityCache(disk, file)) continue;
    sources.delete(file);
    leftOut.set(file, "is in a folder that Unity generates");
  }
}

function uncompiledSources(files: readonly string[], projects: readonly ProjectData[]): string[] {
  const compiled = new Set(projects.flatMap((project) => project.files));
  const uncompiled = files.filter((file) => isCSharpFile(file) && !compiled.has(file));
  return unique(uncompiled).sort();
}

/** The innermost folder that holds all of these. On Windows, those on two drives have none. */
function commonFolder(folders: readonly string[]): string | undefined {
  const [first] = folders;
  if (first === undefined) return undefined;
  return foldersUpFrom(first).find((candidate) => folders.every((folder) => isWithin(candidate, folder)));
}

/** The sorted sources that pass `--changed` and `--exclude`. The excluded ones are recorded as left out. */
function narrow(
  { sources, leftOut }: Selection,
  changed: ReadonlySet<string> | undefined,
  exclusionOf: (file: string) => string | undefined,
): string[] {
  const selected: string[] = [];
  for (const file of sources) {
    // One path may name a file that another path left out.
    leftOut.delete(file);
    if (changed && !changed.has(file)) continue;
    const pattern = exclusionOf(file);
    if (pattern === undefined) selected.push(file);
    else leftOut.set(file, `matches --exclude ${pattern}`);
  }
  return selected.sort();
}

/** Reports only on the projects that the selected files belong to or see. */
function reportProjectProblems(projects: readonly ProjectData[], selected: ReadonlySet<string>, notify: Notify): void {
  const owners = projects.filter(({ files }) => files.some((file) => selected.has(file)));
  const relevant = new Set(owners.flatMap((owner) => [owner.path, ...owner.references]));
  for (const { path: file, problems } of projects) {
    if (file === undefined || !relevant.has(file)) continue;
    for (const problem of problems) notify(file, problem);
  }
}

/** The real paths of the files that `--changed` lets through, or undefined without that flag. */
function changedFiles(
  disk: FileSystem,
  args: readonly Argument[],
  changed: WorkspaceOptions["changed"],
): Set<string> | undefined {
  if (changed === undefined) return undefined;
  const ref = changed === true ? "HEAD" : changed;
  const repositories = unique(args.map(({ folder }) => requireRepository(disk, folder)));
  const files = repositories.flatMap((repository) => changedPaths(disk, repository, ref));
  return new Set(
    files.filter((file) => isSourceFile(file) || isMarkupFile(file)).flatMap((file) => disk.find(file)?.path ?? []),
  );
}

function requireRepository(disk: FileSystem, folder: string): string {
  const repository = enclosingRepository(disk, folder);
  if (repository !== undefined) return repository;
  throw new UsageError(`--changed: ${folder} is not in a git repository.`, "Leave out --changed, or name the files.");
}

function noSourceError(paths: readonly string[], { leftOut }: Selection): UsageError {
  const message = `No C# file found in ${paths.join(", ")}.`;
  const [example] = leftOut;
  if (!example) {
    const hint =
      "Give a .cs file, a folder, a project or a solution. Folders are searched without bin, obj and what git ignores.";
    return new UsageError(message, hint);
  }
  const [file, reason] = example;
  return new UsageError(message, `${path.basename(file)} ${reason}.`);
}
