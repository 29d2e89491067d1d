import type { RazorDirective } from "../../syntax/razor/document.js";
import type { RazorFile } from "../../syntax/razor/razor-file.js";
import type { Edit } from "../edit.js";
import { endOfLine, lineEndAt } from "../layout.js";

/** The directives that by custom stand above `@using`. */
const COME_FIRST = new Set(["page", "namespace", "rendermode"]);

/** Adds `@using …` on a line of its own, among the directives at the top of the file. */
export function addRazorUsing(path: string, razor: RazorFile, argument: string): Edit {
  const { text } = razor.document;
  const leading = leadingDirectives(razor);
  const usings = leading.filter(({ name }) => name === "using");
  const comesBefore = (using: RazorDirective): boolean =>
    sortKey(text.slice(using.argument.start, using.argument.end)) <= sortKey(argument);
  const previous =
    usings.length > 0 ? usings.findLast(comesBefore) : leading.findLast(({ name }) => COME_FIRST.has(name));

  const eol = lineEndAt(text, 0);
  const start = previous ? endOfLine(text, previous.end) : (usings[0]?.start ?? 0);
  const line = previous ? `${eol}@using ${argument}` : `@using ${argument}${eol}`;
  return { path, start, end: start, text: line, isShared: true };
}

/** Those with nothing but other directives and comments above them. */
function leadingDirectives({ document, layout }: RazorFile): RazorDirective[] {
  const hasContent = ({ start, end }: (typeof layout.runs)[number]): boolean =>
    document.text
      .slice(start, end)
      .replace(/@\*[^]*?\*@/g, "")
      .trim() !== "";
  const contentStart = layout.runs.find(hasContent)?.start ?? Infinity;
  return document.directives.filter(({ start }) => start < contentStart);
}

/** Namespaces come first, then static imports, and last aliases. */
function sortKey(argument: string): string {
  if (argument.includes("=")) return `3${argument.toLowerCase()}`;
  return `${/^static\s/.test(argument) ? 2 : 1}${argument.toLowerCase()}`;
}
