import path from "node:path";
import { isSourceFile } from "../../paths.js";
import type { Entry, FileSystem } from "../file-system.js";
import type { Notify } from "../projects/data.js";
import { projectsInSolution } from "../projects/solution.js";
import { isProjectFile, isSharedProjectFile, isSolutionFile, isWithin } from "../support.js";
import { isAssemblyDefinition } from "../unity/assemblies.js";
import type { Argument } from "./arguments.js";
import { isTooBroad } from "./root.js";
import type { Scanner } from "./scan.js";

/** What the paths on the command line cover. */
export interface Selection {
  /** The C# files that may be edited, unless they are excluded or generated. */
  sources: Set<string>;
  /** The folders that were named. */
  folders: string[];
  /** Projects to load, whether or not they lie under a root. */
  projects: Set<string>;
  /** Projects that were named, themselves or by their solution, and whose files are still to be added. */
  namedProjects: Set<string>;
  /** Why each file that the paths cover is not among the sources. */
  leftOut: Map<string, string>;
}

export interface SelectionContext {
  disk: FileSystem;
  scanner: Scanner;
  roots: readonly string[];
  notify: Notify;
}

const BEHIND_LINK = "is outside the repository or solution, behind a symbolic link; name it to edit it";
const NOT_SCANNED = "is ignored by git, or outside the repository or solution; name it to edit it";

export function select(args: readonly Argument[], context: SelectionContext): Selection {
  const selection: Selection = {
    sources: new Set(),
    folders: [],
    projects: new Set(),
    namedProjects: new Set(),
    leftOut: new Map(),
  };
  for (const argument of args) {
    for (const { path: file, isFolder } of visibleEntries(argument, context.scanner)) {
      if (isFolder) {
        selectFolder(selection, file, context);
      } else if (isSourceFile(file)) {
        selection.sources.add(file);
      } else if (isProjectFile(file) || isSharedProjectFile(file) || isAssemblyDefinition(file)) {
        selection.namedProjects.add(file);
      } else if (isSolutionFile(file)) {
        for (const project of projectsInSolution(context.disk, file, context.notify)) {
          selection.namedProjects.add(project);
        }
      } else if (!argument.isGlob) {
        selection.leftOut.set(file, "is not a C# file");
      }
    }
  }
  return selection;
}

/** Of a glob's matches, only those that a scan of its folder finds too: no build output, and nothing ignored. */
function visibleEntries({ folder, entries, isGlob }: Argument, scanner: Scanner): readonly Entry[] {
  if (!isGlob) return entries;
  const { files, folders } = scanner.scan(folder);
  return entries.filter((entry) => (entry.isFolder ? folders.has(entry.path) : files.has(entry.path)));
}

function selectFolder(selection: Selection, folder: string, { scanner, roots }: SelectionContext): void {
  const { files, ignoredFiles, brokenLinks } = scanner.scan(folder);
  selection.folders.push(folder);
  for (const file of files) {
    if (isProjectFile(file)) selection.projects.add(file);
    if (!isSourceFile(file)) continue;
    if (roots.some((root) => isWithin(root, file))) selection.sources.add(file);
    else selection.leftOut.set(file, BEHIND_LINK);
  }
  for (const file of ignoredFiles) {
    if (isSourceFile(file)) selection.leftOut.set(file, "is ignored by git");
  }
  for (const link of brokenLinks) selection.leftOut.set(link, "is a symbolic link that leads to no file");
}

/** Adds what a named project compiles, linked files included, but not what git ignores or a build or package made. */
export function selectProjectFiles(
  selection: Selection,
  project: string,
  files: readonly string[],
  { disk, scanner, roots }: SelectionContext,
): void {
  const scannableRoots = roots.filter((root) => !isTooBroad(disk, root));
  const scans = [...scannableRoots, path.dirname(project)].map((folder) => scanner.scan(folder));
  for (const file of files) {
    if (scans.some((scan) => scan.files.has(file)) || scanner.hasPassedOver(file)) selection.sources.add(file);
    else selection.leftOut.set(file, NOT_SCANNED);
  }
}

/** Adds the sources in a `bin` or `obj` below the named folders, which only their projects can tell from output. */
export function selectPassedOver(selection: Selection, compiled: readonly string[], scanner: Scanner): void {
  for (const file of compiled) {
    if (selection.sources.has(file) || !scanner.hasPassedOver(file)) continue;
    if (selection.folders.some((folder) => isWithin(folder, file))) selection.sources.add(file);
  }
}
