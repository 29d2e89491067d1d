import path from "node:path";
import { entryIn, type FileSystem, findIgnoringCase } from "../file-system.js";
import type { Notify, ProjectData } from "./data.js";

const NAMES_IN_A_NOTICE = 3;

/** A `.resources.dll` holds only translations. */
const CODE_ASSEMBLY = /(?<!\.resources)\.dll$/i;

export function notifyMissing(owner: string, missing: readonly string[], notify: Notify): void {
  if (missing.length === 0) return;
  const names = missing.slice(0, NAMES_IN_A_NOTICE).map((file) => path.basename(file));
  const more = missing.length > names.length ? ` and ${missing.length - names.length} more` : "";
  notify(owner, `cannot find ${names.join(", ")}${more}; the types declared there are unknown`);
}

/** The real path of each assembly that the project's `<HintPath>` elements point to, by that hint. */
export function hintedAssemblies(disk: FileSystem, project: ProjectData, notify: Notify): Map<string, string> {
  const found = new Map<string, string>();
  const missing: string[] = [];
  for (const hint of project.hintPaths) {
    const entry = findIgnoringCase(disk, hint);
    if (entry && !entry.isFolder) found.set(hint, entry.path);
    else missing.push(hint);
  }
  notifyMissing(project.generatedProject ?? project.path ?? "", missing, notify);
  return found;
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
