import path from "node:path";
import { compareText } from "../../collections.js";
import type { ProjectData } from "../projects/data.js";
import { readSolution } from "../projects/solution.js";
import { isSolutionFile, isWithin, uniqueBy } from "../support.js";
import type { LeftFile } from "../types.js";
import { isUnityProject } from "../unity/layout.js";
import type { SelectionContext } from "./select.js";

/** The places that may hold code of the solution, and that could not be looked into. */
export function unseenPlaces(projects: readonly ProjectData[], context: SelectionContext): LeftFile[] {
  // Unity generates its solution and projects, and needs neither.
  const isGenerated = (solution: string): boolean => isUnityProject(context.disk, path.dirname(solution));
  const solutions = context.scanner.rootFiles().filter((file) => isSolutionFile(file) && !isGenerated(file));
  const loaded = new Set(projects.map((project) => project.path));
  const places = [
    ...unlistableFolders(context),
    ...solutions.flatMap((solution) => unseenInSolution(solution, loaded, context)),
    ...projects.flatMap((project) => project.unseen),
  ];
  return uniqueBy(places, (place) => place.path).sort((left, right) => compareText(left.path, right.path));
}

export function unlistableFolders({ disk, roots }: SelectionContext): LeftFile[] {
  const underRoots = [...disk.unlistable].filter(([folder]) => roots.some((root) => isWithin(root, folder)));
  return underRoots.map(([folder, cause]) => ({ path: folder, reason: `cannot be listed (${cause})` }));
}

function unseenInSolution(
  solution: string,
  loaded: ReadonlySet<string | undefined>,
  { disk, roots, scanner }: SelectionContext,
): LeftFile[] {
  const result = readSolution(disk, solution);
  if (!result.ok) return [{ path: solution, reason: result.reason }];
  const though = `though ${path.basename(solution)} lists it`;
  return result.projects.flatMap(({ path: project, exists }) => {
    if (!exists) return { path: project, reason: `does not exist, ${though}` };
    if (loaded.has(project) || scanner.hasFound(project)) return [];
    const isUnderRoot = roots.some((root) => isWithin(root, project));
    const where = isUnderRoot ? "is in a folder that is ignored" : "is outside the repository or solution folder";
    return { path: project, reason: `${where}, ${though}` };
  });
}
