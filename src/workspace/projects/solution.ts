import path from "node:path";
import { causeOf, UsageError } from "../../errors.js";
import { type FileSystem, findIgnoringCase } from "../file-system.js";
import { parseLenientJson } from "../json.js";
import { resolvePath } from "../msbuild/scope.js";
import { childrenOf, type Element, readXml } from "../msbuild/xml.js";
import { isProjectFile, isSharedProjectFile } from "../support.js";
import { decode } from "../text/decode.js";
import type { Notify } from "./data.js";

/** `Project("{type}") = "name", "path"`, with the path captured. */
const PROJECT_LINE = /^\s*Project\("[^"]*"\)\s*=\s*"[^"]*"\s*,\s*"([^"]*)"/gm;

export interface ListedProject {
  /** As the solution spells it. */
  spec: string;
  /** The real path if it exists, and otherwise where it should be. */
  path: string;
  exists: boolean;
}

type Failure = { ok: false; reason: string };
type Specs = { ok: true; folder: string; specs: readonly string[] } | Failure;

/** The part of a `.slnf` that is read here. */
interface SolutionFilter {
  solution?: { path?: unknown; projects?: unknown };
}

/** The C# projects that a `.sln`, `.slnx` or `.slnf` lists, shared ones included. */
export function readSolution(disk: FileSystem, solution: string): { ok: true; projects: ListedProject[] } | Failure {
  const listed = /\.slnx$/i.test(solution) ? specsInSlnx(disk, solution) : specsInText(disk, solution);
  if (!listed.ok) return listed;
  const specs = listed.specs.filter((spec) => isProjectFile(spec) || isSharedProjectFile(spec));
  const projects = specs.map((spec) => {
    const expected = resolvePath(listed.folder, spec);
    const entry = findIgnoringCase(disk, expected);
    return { spec, path: entry?.path ?? expected, exists: entry !== undefined };
  });
  return { ok: true, projects };
}

/** The real paths of the projects in a solution that the user named. */
export function projectsInSolution(disk: FileSystem, solution: string, notify: Notify): string[] {
  const result = readSolution(disk, solution);
  if (!result.ok) throw new UsageError(`${solution} ${result.reason}.`, "Repair it, or give its folder instead.");
  for (const { spec, exists } of result.projects) {
    if (!exists) notify(solution, `lists ${spec}, which does not exist`);
  }
  return result.projects.filter(({ exists }) => exists).map((project) => project.path);
}

function specsInText(disk: FileSystem, solution: string): Specs {
  const content = disk.read(solution);
  if (!content.ok) return content;
  const { text } = decode(content.bytes);
  const folder = path.dirname(solution);
  if (/\.slnf$/i.test(solution)) return specsInFilter(folder, text);
  return { ok: true, folder, specs: [...text.matchAll(PROJECT_LINE)].map(([, spec = ""]) => spec) };
}

/** The paths in a filter start from the folder of the solution that it filters. */
function specsInFilter(folder: string, text: string): Specs {
  try {
    const filter = parseLenientJson(text) as SolutionFilter | null;
    const { path: solution, projects } = filter?.solution ?? {};
    if (typeof solution !== "string" || !Array.isArray(projects)) {
      return { ok: false, reason: 'has no "solution" with a "path" and "projects"' };
    }
    return { ok: true, folder: path.dirname(resolvePath(folder, solution)), specs: projects.map(String) };
  } catch (error) {
    return { ok: false, reason: `is not valid JSON: ${causeOf(error)}` };
  }
}

function specsInSlnx(disk: FileSystem, solution: string): Specs {
  const xml = readXml(disk, solution, "Solution");
  return xml.ok ? { ok: true, folder: path.dirname(solution), specs: projectPathsBelow(xml.root) } : xml;
}

function projectPathsBelow(element: Element): string[] {
  return childrenOf(element).flatMap((child) =>
    child.name === "Project" ? (child.attributes["Path"] ?? []) : projectPathsBelow(child),
  );
}
