import type { Span } from "../span.js";
import { matchAt, type RazorDirective, type RazorDocument, type Scan } from "./document.js";
import { nameAt } from "./tokens.js";

const IN_ALL_FILES = ["attribute", "implements", "inherits", "inject", "namespace", "page", "using"];
const IN_COMPONENTS = new Set([...IN_ALL_FILES, "layout", "preservewhitespace", "rendermode", "typeparam"]);
const IN_VIEWS = new Set([...IN_ALL_FILES, "addTagHelper", "model", "removeTagHelper", "tagHelperPrefix"]);

const GAP = /[ \t]*/y;
/** Ends at a `;`, a comment or the end of the line, unless that stands in a string. */
const ARGUMENT = /(?:"(?:\\.|[^"\\\r\n])*"|(?!@\*|\/\/)[^;\r\n])*/y;
const USING = /(?:static[ \t]+)?[\w@.:\u0080-\uffff]+(?:[ \t]*=[^;\r\n]+|<[\w\s.,<>?[\]]+>[\w.]*)?/y;
const ATTRIBUTE_LISTS = /(?:\[(?:"(?:\\.|[^"\\\r\n])*"|\[[^[\]]*\]|[^"[\]])*\][ \t]*)+/y;
const TERMINATOR = /[ \t]*;/y;

const ARGUMENTS: Readonly<Record<string, RegExp>> = { using: USING, attribute: ATTRIBUTE_LISTS };

/** The directive of one line that the `@` at `start` begins, if it begins one. */
export function directiveAt({ text, isComponent }: Scan, start: number): RazorDirective | undefined {
  const name = nameAt(text, start + 1);
  if (!(isComponent ? IN_COMPONENTS : IN_VIEWS).has(name)) return undefined;
  const afterName = start + 1 + name.length;
  if (/\S/.test(text.charAt(afterName))) return undefined;

  const argumentStart = afterName + matchAt(GAP, text, afterName).length;
  const written = matchAt(ARGUMENTS[name] ?? ARGUMENT, text, argumentStart).trimEnd();
  const isUsingStatement = name === "using" && written === "";
  if (isUsingStatement) return undefined;
  const argument = { start: argumentStart, end: argumentStart + written.length };
  const end = argument.end + matchAt(TERMINATOR, text, argument.end).length;
  return { kind: "directive", name, start, end, argument };
}

/** The arguments of all directives of one name. */
export function argumentsOfDirective({ text, directives }: RazorDocument, name: string): string[] {
  const named = directives.filter((directive) => directive.name === name);
  return named.map(({ argument }) => text.slice(argument.start, argument.end));
}

/** The ranges that the named groups of a pattern with the `d` flag match in a directive's argument. */
export function partsOfArgument(
  text: string,
  { argument }: RazorDirective,
  pattern: RegExp,
): Partial<Record<string, Span>> {
  const groups = pattern.exec(text.slice(argument.start, argument.end))?.indices?.groups ?? {};
  const parts: Partial<Record<string, Span>> = {};
  for (const [name, range] of Object.entries(groups)) {
    if (range) parts[name] = { start: argument.start + range[0], end: argument.start + range[1] };
  }
  return parts;
}
