import { obtain } from "../collections.js";
import type { Model } from "../semantics/model.js";
import { declarationsOf } from "../syntax/deferred.js";
import type { SyntaxNode } from "../syntax/node.js";
import type { UsingOutline } from "../syntax/outline.js";
import type { SourceFile } from "../syntax/source-file.js";
import { contains, type Span, spanAt } from "../syntax/span.js";
import type { Edit } from "./edit.js";
import { endOfLine, indentAt, lineEndAt, startAboveComments, startOfLine, startsLine } from "./layout.js";
import { addRazorUsing } from "./razor/usings.js";

type Using = Pick<UsingOutline, "isGlobal" | "isStatic" | "alias" | "target">;

const DOC_COMMENT = /^\s*\/\/\//;
const BLANK_OR_COMMENT = /^\s*(?:\/\/.*|\/\*.*\*\/\s*)?$/;
const USING_LINE = /^\s*(?:global\s+)?using\s/m;

/** The results of `anchorsIn`, by container and then by the innermost `#if` branch around the place. */
const anchorsByContainer = new WeakMap<SyntaxNode, Map<Span | undefined, SyntaxNode[]>>();

const outlineOf = (directive: SyntaxNode): UsingOutline => directive.outline as UsingOutline;

/**
 * The using directives beside which a new one may go: those that are compiled whenever `at` is, and of these the ones
 * under the fewest conditions.
 */
function anchorsIn(file: SourceFile, container: SyntaxNode, at: Span): SyntaxNode[] {
  const anchorsByBranch = obtain(anchorsByContainer, container, () => new Map());
  return obtain(anchorsByBranch, file.branchAround(at), () => {
    const branchesAround = (node: Span): Span[] => file.branches.filter((branch) => contains(branch, node));
    const directives = declarationsOf(container).filter((node) => node.outline?.kind === "using");
    const usable = directives.filter((node) => branchesAround(node).every((branch) => contains(branch, at)));
    const fewest = Math.min(...usable.map((node) => branchesAround(node).length));
    return usable.filter((node) => branchesAround(node).length === fewest);
  });
}

/** The file's root, or the namespace declaration around `at` if that is where the file keeps its using directives. */
export function importSiteFor({ file, root }: Model, at: Span): SyntaxNode {
  if (file.razor) return declarationsOf(root)[0] ?? root;
  let site = root;
  while (anchorsIn(file, site, at).every((node) => outlineOf(node).isGlobal)) {
    const inner = spanAt(declarationsOf(site), at.start);
    if (inner?.outline?.kind !== "namespace") return root;
    site = inner;
  }
  return site;
}

/** Global directives come first, then namespaces, static imports and aliases. */
function groupOf({ isGlobal, isStatic, alias }: Using): number {
  if (isGlobal) return 0;
  if (alias !== undefined) return 3;
  return isStatic ? 2 : 1;
}

/** Within a group, `System` comes first and the rest follow by name. */
function sortKey(using: Using): string {
  const systemFirst = /^System\b/.test(using.target) ? 0 : 1;
  return `${groupOf(using)}${systemFirst}${using.target.toLowerCase()}`;
}

/** `extern alias` and `global using` must stand above an ordinary using directive. */
function mustPrecedeUsings({ text, outline }: SyntaxNode): boolean {
  return text.startsWith("extern") || (outline?.kind === "using" && outline.isGlobal);
}

/** The start of the outermost `#if` that is open at an offset. */
function outermostIfAround(file: SourceFile, offset: number): number | undefined {
  let depth = 0;
  let outermost: number | undefined;
  for (const { name, start } of file.directives) {
    if (start >= offset) break;
    if (name === "if") {
      if (depth === 0) outermost = start;
      depth++;
    } else if (name === "endif") {
      depth--;
      if (depth === 0) outermost = undefined;
    }
  }
  return outermost;
}

/** Where a file with no usable directive takes its first: under the header, and above all code in every branch. */
function startOfCode(file: SourceFile): number | undefined {
  const firstNodes = file.views().map((view) => declarationsOf(view.root).find((node) => !mustPrecedeUsings(node)));
  const firstCode = Math.min(...firstNodes.map((node) => node?.start ?? Infinity));
  const start = outermostIfAround(file, firstCode) ?? firstCode;
  // No code may stand above a `#define` or `#undef`.
  const later = file.directives.filter((directive) => directive.start > start);
  if (later.some(({ name }) => name === "define" || name === "undef")) return undefined;
  return startsLine(file.text, start) ? startAboveComments(file.text, start, DOC_COMMENT) : start;
}

/** Whether the first part of a full name would mean something nested, in a using directive at `site`. */
function needsGlobalAlias(model: Model, site: SyntaxNode, fullName: string): boolean {
  const [head = ""] = fullName.replaceAll("@", "").split(/[.<]/);
  const { found } = model.binder.scopes.inside(site).lookupForDirective({ name: head, arity: 0, mode: "type" });
  if (found?.kind === "namespace") return found.name !== head;
  return found?.kind === "type" && found.type.definition?.namespace !== "";
}

function insertion({ path }: SourceFile, offset: number, text: string): Edit {
  return { path, start: offset, end: offset, text, isShared: true };
}

/** The line end and indentation that start another line like a node's. */
function lineBreakAt({ text }: SourceFile, node: SyntaxNode): string {
  return lineEndAt(text, node.start) + indentAt(text, node.start);
}

/** `target` is a full name. */
export function addUsing(model: Model, target: string, isStatic: boolean, at: Span): Edit[] | undefined {
  const { file } = model;
  const site = importSiteFor(model, at);
  const name = needsGlobalAlias(model, site, target) ? `global::${target}` : target;
  if (file.razor) return [addRazorUsing(file.path, file.razor, isStatic ? `static ${name}` : name)];
  const directive = isStatic ? `using static ${name};` : `using ${name};`;

  const anchors = anchorsIn(file, site, at);
  const key = sortKey({ isGlobal: false, isStatic, alias: undefined, target });
  const previous = anchors.findLast((node) => sortKey(outlineOf(node)) <= key);
  if (previous) return [addAfter(model, previous, directive)];
  const [next] = anchors;
  if (next) return [insertion(file, next.start, directive + lineBreakAt(file, next))];
  return addAsFirst(file, directive);
}

function addAfter({ file, view }: Model, previous: SyntaxNode, directive: string): Edit {
  const lineEnd = endOfLine(file.text, previous.end);
  const endsLine =
    BLANK_OR_COMMENT.test(file.text.slice(previous.end, lineEnd)) &&
    view.masked.slice(previous.end, lineEnd).trim() === "";
  if (!endsLine) return insertion(file, previous.end, ` ${directive}`);
  return insertion(file, lineEnd, lineBreakAt(file, previous) + directive);
}

function addAsFirst(file: SourceFile, directive: string): Edit[] | undefined {
  const start = startOfCode(file);
  if (start === undefined) return undefined;
  const eol = lineEndAt(file.text, start);
  // The blank line is an edit of its own, so that several directives share one.
  return [insertion(file, start, directive + eol), insertion(file, start, eol)];
}

/** Removes a directive, its line if nothing else stands there, and a blank line that only set it off. */
export function removeUsing({ file }: Model, directive: SyntaxNode): Edit {
  const { path, text } = file;
  const removal = (start: number, end: number): Edit => ({ path, start, end, text: "", isShared: true });
  const lineStart = startOfLine(text, directive.start);
  const lineEnd = endOfLine(text, directive.end);
  if (text.slice(lineStart, lineEnd).trim() !== directive.text) {
    const end = text[directive.end] === " " ? directive.end + 1 : directive.end;
    return removal(directive.start, end);
  }

  const eol = lineEndAt(text, lineEnd);
  const blankLine = eol + eol;
  // This searches the text and not the tree, so that every `#if` branch comes to the same edit.
  const isFirst = !USING_LINE.test(text.slice(directive.outer?.start, lineStart));
  const startsGroup = isFirst || text.endsWith(blankLine, lineStart);
  const isAloneInGroup = startsGroup && text.startsWith(blankLine, lineEnd);
  const removedEnding = isAloneInGroup ? blankLine : eol;
  return removal(lineStart, Math.min(text.length, lineEnd + removedEnding.length));
}
