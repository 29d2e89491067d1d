import { firstError } from "../../src/syntax/errors.js";
import type { RazorFile } from "../../src/syntax/razor/razor-file.js";
import { NO_DEFINES, type SourceFile } from "../../src/syntax/source-file.js";
import type { Span } from "../../src/syntax/span.js";

export interface Difference {
  readonly line: number;
  readonly message: string;
}

const LINE_SPAN = /^#line \((\d+),(\d+)\)-\((\d+),(\d+)\)(?: \d+)? "(.*)"/gm;
/** The compiler also maps the name of an attribute, to the parameter that it sets. */
const BEFORE_PARAMETER_NAME = /(?:nameof\(global::.*|__typeInference_\w+)\.\s*(?:#nullable restore\s*)?$/;
/** White space, and Razor's own marks, which the compiler keeps in some spans and not in others. */
const NOT_COMPARED = /[\s@()]/;
const NAMESPACE = /^namespace\s+(?:#.*\s+)*([\w.]+)/m;
const LOOK_BACK = 600;

/**
 * Where the two disagree on whether a character is C# or on the namespace, and where C# that was found does not parse.
 */
export function differencesIn(file: SourceFile | undefined, generated: string | undefined): Difference[] {
  if (!file?.razor) return [{ line: 1, message: "was not read" }];
  if (generated === undefined) return [{ line: 1, message: "was not compiled" }];
  const lineOf = (offset: number): number => file.lineMap.positionOf(offset).line;
  const { fault, root } = file.view(NO_DEFINES);
  if (fault) return [{ line: lineOf(fault.offset), message: fault.message }];

  const theirs = compiledCharacters(file, generated);
  const differences = mismatches(file.razor, theirs).map(({ start, end }) => ({
    line: lineOf(start),
    message: `${theirs[start] ? "missed" : "took for C#"} ${JSON.stringify(file.text.slice(start, end).slice(0, 60))}`,
  }));
  const namespace = NAMESPACE.exec(generated)?.[1];
  if (namespace !== undefined && namespace !== file.razor.context.namespace) {
    differences.push({ line: 1, message: `is in the namespace ${namespace}, not ${file.razor.context.namespace}` });
  }
  const error = firstError(root);
  return error ? [...differences, { line: lineOf(error.start), message: "does not parse" }] : differences;
}

/** A 1 for each character of the file that a `#line` span covers. */
function compiledCharacters({ path, text }: SourceFile, generated: string): Uint8Array {
  const lineStarts = [
    0,
    ...Array.from(text.matchAll(/\r\n|[\r\n\u0085\u2028\u2029]/g), (match) => match.index + match[0].length),
  ];
  const offsetOf = (line = "", column = ""): number =>
    (lineStarts[Number(line) - 1] ?? text.length) + Number(column) - 1;
  const compiled = new Uint8Array(text.length);
  for (const match of generated.matchAll(LINE_SPAN)) {
    const [, startLine, startColumn, endLine, endColumn, source] = match;
    const before = generated.slice(Math.max(0, match.index - LOOK_BACK), match.index);
    if (source !== path || BEFORE_PARAMETER_NAME.test(before)) continue;
    compiled.fill(1, offsetOf(startLine, startColumn), offsetOf(endLine, endColumn));
  }
  return compiled;
}

function mismatches({ document, layout }: RazorFile, theirs: Uint8Array): Span[] {
  const { text } = document;
  const skipped = new Uint8Array(text.length);
  // Of a directive only the C# argument counts, and not its keyword, a route or a namespace.
  for (const { start, end, argument } of document.directives) {
    skipped.fill(1, start, end);
    if (layout.isCode(argument.start)) skipped.fill(0, argument.start, argument.end);
  }

  const found: { start: number; end: number }[] = [];
  for (let at = 0; at < text.length; at++) {
    if (skipped[at] || NOT_COMPARED.test(text.charAt(at)) || layout.isCode(at) === (theirs[at] === 1)) continue;
    const last = found.at(-1);
    if (last && at - last.end <= 2 && theirs[last.start] === theirs[at]) last.end = at + 1;
    else found.push({ start: at, end: at + 1 });
  }
  return found;
}
