import path from "node:path";
import { entryIn, type FileSystem, findIgnoringCase } from "../file-system.js";
import { lazy, unique } from "../support.js";
import type { Project } from "../types.js";
import type { Notify, ProjectData } from "./data.js";
import { isTool } from "./packages.js";
import { type RestoredPackage, restoredPackages } from "./restore.js";

/** What is known of a project only once the assemblies and packages that it names have been looked for. */
export type Dependencies = Pick<Project, "assemblies" | "missingReferences" | "mayHaveGenerators">;

const NAMES_IN_A_NOTICE = 3;

/** A `.resources.dll` holds only translations. */
const CODE_ASSEMBLY = /(?<!\.resources)\.dll$/i;

function notifyMissing(owner: string, missing: readonly string[], notify: Notify): void {
  if (missing.length === 0) return;
  const names = missing.slice(0, NAMES_IN_A_NOTICE).map((file) => path.basename(file));
  const more = missing.length > names.length ? ` and ${missing.length - names.length} more` : "";
  notify(owner, `cannot find ${names.join(", ")}${more}; the types declared there are unknown`);
}

/** The assemblies that the project's `<HintPath>` elements point to. */
export function hintedAssemblies(disk: FileSystem, project: ProjectData, notify: Notify): string[] {
  const found: string[] = [];
  const missing: string[] = [];
  for (const hint of project.hintPaths) {
    const entry = findIgnoringCase(disk, hint);
    if (entry && !entry.isFolder) found.push(entry.path);
    else missing.push(hint);
  }
  notifyMissing(project.path ?? "", missing, notify);
  return found;
}

/** `common` gives the assemblies that every project sees. Nothing is read until it is asked for. */
export function dependenciesOf(
  disk: FileSystem,
  project: ProjectData,
  common: () => readonly string[],
  notify: Notify,
): Dependencies {
  const restored = lazy(() => restoredPackages(disk, project, notify));
  const unrestored = lazy(() => {
    const ids = new Set(restored().map(({ id }) => id.toLowerCase()));
    return project.packageReferences.filter(({ id }) => !ids.has(id.toLowerCase()));
  });
  return {
    assemblies: lazy(() => {
      const fromPackages = packageAssemblies(project, restored(), notify);
      return unique([...fromPackages, ...hintedAssemblies(disk, project, notify), ...common()]);
    }),
    missingReferences: lazy(() => {
      const absent = unrestored().filter(({ addsTypes }) => addsTypes);
      const incomplete = restored().filter(({ missing }) => missing.length > 0);
      const hints = project.hintPaths.filter((hint) => !findIgnoringCase(disk, hint));
      return [...absent, ...incomplete].map(({ id }) => id).concat(hints.map((hint) => path.parse(hint).name));
    }),
    mayHaveGenerators: lazy(() => {
      const candidates = [...unrestored(), ...restored().filter(({ hasAnalyzers }) => hasAnalyzers)];
      return project.hasOwnAnalyzers || candidates.some(({ id }) => !isTool(id));
    }),
  };
}

function packageAssemblies(project: ProjectData, packages: readonly RestoredPackage[], notify: Notify): string[] {
  const missing = packages.flatMap((each) => each.missing);
  notifyMissing(project.assetsFile ?? "", missing, notify);
  return packages.flatMap(({ assemblies }) => assemblies);
}

/** What `--reference` names: assemblies, and those in folders at any depth. */
export function namedAssemblies(disk: FileSystem, references: readonly string[], notify: Notify): string[] {
  return references.flatMap((reference) => {
    const entry = disk.find(reference);
    if (entry && !entry.isFolder) return [entry.path];
    const found = entry ? assembliesBelow(disk, entry.path).sort() : [];
    const problem = entry ? "holds no assembly" : "does not exist";
    if (found.length === 0) notify(reference, `${problem}, so --reference adds no types from it`);
    return found;
  });
}

/** Not by globby, which would search the real disk even for a workspace in memory. */
function assembliesBelow(disk: FileSystem, folder: string): string[] {
  return [...disk.list(folder)].flatMap(([name, kind]) => {
    const entry = entryIn(disk, folder, name);
    if (!entry) return [];
    if (kind === "folder") return assembliesBelow(disk, entry.path);
    return !entry.isFolder && CODE_ASSEMBLY.test(name) ? [entry.path] : [];
  });
}
