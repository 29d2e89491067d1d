import { obtain } from "../collections.js";
import type { Model } from "../semantics/model.js";
import { declarationsOf } from "../syntax/deferred.js";
import type { SyntaxNode } from "../syntax/node.js";
import type { UsingOutline } from "../syntax/outline.js";
import type { SourceFile } from "../syntax/source-file.js";
import { contains, type Span, spanAt } from "../syntax/span.js";
import type { Edit } from "./edit.js";
import { endOfLine, indentAt, lineEndAt, startAboveComments, startOfLine, startsLine } from "./layout.js";

/** By the innermost branch around the place that needs the directive. */
const anchorsByContainer = new WeakMap<SyntaxNode, Map<Span | undefined, SyntaxNode[]>>();

const outlineOf = (directive: SyntaxNode): UsingOutline => directive.outline as UsingOutline;

/** The directives that are compiled whenever `at` is, and of those the ones under the fewest conditions. */
function anchorsIn(file: SourceFile, container: SyntaxNode, at: Span): SyntaxNode[] {
  return obtain(
    obtain(anchorsByContainer, container, () => new Map()),
    file.branchAround(at),
    () => {
      const around = (node: Span): Span[] => file.branches.filter((branch) => contains(branch, node));
      const usable = declarationsOf(container).filter(
        (node) => node.outline?.kind === "using" && around(node).every((branch) => contains(branch, at)),
      );
      const fewest = Math.min(...usable.map((node) => around(node).length));
      return usable.filter((node) => around(node).length === fewest);
    },
  );
}

/** The file's root, or the namespace declaration around `at` if that is where the file keeps its using directives. */
export function importSiteFor({ file, root }: Model, at: Span): SyntaxNode {
  for (let site: SyntaxNode | undefined = root; site;) {
    if (anchorsIn(file, site, at).some((node) => !outlineOf(node).isGlobal)) return site;
    const inner: SyntaxNode | undefined = spanAt(declarationsOf(site), at.start);
    site = inner?.outline?.kind === "namespace" ? inner : undefined;
  }
  return root;
}

/** Global directives come first, then namespaces with `System` at their head, static imports, and aliases. */
function sortKey({
  isGlobal,
  isStatic,
  alias,
  target,
}: Omit<UsingOutline, "start" | "end" | "bodies" | "kind">): string {
  const group = isGlobal ? 0 : alias !== undefined ? 3 : isStatic ? 2 : 1;
  return `${group}${/^System\b/.test(target) ? 0 : 1}${target.toLowerCase()}`;
}

/** Where a file with no usable directive takes its first: under the header, and above all code in every branch. */
function startOfCode(file: SourceFile): number | undefined {
  const isCode = (node: SyntaxNode): boolean =>
    !node.text.startsWith("extern") && !(node.outline?.kind === "using" && node.outline.isGlobal);
  const first = Math.min(...file.views().map((view) => declarationsOf(view.root).find(isCode)?.start ?? Infinity));
  let depth = 0;
  let start = first;
  for (const { name, start: at } of file.directives.filter((directive) => directive.start < first)) {
    if (name === "if" && depth++ === 0) start = at;
    else if (name === "endif" && --depth === 0) start = first;
  }
  const isBeforeDefine = file.directives.some(
    ({ name, start: at }) => at > start && (name === "define" || name === "undef"),
  );
  return isBeforeDefine
    ? undefined
    : startsLine(file.text, start)
      ? startAboveComments(file.text, start, /^\s*\/\/\//)
      : start;
}

/** `target` is a full name. */
export function addUsing(model: Model, target: string, isStatic: boolean, at: Span): Edit[] | undefined {
  const { path, text } = model.file;
  const site = importSiteFor(model, at);
  const [head = ""] = target.replaceAll("@", "").split(/[.<]/);
  const { found } = model.binder.scopes.inside(site).lookupForDirective({ name: head, arity: 0, mode: "type" });
  const isRoot =
    found?.kind === "namespace"
      ? found.name === head
      : found?.kind !== "type" || found.type.definition?.namespace === "";
  const directive = `using ${isStatic ? "static " : ""}${isRoot ? "" : "global::"}${target};`;
  const insertion = (offset: number, inserted: string): Edit => ({
    path,
    start: offset,
    end: offset,
    text: inserted,
    isShared: true,
  });

  const anchors = anchorsIn(model.file, site, at);
  const key = sortKey({ isGlobal: false, isStatic, alias: undefined, target });
  const previous = anchors.findLast((node) => sortKey(outlineOf(node)) <= key);
  const neighbour = previous ?? anchors[0];
  if (!neighbour) {
    const start = startOfCode(model.file);
    // The blank line is an edit of its own, so that several directives share one.
    return start === undefined
      ? undefined
      : [directive, ""].map((line) => insertion(start, line + lineEndAt(text, start)));
  }
  const lineBreak = lineEndAt(text, neighbour.start) + indentAt(text, neighbour.start);
  if (!previous) return [insertion(neighbour.start, directive + lineBreak)];
  const lineEnd = endOfLine(text, previous.end);
  const endsLine =
    /^\s*(?:\/\/.*|\/\*.*\*\/\s*)?$/.test(text.slice(previous.end, lineEnd)) &&
    model.view.masked.slice(previous.end, lineEnd).trim() === "";
  return [endsLine ? insertion(lineEnd, lineBreak + directive) : insertion(previous.end, ` ${directive}`)];
}

/** Takes the directive's line with it if nothing else stands there, and a blank line that only set it off. */
export function removeUsing({ file: { path, text } }: Model, directive: SyntaxNode): Edit {
  const [lineStart, lineEnd] = [startOfLine(text, directive.start), endOfLine(text, directive.end)];
  const removal = (start: number, end: number): Edit => ({ path, start, end, text: "", isShared: true });
  if (text.slice(lineStart, lineEnd).trim() !== directive.text)
    return removal(directive.start, directive.end + (text[directive.end] === " " ? 1 : 0));
  const eol = lineEndAt(text, lineEnd);
  // The text is asked, and not the tree, so that every `#if` branch comes to the same edit.
  const isFirst = !/^\s*(?:global\s+)?using\s/m.test(text.slice(directive.outer?.start, lineStart));
  const standsApart = isFirst || text.endsWith(eol + eol, lineStart);
  return removal(
    lineStart,
    Math.min(text.length, lineEnd + eol.length * (standsApart && text.startsWith(eol + eol, lineEnd) ? 2 : 1)),
  );
}
