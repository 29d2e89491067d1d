import path from "node:path";
import type { Entry, FileSystem } from "../file-system.js";
import { projectsInSolution } from "../projects/solution.js";
import { isCSharpFile, isProjectFile, isSolutionFile, isWithin } from "../support.js";
import type { Argument } from "./arguments.js";
import { isTooBroad } from "./root.js";
import type { Scanner } from "./scan.js";

/** What the paths on the command line cover. */
export interface Selection {
  /** The C# files that may be edited, unless they are excluded or generated. */
  sources: Set<string>;
  /** Projects to load, whether or not they lie under a root. */
  projects: Set<string>;
  /** Projects that were named, themselves or by their solution, and whose files are still to be added. */
  namedProjects: Set<string>;
  leftOut: Map<string, string>;
}

export interface SelectionContext {
  disk: FileSystem;
  scanner: Scanner;
  roots: readonly string[];
  notify(file: string, problem: string): void;
}

export function select(args: readonly Argument[], { disk, scanner, roots, notify }: SelectionContext): Selection {
  const selection: Selection = {
    sources: new Set(),
    projects: new Set(),
    namedProjects: new Set(),
    leftOut: new Map(),
  };
  const addFolder = (folder: string): void => {
    const { files, ignoredFiles, brokenLinks } = scanner.scan(folder);
    for (const file of files) {
      if (isProjectFile(file)) selection.projects.add(file);
      else if (!isCSharpFile(file)) continue;
      else if (roots.some((root) => isWithin(root, file))) selection.sources.add(file);
      else
        selection.leftOut.set(
          file,
          "is outside the repository or solution, behind a symbolic link; name it to edit it",
        );
    }
    for (const file of ignoredFiles) if (isCSharpFile(file)) selection.leftOut.set(file, "is ignored by git");
    for (const link of brokenLinks) selection.leftOut.set(link, "is a symbolic link that leads to no file");
  };
  const add = ({ path: file, isFolder }: Entry, isNamed: boolean): void => {
    if (isFolder) addFolder(file);
    else if (isCSharpFile(file)) selection.sources.add(file);
    else if (isProjectFile(file)) selection.namedProjects.add(file);
    else if (isSolutionFile(file))
      for (const project of projectsInSolution(disk, file, notify)) selection.namedProjects.add(project);
    else if (isNamed) selection.leftOut.set(file, "is not a C# file");
  };
  for (const { folder, entries, isGlob } of args) {
    const visible = isGlob ? scanner.scan(folder) : undefined;
    for (const entry of entries) {
      if (!visible || (entry.isFolder ? visible.folders : visible.files).has(entry.path)) add(entry, !isGlob);
    }
  }
  return selection;
}

/** Adds what a named project compiles, linked files included, but not what git ignores or what a build or a package put there. */
export function selectProjectFiles(
  selection: Selection,
  project: string,
  files: readonly string[],
  context: SelectionContext,
): void {
  const { scanner, roots } = context;
  const scans = [...roots.filter((root) => !isTooBroad(context.disk, root)), path.dirname(project)].map((folder) =>
    scanner.scan(folder),
  );
  for (const file of files) {
    if (scans.some((scan) => scan.files.has(file))) selection.sources.add(file);
    else selection.leftOut.set(file, "is ignored by git, or outside the repository or solution; name it to edit it");
  }
}
