import nodePath from "node:path";
import type { Solution } from "../semantics/solution.js";
import type { SourceFile } from "../syntax/source-file.js";
import type { Project } from "../workspace/types.js";
import type { Edit, NewFile } from "./edit.js";
import { indentAt, lineEndAt } from "./layout.js";

const escapeXml = (text: string): string =>
  text.replace(/[&<"]/g, (char) => ({ "&": "&amp;", "<": "&lt;" })[char] ?? "&quot;");

/** Puts a `<Compile>` item before that of the neighbouring file, so that it falls under the same conditions. */
function listInProject(solution: Solution, project: Project, neighbour: string, path: string): Edit | undefined {
  const text = project.path && solution.textOf(project.path);
  if (!project.path || !text) return undefined;
  const relative = (file: string): string =>
    nodePath.relative(nodePath.dirname(project.path ?? ""), file).replaceAll("\\", "/");
  const items = [
    ...text
      .replace(/<!--.*?-->/gs, (comment) => " ".repeat(comment.length))
      .matchAll(/<Compile\s[^>]*?Include\s*=\s*["']([^"']*)["'][^>]*>/g),
  ];
  const item = items.find(
    ([, include = ""]) => include.replaceAll("\\", "/").toLowerCase() === escapeXml(relative(neighbour)).toLowerCase(),
  );
  if (!item || /\sCondition\s*=/.test(item[0])) return undefined;
  const include = items.some(([, each]) => each?.includes("/")) ? relative(path) : relative(path).replaceAll("/", "\\");
  const inserted = `<Compile Include="${escapeXml(include)}" />${lineEndAt(text, item.index)}${indentAt(text, item.index)}`;
  return { path: project.path, start: item.index, end: item.index, text: inserted, isShared: true };
}

/** A file beside another, in all of that one's projects. Undefined where the name is taken, or some project cannot be made to compile it. */
export function newFileBeside(
  solution: Solution,
  neighbour: string,
  name: string,
  text: string,
): (Edit | NewFile)[] | undefined {
  const path = nodePath.join(nodePath.dirname(neighbour), name);
  if (solution.textOf(path) !== undefined) return undefined;
  const changes: (Edit | NewFile)[] = [{ path, text }];
  for (const project of solution.projectsOf(neighbour)) {
    const isOutside =
      project.path !== undefined && nodePath.relative(nodePath.dirname(project.path), path).startsWith("..");
    if (!project.listsFiles && !isOutside) continue;
    const item = listInProject(solution, project, neighbour, path);
    if (!item) return undefined;
    changes.push(item);
  }
  return changes;
}

function homePathOf({ sources }: Solution, project: Project): string | undefined {
  const folder = project.path && nodePath.dirname(project.path) + nodePath.sep;
  const rank = (path: string): number =>
    sources.projectsOf(path).length * 1e4 +
    (folder && !path.startsWith(folder) ? 1e3 : 0) +
    path.split(nodePath.sep).length;
  const ranked = project.files.filter((path) => sources.isEditable(path)).map((path) => ({ path, rank: rank(path) }));
  return ranked.sort((a, b) => a.rank - b.rank || (a.path < b.path ? -1 : 1))[0]?.path;
}

/** The file beside which a project gets new ones: editable, its own, and near the top. A project that shares it must choose it too. */
export function homeFileOf(solution: Solution, project: Project): SourceFile | undefined {
  const path = homePathOf(solution, project);
  const isAgreed =
    path !== undefined &&
    solution.projectsOf(path).every((other) => other === project || homePathOf(solution, other) === path);
  return isAgreed ? solution.file(path) : undefined;
}
