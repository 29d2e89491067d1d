import path from "node:path";
import { UsageError } from "../../errors.js";
import { type FileSystem, findIgnoringCase } from "../file-system.js";
import { resolvePath } from "../msbuild/scope.js";
import { childrenOf, type Element, readXml } from "../msbuild/xml.js";
import { isProjectFile } from "../support.js";
import { decode } from "../text/decode.js";
import type { Notify } from "./data.js";

/** `Project("{type}") = "name", "path"`, with the path captured. */
const PROJECT_LINE = /^\s*Project\("[^"]*"\)\s*=\s*"[^"]*"\s*,\s*"([^"]*)"/gm;

/** The real paths of the C# projects that a `.sln` or `.slnx` lists. */
export function projectsInSolution(disk: FileSystem, solution: string, notify: Notify): string[] {
  const listedPaths = /\.slnx$/i.test(solution) ? pathsInSlnx(disk, solution) : pathsInSln(disk, solution);
  const projects: string[] = [];
  for (const listed of listedPaths.filter(isProjectFile)) {
    const project = findIgnoringCase(disk, resolvePath(path.dirname(solution), listed));
    if (project) projects.push(project.path);
    else notify(solution, `lists ${listed}, which does not exist`);
  }
  return projects;
}

function pathsInSln(disk: FileSystem, solution: string): string[] {
  const content = disk.read(solution);
  if (!content.ok) throw unusableSolution(solution, content.reason);
  const lines = decode(content.bytes).text.matchAll(PROJECT_LINE);
  return [...lines].map(([, listed = ""]) => listed);
}

function pathsInSlnx(disk: FileSystem, solution: string): string[] {
  const xml = readXml(disk, solution, "Solution");
  if (!xml.ok) throw unusableSolution(solution, xml.reason);
  return projectPathsBelow(xml.root);
}

function unusableSolution(solution: string, reason: string): UsageError {
  return new UsageError(`${solution} ${reason}.`, "Repair it, or give its folder instead.");
}

function projectPathsBelow(element: Element): string[] {
  return childrenOf(element).flatMap((child) =>
    child.name === "Project" ? (child.attributes["Path"] ?? []) : projectPathsBelow(child),
  );
}
