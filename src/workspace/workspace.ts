import path from "node:path";
import { UsageError } from "../errors.js";
import { type WorkspaceDescription, workspaceFrom } from "./description.js";
import { resolveArgument } from "./discovery/arguments.js";
import { discover } from "./discovery/discover.js";
import { enclosingRepository } from "./discovery/git.js";
import { rootOf } from "./discovery/root.js";
import { diskFileSystem, type FileSystem, memoryFileSystem } from "./file-system.js";
import { readStagedState, stagedFileSystem, type StagedState } from "./staged.js";
import { foldersUpFrom, unique } from "./support.js";
import { requireCodec } from "./text/codecs.js";
import type { ProjectOptions, Workspace, WorkspaceOptions } from "./types.js";

export type { WorkspaceDescription } from "./description.js";
export type {
  EncodeResult,
  FileEncoding,
  LeftFile,
  ProjectOptions,
  TextEdit,
  Workspace,
  WorkspaceOptions,
} from "./types.js";

const descriptions = new WeakMap<Workspace, WorkspaceDescription>();

function create(description: WorkspaceDescription, disk: FileSystem): Workspace {
  const workspace = workspaceFrom(description, disk);
  descriptions.set(workspace, description);
  return workspace;
}

/** Finds the files that the paths cover, and the projects and declarations around them. */
export async function openWorkspace(options: WorkspaceOptions): Promise<Workspace> {
  if (options.encoding !== undefined) requireCodec(options.encoding);
  const workingTree = diskFileSystem();
  const cwd = workingTree.find(path.resolve(options.cwd))?.path;
  if (cwd === undefined) throw new UsageError(`The working folder ${options.cwd} does not exist.`);
  const paths = options.paths.length > 0 ? options.paths : ["."];
  const staged = options.staged ? stagedStateFor(paths, cwd, workingTree) : undefined;
  const disk = staged ? stagedFileSystem(workingTree, staged) : workingTree;
  const args = await Promise.all(paths.map((given) => resolveArgument(disk, cwd, given)));
  const folders = unique(args.map(({ folder }) => folder));
  const roots = unique(folders.map((folder) => rootOf(disk, folder, cwd)));
  const description = discover(
    { disk, isOnDisk: true, args, roots, stagedFiles: staged?.changed },
    { ...options, cwd, paths },
  );
  return create({ ...description, staged }, disk);
}

/** The paths must be in one repository. They need not be on disk: a staged file may have been deleted since. */
function stagedStateFor(paths: readonly string[], cwd: string, disk: FileSystem): StagedState {
  const nearestFolder = (given: string): string => {
    const entries = foldersUpFrom(path.resolve(cwd, given)).map((step) => disk.find(step));
    return entries.find((entry) => entry?.isFolder)?.path ?? cwd;
  };
  const folders = paths.map(nearestFolder);
  if (unique(folders.map((folder) => enclosingRepository(disk, folder))).length > 1) {
    throw new UsageError("--staged takes paths in one git repository.", "Run it once for each repository.");
  }
  return readStagedState(disk, folders[0] ?? cwd);
}

/** A workspace of texts by relative path, which may include project files and `.editorconfig`. It touches no disk. */
export function memoryWorkspace(
  sources: Readonly<Record<string, string>>,
  options: ProjectOptions & { cwd: string },
): Workspace {
  const cwd = path.resolve(options.cwd);
  const memory = new Map(Object.entries(sources).map(([file, text]) => [path.resolve(cwd, file), text]));
  const disk = memoryFileSystem(memory);
  const args = [{ folder: cwd, entries: [{ path: cwd, isFolder: true }], isGlob: false }];
  const description = discover({ disk, isOnDisk: false, args, roots: [cwd] }, { ...options, cwd, paths: [] });
  return create({ ...description, memory }, disk);
}

/** Data that a worker thread can turn into the same workspace with `sourceSetFrom`. */
export function describe(workspace: Workspace): WorkspaceDescription {
  const description = descriptions.get(workspace);
  if (!description) throw new TypeError("Only a workspace from openWorkspace or memoryWorkspace can be described.");
  // This thread reads each file before a worker does. If the file changes in between, the check before writing then
  // fails, and the worker's offsets are never applied to another text.
  const projectFiles = description.projects.flatMap((project) => project.path ?? []);
  for (const file of [...workspace.targets, ...projectFiles]) workspace.read(file);
  return { ...description, selected: workspace.targets, leftOut: workspace.leftOut };
}

export function sourceSetFrom(description: WorkspaceDescription): Workspace {
  const { memory, staged } = description;
  if (memory) return create(description, memoryFileSystem(memory));
  return create(description, staged ? stagedFileSystem(diskFileSystem(), staged) : diskFileSystem());
}
