// Makes edits that were written for C# valid where they land in a Razor file.
import { groupBy } from "../../collections.js";
import { isRazorFile } from "../../paths.js";
import { isImportsFile } from "../../semantics/razor/placement.js";
import type { Solution } from "../../semantics/solution.js";
import { isImplicitExpression } from "../../syntax/razor/implicit.js";
import type { Embedded } from "../../syntax/razor/layout.js";
import { assignsTo } from "../../syntax/razor/places.js";
import type { RazorFile } from "../../syntax/razor/razor-file.js";
import { contains, type Span } from "../../syntax/span.js";
import type { Edit } from "../edit.js";
import { keepsMarkup } from "./markup-check.js";

const NAME = /^[\p{L}\p{N}_]+$/u;
const DOTTED_NAME = /^[\p{L}\p{N}_.:@]*$/u;

/** The same edits, with `@( )` around each expression that now needs it. Undefined where Razor cannot take them. */
export function fitToRazor(edits: readonly Edit[], solution: Solution): readonly Edit[] | undefined {
  if (!edits.some(({ path }) => isRazorFile(path))) return edits;
  const fitted: Edit[] = [];
  for (const [path, inFile] of groupBy(edits, (edit) => edit.path)) {
    const razor = isRazorFile(path) ? solution.file(path)?.razor : undefined;
    const result = razor ? fitToFile(razor, inFile) : inFile;
    if (!result) return undefined;
    fitted.push(...result);
  }
  return fitted;
}

function fitToFile(razor: RazorFile, edits: readonly Edit[]): Edit[] | undefined {
  if (edits.some((edit) => removesImportInUse(razor, edit))) return undefined;
  const fitted: Edit[] = [];
  for (const [embedded, inside] of groupBy(edits, (edit) => razor.embeddedAround(edit))) {
    const result = embedded ? fitToExpression(razor, embedded, inside) : withoutEmptiedBlocks(razor, inside);
    if (!result) return undefined;
    fitted.push(...result);
  }
  const { text } = razor.document;
  const edited = razor.withText(textAfter(text, { start: 0, end: text.length }, fitted));
  return keepsMarkup(razor, edited, fitted) ? fitted : undefined;
}

/** A `@{ … }` that loses all its statements goes too, if it has its lines to itself. */
function withoutEmptiedBlocks({ document, layout }: RazorFile, edits: readonly Edit[]): Edit[] {
  const { text } = document;
  const byBlock = groupBy(edits, (edit) => layout.codeBlocks.findLast(({ content }) => contains(content, edit)));
  return [...byBlock].flatMap(([block, inside]) => {
    const [first] = inside;
    if (!block || !first || textAfter(text, block.content, inside).trim() !== "") return inside;
    const start = text.lastIndexOf("\n", block.start) + 1;
    const end = text.indexOf("\n", block.end) + 1;
    const isAlone = end > 0 && text.slice(start, end).trim().length === block.end - block.start;
    return isAlone ? [{ ...first, start, end, text: "" }] : inside;
  });
}

/** An `@using` may serve other files, or an attribute that is C# though that cannot be known. */
function removesImportInUse({ document, layout }: RazorFile, edit: Edit): boolean {
  const removesOne = document.directives.some((directive) => directive.name === "using" && contains(edit, directive));
  return removesOne && (isImportsFile(edit.path) || layout.doubts.length > 0);
}

function fitToExpression(razor: RazorFile, embedded: Embedded, edits: readonly Edit[]): readonly Edit[] | undefined {
  const { text } = razor.document;
  const { form, start, end, attribute } = embedded;
  const takesOnlyNames = form === "member" || form === "type" || assignsTo(attribute);
  if (takesOnlyNames && !edits.every((edit) => isRespelling(text, embedded, edit))) return undefined;
  if (form === "explicit") return withoutIdleParentheses(razor, embedded, edits) ?? edits;
  if (form === "member" || form === "type") return edits.some((edit) => edit.text.includes("@")) ? undefined : edits;

  const expression = textAfter(text, embedded, edits);
  const [{ path }] = edits as [Edit];
  if (form === "implicit") {
    const isValid = isImplicitExpression(expression, text.slice(end), razor.document.isComponent);
    return isValid ? edits : [{ path, start, end, text: `(${expression})` }];
  }

  const endsValue = attribute?.quote ? new RegExp(`[@${attribute.quote}]`) : /[@\s>]/;
  if (!edits.some((edit) => endsValue.test(edit.text))) return edits;
  // An `@` that the value has already would be an escape inside the parentheses.
  return attribute?.children.length ? undefined : [{ path, start, end, text: `@(${expression})` }];
}

/** Where `@((Tone)i)` becomes a plain name, it is written `@tone`. */
function withoutIdleParentheses(
  { document }: RazorFile,
  embedded: Embedded,
  edits: readonly Edit[],
): Edit[] | undefined {
  const { text, isComponent } = document;
  const start = embedded.start - 1;
  const end = embedded.end + 1;
  const [edit] = edits;
  if (!edit || !contains(edit, embedded) || !text.startsWith("@((", start - 1)) return undefined;
  // After a letter, `@tone` would be read as part of an e-mail address.
  const followsWord = NAME.test(text.charAt(start - 2));
  const canStandAlone = DOTTED_NAME.test(edit.text) && isImplicitExpression(edit.text, text.slice(end), isComponent);
  return canStandAlone && !followsWord ? [{ ...edit, start, end }] : undefined;
}

/** Whether an edit only puts one name for another. After an implied receiver, that name can have no qualifier. */
function isRespelling(text: string, embedded: Embedded, edit: Edit): boolean {
  const isFirst = embedded.form === "member" && text.slice(embedded.start, edit.start).trim() === "";
  const pattern = isFirst ? NAME : DOTTED_NAME;
  return pattern.test(text.slice(edit.start, edit.end)) && pattern.test(edit.text);
}

function textAfter(text: string, range: Span, edits: readonly Edit[]): string {
  let result = "";
  let copiedTo = range.start;
  for (const edit of edits.toSorted((a, b) => a.start - b.start || a.end - b.end)) {
    result += text.slice(copiedTo, edit.start) + edit.text;
    copiedTo = edit.end;
  }
  return result + text.slice(copiedTo, range.end);
}
