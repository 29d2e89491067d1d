import path from "node:path";
import { UsageError } from "../../errors.js";
import { type FileSystem, findIgnoringCase } from "../file-system.js";
import { isProjectFile } from "../support.js";
import { decode } from "../text/decode.js";
import { childrenOf, type Element, readXml } from "../msbuild/xml.js";

/** The real paths of the C# projects that a `.sln` or `.slnx` lists. */
export function projectsInSolution(
  disk: FileSystem,
  solution: string,
  notify: (file: string, problem: string) => void,
): string[] {
  return listedPaths(disk, solution)
    .filter(isProjectFile)
    .flatMap((listed) => {
      const project = findIgnoringCase(disk, path.resolve(path.dirname(solution), listed.replaceAll("\\", "/")));
      if (!project) notify(solution, `lists ${listed}, which does not exist`);
      return project?.path ?? [];
    });
}

function listedPaths(disk: FileSystem, solution: string): string[] {
  const content = /x$/i.test(solution) ? readXml(disk, solution, "Solution") : disk.read(solution);
  if (!content.ok) throw new UsageError(`${solution} ${content.reason}.`, "Repair it, or give its folder instead.");
  if ("root" in content) return projectPathsBelow(content.root);
  const lines = decode(content.bytes).text.matchAll(/^\s*Project\("[^"]*"\)\s*=\s*"[^"]*"\s*,\s*"([^"]*)"/gm);
  return [...lines].map(([, listed = ""]) => listed);
}

function projectPathsBelow(element: Element): string[] {
  return childrenOf(element).flatMap((child) =>
    child.name === "Project" ? (child.attributes["Path"] ?? []) : projectPathsBelow(child),
  );
}
