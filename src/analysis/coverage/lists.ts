// The coverage of one condition that lists values, as `s is A or B` and `s == A || s == B` do.
import type { Model } from "../../semantics/model.js";
import { withoutParentheses, withParentheses } from "../../syntax/expressions.js";
import type { SyntaxNode } from "../../syntax/node.js";
import { isConditionInChain } from "./branches.js";
import { NOTHING } from "./fallbacks.js";
import { innerValuesOf } from "./subpatterns.js";
import type { Coverage, Fallback } from "./types.js";
import { haveSameSubject, type ValueTest, valueTestOf } from "./value-tests.js";

/** Answers only for the whole of a list that names two values or more, and is no condition in a chain. */
export function coverageOfList(model: Model, node: SyntaxNode): Coverage | undefined {
  if (node.kind !== "is_pattern_expression" && !isLogical(node)) return undefined;
  const { parent } = withParentheses(node);
  if (isLogical(node) && parent?.operator === node.operator) return undefined;

  const whole = valueTestOf(model, node);
  if (!whole && node.kind === "is_pattern_expression") return coverageOfInnerList(model, node);
  if (whole && isPartOfLargerList(model, node, whole)) return undefined;
  const tests = whole ? [whole] : testsOfOneValue(model, node);
  const [first] = tests;
  if (!first || tests.some(({ hasRange }) => hasRange)) return undefined;
  const constants = tests.flatMap((test) => test.constants);
  const named = new Set(constants);
  const covered = new Set(first.enum.values.filter((value) => named.has(value)));
  if (covered.size < 2 || isConditionInChain(model, node)) return undefined;

  const unnamed = constants.reduce((highest, value) => (value > highest ? value : highest)) + 1n;
  const fallback: Fallback = whole ? { kind: "default", node, result: String(whole.holdsFor(unnamed)) } : NOTHING;
  return { form: "list", node, subject: first.subject, enum: first.enum, covered, fallback };
}

/** `order is { Status: A or B }` */
function coverageOfInnerList(model: Model, node: SyntaxNode): Coverage | undefined {
  const inner = innerValuesOf(model, node.fields("pattern"));
  if (!inner) return undefined;
  return { form: "list", node, subject: undefined, enum: inner.enum, covered: inner.covered, fallback: NOTHING };
}

function isLogical({ kind, operator }: SyntaxNode): boolean {
  return kind === "binary_expression" && (operator === "||" || operator === "&&");
}

/** A long condition nests deeply, so this does not recurse. */
function operandsOf(condition: SyntaxNode): SyntaxNode[] {
  const operands: SyntaxNode[] = [];
  const pending = [condition];
  for (let next = pending.pop(); next; next = pending.pop()) {
    const node = withoutParentheses(next);
    if (node.operator === condition.operator) pending.push(...node.children);
    else operands.push(node);
  }
  return operands.reverse();
}

/** The operands of `ready || s == A || s == B` that test `s`, if there are several. */
function testsOfOneValue(model: Model, condition: SyntaxNode): ValueTest[] {
  const tests = operandsOf(condition).flatMap((operand) => valueTestOf(model, operand) ?? []);
  for (const test of tests) {
    const group = tests.filter((other) => haveSameSubject(test, other));
    if (group.length > 1) return group;
  }
  return [];
}

function isPartOfLargerList(model: Model, node: SyntaxNode, test: ValueTest): boolean {
  let outer = withParentheses(node).parent;
  if (!outer || !isLogical(outer)) return false;
  while (withParentheses(outer).parent?.operator === outer.operator) outer = withParentheses(outer).parent!;
  return testsOfOneValue(model, outer).some((other) => haveSameSubject(test, other));
}
