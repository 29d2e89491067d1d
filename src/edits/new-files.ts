import nodePath from "node:path";
import { isCSharpFile } from "../paths.js";
import type { Solution } from "../semantics/solution.js";
import type { SourceFile } from "../syntax/source-file.js";
import { escapeXml } from "../workspace/msbuild/xml.js";
import type { Project } from "../workspace/types.js";
import type { Edit, NewFile } from "./edit.js";
import { indentAt, lineEndAt } from "./layout.js";

const COMPILE_ITEM = /<Compile\s[^>]*?Include\s*=\s*["']([^"']*)["'][^>]*>/g;

interface CompileItem {
  start: number;
  include: string;
  isConditional: boolean;
}

function compileItemsIn(projectText: string): CompileItem[] {
  const withoutComments = projectText.replace(/<!--.*?-->/gs, (comment) => " ".repeat(comment.length));
  return [...withoutComments.matchAll(COMPILE_ITEM)].map((match) => ({
    start: match.index,
    include: match[1] ?? "",
    isConditional: /\sCondition\s*=/.test(match[0]),
  }));
}

/** Puts a `<Compile>` item before that of the neighbouring file, so that it falls under the same conditions. */
function listInProject(solution: Solution, project: Project, neighbour: string, path: string): Edit | undefined {
  const text = project.path && solution.textOf(project.path);
  if (!project.path || !text) return undefined;
  const folder = nodePath.dirname(project.path);
  const includeOf = (file: string): string => escapeXml(nodePath.relative(folder, file).replaceAll("\\", "/"));

  const items = compileItemsIn(text);
  const neighbourInclude = includeOf(neighbour).toLowerCase();
  const anchor = items.find(({ include }) => include.replaceAll("\\", "/").toLowerCase() === neighbourInclude);
  if (!anchor || anchor.isConditional) return undefined;

  const { start } = anchor;
  const separator = items.some(({ include }) => include.includes("/")) ? "/" : "\\";
  const item = `<Compile Include="${includeOf(path).replaceAll("/", separator)}" />`;
  const lineBreak = lineEndAt(text, start) + indentAt(text, start);
  return { path: project.path, start, end: start, text: item + lineBreak, isShared: true };
}

/** Whether a project compiles a new file only if its project file names it. */
function mustList(project: Project, path: string): boolean {
  if (project.listsFiles) return true;
  return project.path !== undefined && nodePath.relative(nodePath.dirname(project.path), path).startsWith("..");
}

/**
 * A file beside another, in all of that one's projects. Undefined where the name is taken, or some project cannot be
 * made to compile it.
 */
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
    if (!mustList(project, path)) continue;
    const item = listInProject(solution, project, neighbour, path);
    if (!item) return undefined;
    changes.push(item);
  }
  return changes;
}

/** The editable file that the fewest projects share; then one in the project's folder; then the one nearest the top. */
function homePathOf({ sources }: Solution, project: Project): string | undefined {
  const folder = project.path && nodePath.dirname(project.path) + nodePath.sep;
  const editable = project.files.filter((path) => isCSharpFile(path) && sources.isEditable(path));
  const candidates = editable.map((path) => ({
    path,
    owners: sources.projectsOf(path).length,
    isOutside: Boolean(folder && !path.startsWith(folder)),
    depth: path.split(nodePath.sep).length,
  }));
  candidates.sort(
    (a, b) =>
      a.owners - b.owners ||
      Number(a.isOutside) - Number(b.isOutside) ||
      a.depth - b.depth ||
      (a.path < b.path ? -1 : 1),
  );
  return candidates[0]?.path;
}

/** The file beside which a project gets new ones. Every project that shares that file must choose it too. */
export function homeFileOf(solution: Solution, project: Project): SourceFile | undefined {
  const path = homePathOf(solution, project);
  if (path === undefined) return undefined;
  const isAgreed = solution
    .projectsOf(path)
    .every((other) => other === project || homePathOf(solution, other) === path);
  return isAgreed ? solution.file(path) : undefined;
}
