import path from "node:path";
import { addTo } from "../../collections.js";
import { isWithin, unique } from "../support.js";
import type { Project } from "../types.js";
import { GLOBAL_ALIAS, type ProjectData } from "./data.js";
import type { Dependencies } from "./dependencies.js";

/** Turns plain data into projects that point to each other. */
export function linkProjects(
  all: readonly ProjectData[],
  dependenciesOf: (data: ProjectData) => Dependencies,
): Project[] {
  const projects = all.map((data) => ({
    ...data,
    references: [] as Project[],
    packages: data.packageReferences.map(({ id }) => id),
    externAliases: unique([...data.aliases.values()].flat()).filter((alias) => alias !== GLOBAL_ALIAS),
    aliasesOf: (reference: Project) => data.aliases.get(reference.path ?? "") ?? [GLOBAL_ALIAS],
    ...dependenciesOf(data),
  }));
  const byPath = new Map(projects.map((project) => [project.path, project]));
  for (const data of all) {
    const references = data.references.flatMap((file) => byPath.get(file) ?? []);
    byPath.get(data.path)?.references.push(...references);
  }
  return projects;
}

/** The projects that compile each file. The one whose folder is nearest above it comes before those that link to it. */
export function ownersByFile(projects: readonly Project[]): Map<string, Project[]> {
  const owners = new Map<string, Project[]>();
  for (const project of projects) {
    for (const file of project.files) addTo(owners, file, project);
  }
  for (const [file, sharers] of owners) {
    if (sharers.length > 1) sharers.sort((left, right) => nearness(right, file) - nearness(left, file));
  }
  return owners;
}

function nearness(project: Project, file: string): number {
  const folder = path.dirname(project.path ?? file);
  return isWithin(folder, file) ? folder.length : 0;
}
