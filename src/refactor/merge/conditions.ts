// Conditions that test one value for both members: in one expression, or in the links of a chain of `if` or `?:`.
import { statementAfter, statementBefore } from "../../analysis/coverage/fallbacks.js";
import { haveSameSubject, type ValueTest, valueTestOf } from "../../analysis/coverage/value-tests.js";
import type { Edit } from "../../edits/edit.js";
import { withoutParentheses, withParentheses } from "../../syntax/expressions.js";
import type { SyntaxNode } from "../../syntax/node.js";
import { manualChange } from "../reports.js";
import { type Fold, foldOf, type Merger, type Side } from "./merger.js";
import { removeRange } from "./removal.js";

const isLogical = (node: SyntaxNode | undefined): boolean =>
  node?.kind.endsWith("ary_expression") === true && ["&&", "||", "!"].includes(node.operator ?? "");

/** The comparison, `is` or `Equals` that tests a value against a member. */
export function testAround({ model }: Merger, mention: SyntaxNode): { node: SyntaxNode; test: ValueTest } | undefined {
  for (let node = mention.parent; node && /_expression$|_pattern$|^argument/.test(node.kind); node = node.parent) {
    const test = valueTestOf(model, node);
    if (test) return { node, test };
  }
  return undefined;
}

function names(merger: Merger, test: ValueTest, side: Side): boolean {
  return test.constants.some((constant) => constant === merger.member(side).value);
}

function holdsFor(merger: Merger, test: ValueTest, side: Side): boolean {
  return test.holdsFor(merger.member(side).value ?? null);
}

/** Whether `code` gives `outcome` for the old member alone, and `other` does so for the kept one already. */
export function isImpliedBy(merger: Merger, code: SyntaxNode, other: SyntaxNode, outcome: boolean): boolean {
  const test = valueTestOf(merger.model, code);
  const twin = valueTestOf(merger.model, other);
  if (!test || !twin || !haveSameSubject(test, twin) || test.hasRange || test.constants.length > 1) return false;
  if (merger.hasOld(other) || !names(merger, twin, "kept") || code.text.includes("null")) return false;
  return holdsFor(merger, test, "old") === outcome && holdsFor(merger, twin, "kept") === outcome;
}

/** What is left of a condition once one member is put in for the value that `like` tests. */
function residueOf(merger: Merger, condition: SyntaxNode, like: ValueTest, side: Side): boolean | string {
  const node = withoutParentheses(condition);
  const test = valueTestOf(merger.model, node);
  if (test && haveSameSubject(test, like)) return holdsFor(merger, test, side);
  if (!isLogical(node)) return merger.keyOf(node);

  const parts = node.children.map((part) => residueOf(merger, part, like, side));
  if (node.operator === "!") return typeof parts[0] === "boolean" ? !parts[0] : `!(${parts[0]})`;
  const decisive = node.operator === "||";
  if (parts.includes(decisive)) return decisive;
  const open = parts.filter((part) => typeof part === "string");
  return open.length > 1 ? `(${open.join(node.operator)})` : (open[0] ?? !decisive);
}

/** `s == Posted && s != Sent`, or `s == Sent || (s == Posted && isPaid)`. */
export function reportCondition(merger: Merger, mention: SyntaxNode): Fold | undefined {
  const own = merger.areAliases ? undefined : testAround(merger, mention);
  if (!own) return undefined;
  let whole = withParentheses(own.node);
  while (isLogical(whole.parent)) whole = withParentheses(whole.parent!);

  const tests = [...whole.descendants()].flatMap((node) => valueTestOf(merger.model, node) ?? []);
  if (!tests.some((test) => haveSameSubject(test, own.test) && names(merger, test, "kept"))) return undefined;
  if (residueOf(merger, whole, own.test, "old") === residueOf(merger, whole, own.test, "kept")) return undefined;
  return foldOf(manualChange(mention, `This condition tells ${merger.both} apart.`));
}

/** The `if` or `?:` that follows a link: in its `else`, or as the next statement where neither has one. */
function linkAfter(link: SyntaxNode): SyntaxNode | undefined {
  const alternative = link.field("alternative");
  if (alternative) return alternative.kind === link.kind ? alternative : undefined;
  const next = statementAfter(link);
  return next?.kind === "if_statement" && !next.field("alternative") ? next : undefined;
}

function linkBefore(link: SyntaxNode): SyntaxNode | undefined {
  const previous = link.role === "alternative" ? link.parent : statementBefore(link);
  return previous?.kind === link.kind && linkAfter(previous) === link ? previous : undefined;
}

/** The links in one direction, as far as they test the same value and nothing else. */
function linksFrom(merger: Merger, link: SyntaxNode, like: ValueTest, step: typeof linkAfter): SyntaxNode[] {
  const next = step(link);
  const condition = next?.field("condition");
  const test = condition && valueTestOf(merger.model, condition);
  return next && test && haveSameSubject(test, like) ? [next, ...linksFrom(merger, next, like, step)] : [];
}

function removalOf({ model }: Merger, link: SyntaxNode): Edit {
  const { path } = model.file;
  const alternative = link.field("alternative");
  if (alternative) return { path, start: link.start, end: alternative.start, text: "" };
  const previous = link.role === "alternative" ? link.parent?.field("consequence") : undefined;
  return previous ? { path, start: previous.end, end: link.end, text: "" } : removeRange(model, link);
}

/** `if (s == Sent) Ship(); else if (s == Posted) Ship();` loses the link for the old member. */
export function foldLink(merger: Merger, mention: SyntaxNode): Fold | undefined {
  const own = merger.areAliases ? undefined : testAround(merger, mention);
  const condition = own && withParentheses(own.node);
  const link = condition?.role === "condition" ? condition.parent : undefined;
  const consequence = link?.field("consequence");
  if (!own || !link || !consequence) return undefined;

  const isTwin = (other: SyntaxNode): boolean =>
    isImpliedBy(merger, own.node, other.field("condition")!, true) &&
    merger.keyOf(other.field("consequence")!) === merger.keyOf(consequence);
  const chain = [linkBefore, linkAfter].flatMap((step) => linksFrom(merger, link, own.test, step));
  const twin = chain.find(isTwin);
  if (twin) return merger.remove(mention, [removalOf(merger, link)], twin);

  const siblings = link.kind === "if_statement" ? (link.parent?.childrenOf("if_statement") ?? []) : [];
  const leaves = /\b(?:return|throw|continue|break)\b/.test(consequence.text);
  if (leaves || !siblings.some(isTwin)) return undefined;
  return foldOf(manualChange(mention, `This would run twice once ${merger.both} are one.`));
}
