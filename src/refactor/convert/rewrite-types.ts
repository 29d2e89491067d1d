// Rewrites the written types, and the comparisons that only strings can make.
import type { Cell, Site, Slot, TestCall } from "../../analysis/flow/graph.js";
import { cellsOf } from "../../analysis/flow/shapes.js";
import { findReferences } from "../../analysis/references/find-references.js";
import { needsParentheses } from "../../edits/parentheses.js";
import { callParts, withoutParentheses } from "../../syntax/expressions.js";
import { parseExpression } from "../../syntax/fragment.js";
import { Precedence, precedenceOf } from "../../syntax/precedence.js";
import type { Conversion } from "./conversion.js";
import { asksForBlank } from "./rewrite-flows.js";

export function newTypeOf(conversion: Conversion, cell: Cell, site: Site = cell.site): string {
  return conversion.spelling.type(site) + (conversion.isNullable(cell) ? "?" : "");
}

/** Whether `var` would take a plain enum from its first value, where the variable has to be nullable. */
function needsWrittenType(conversion: Conversion, cell: Cell): boolean {
  if (!conversion.isText || !conversion.isNullable(cell)) return false;
  const [first] = cell.inflows;
  return !first || !conversion.isNullable(first.from) || first.isGuarded === true || first.isCoalesced === true;
}

function retype(conversion: Conversion, cell: Cell): void {
  const isWritten = cell.kind === "written";
  const node = isWritten ? cell.site.node : cell.keyword;
  if (!node || !(isWritten || needsWrittenType(conversion, cell))) return;
  const type = newTypeOf(conversion, cell);
  conversion.edits.replace(cell.site, node, type, `${node.text} becomes ${type}.`);
}

/** `a.Equals(b)` becomes `a == b`, and `string.IsNullOrEmpty(a)` becomes `a == null`. */
function compareByOperator(conversion: Conversion, test: Cell, { node, sides }: TestCall): void {
  const { edits } = conversion;
  const { site } = test;
  const negation =
    node.parent?.kind === "prefix_unary_expression" && node.parent.operator === "!" ? node.parent : undefined;
  const whole = negation ?? node;
  const operator = negation ? " != " : " == ";
  const [open, close] = needsParentheses(parseExpression("a == b")!, whole) ? ["(", ")"] : ["", ""];
  const message = `${callParts(node)?.name} becomes${operator.trimEnd()}.`;
  const first = sides[0]!;
  const last = sides.at(-1)!;
  if (whole.start < first.start || open !== "") {
    edits.replace(site, { start: whole.start, end: first.start }, open, message);
  }
  if (last !== first) edits.replace(site, { start: first.end, end: last.start }, operator, message);
  edits.replace(site, { start: last.end, end: whole.end }, (last === first ? `${operator}null` : "") + close, message);
  for (const side of sides) {
    if (precedenceOf(side) < Precedence.relational) edits.wrap({ ...site, node: side }, "(", ")", message);
  }
}

function rewriteTest(conversion: Conversion, test: Cell, call: TestCall): void {
  if (asksForBlank(conversion, test)) return;
  if (call.ignoresCase) {
    const source = test.inflows.find(({ from }) => conversion.isRetyped(from))?.from;
    const name = (source && conversion.trace.nameOf(source)) ?? "a value";
    conversion.risk(
      test.site,
      `This compares ${name} ignoring case, so other spellings of the texts are expected.`,
      "It now compares members.",
    );
  }
  compareByOperator(conversion, test, call);
}

/** Splits at the commas that stand in no brackets. */
function parameterSpans(list: string): { offset: number; text: string }[] {
  const parts = [{ offset: 0, text: "" }];
  let depth = 0;
  for (const { 0: token, index } of list.matchAll(/&lt;|&gt;|./gs)) {
    if (/^(?:[{[(]|&lt;)$/.test(token)) depth++;
    if (/^(?:[}\])]|&gt;)$/.test(token)) depth--;
    if (token === "," && depth === 0) parts.push({ offset: index + 1, text: "" });
    else parts.at(-1)!.text += token;
  }
  return parts;
}

/** A `cref` with a parameter list names the overload by its types. */
function retypeCrefs(conversion: Conversion, { member, parameterIndex, shape, site }: Slot): void {
  if (!member || parameterIndex === undefined) return;
  const { keyword, oldType } = conversion.request;
  const oldName = new RegExp(`\\b(?:${keyword}|(?:System\\.)?${oldType.slice("System.".length)})\\b\\??`, "g");
  for (const { model, form, end } of findReferences(site.model, member)) {
    const list = form === "documentation" ? /^(?:\{[^}]*\})?\(([^"]*)\)/d.exec(model.file.text.slice(end)) : null;
    const parameter = list && parameterSpans(list[1]!)[parameterIndex];
    if (!parameter) continue;
    const at = { model, node: withoutParentheses(model.root.nodeAt(model.view.code.skipSpace(end))) };
    [...parameter.text.matchAll(oldName)].forEach((match, index) => {
      const cell = cellsOf(shape)[index];
      if (!cell || !conversion.isRetyped(cell)) return;
      const start = end + list.indices![1]![0] + parameter.offset + match.index;
      conversion.edits.replace(
        at,
        { start, end: start + match[0].length },
        newTypeOf(conversion, cell, at),
        "The cref follows the signature.",
      );
    });
  }
}

export function rewriteTypes(conversion: Conversion): void {
  for (const cell of conversion.trace.cells) {
    retype(conversion, cell);
    if (cell.call) rewriteTest(conversion, cell, cell.call);
  }
  for (const slot of conversion.trace.slots) retypeCrefs(conversion, slot);
}
