import nodePath from "node:path";
import type { Solution } from "../../semantics/solution.js";
import type { Project } from "../../workspace/types.js";
import type { Edit, NewFile } from "../findings.js";
import { indentAt, lineEndAt } from "./layout.js";

const escapeXml = (text: string): string => text.replace(/[&<"]/g, (char) => ({ "&": "&amp;", "<": "&lt;" })[char] ?? "&quot;");

/** Puts a `<Compile>` item before that of the neighbouring file, so that it falls under the same conditions. */
function listInProject(solution: Solution, project: Project, neighbour: string, path: string): Edit | undefined {
  const text = project.path && solution.textOf(project.path);
  if (!project.path || !text) return undefined;
  const relative = (file: string): string => nodePath.relative(nodePath.dirname(project.path ?? ""), file).replaceAll("\\", "/");
  const items = [...text.replace(/<!--.*?-->/gs, (comment) => " ".repeat(comment.length)).matchAll(/<Compile\s[^>]*?Include\s*=\s*["']([^"']*)["'][^>]*>/g)];
  const item = items.find(([, include = ""]) => include.replaceAll("\\", "/").toLowerCase() === escapeXml(relative(neighbour)).toLowerCase());
  if (!item || /\sCondition\s*=/.test(item[0])) return undefined;
  const include = items.some(([, each]) => each?.includes("/")) ? relative(path) : relative(path).replaceAll("/", "\\");
  const inserted = `<Compile Include="${escapeXml(include)}" />${lineEndAt(text, item.index)}${indentAt(text, item.index)}`;
  return { path: project.path, start: item.index, end: item.index, text: inserted, isShared: true };
}

/** A file beside another, in all of that one's projects. Undefined where the name is taken, or some project cannot be made to compile it. */
export function newFileBeside(solution: Solution, neighbour: string, name: string, text: string): (Edit | NewFile)[] | undefined {
  const path = nodePath.join(nodePath.dirname(neighbour), name);
  if (solution.textOf(path) !== undefined) return undefined;
  const changes: (Edit | NewFile)[] = [{ path, text }];
  for (const project of solution.projectsOf(neighbour)) {
    const isOutside = project.path !== undefined && nodePath.relative(nodePath.dirname(project.path), path).startsWith("..");
    if (!project.listsFiles && !isOutside) continue;
    const item = listInProject(solution, project, neighbour, path);
    if (!item) return undefined;
    changes.push(item);
  }
  return changes;
}
