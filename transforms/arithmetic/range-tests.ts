// Whether a use of a value tests its range. Only such a test shows that the author thought of the enum's ends.
import {
  accessOf,
  callAround,
  callParts,
  comparisonAround,
  comparisonParts,
  contains,
  type Model,
  type NodeKind,
  parametersOf,
  patternsAppliedTo,
  type SyntaxNode,
  withParentheses,
} from "../../src/authoring.js";
import { isTestedForNull, occurrencesOf } from "./conditions.js";
import { isOperation, isSum } from "./operands.js";
import type { Step } from "./steps.js";
import { boundsOf, cycleOf } from "./values.js";

/** The step that a test may guard, and which of its two values the test sees. */
export interface Guarding {
  readonly model: Model;
  readonly step: Step;
  /** False where it sees the result. */
  readonly isBefore: boolean;
  /** Set where the result goes back into the operand, so that step after step may lead up to an end. */
  readonly isRepeated: boolean;
}

export const TESTING_METHOD = /^(?:IsDefined|IsEnumDefined|Min|Max|Clamp|Assert|Requires|ThrowIf\w+)$/;
const LOOPS: readonly NodeKind[] = ["while_statement", "do_statement", "for_statement"];
const EXITS: readonly NodeKind[] = ["return_statement", "break_statement", "throw_statement", "yield_statement"];
const RANGE_METHOD = /Valid|Defined|Range|Bounds|Between|Clamp|Wrap|Normali[sz]e|^CompareTo$/;
/** These ask whether a step can be taken, so they say nothing of its result. */
const END_METHOD = /^(?:Can|Has(?:Next|Prev)|Is(?:At)?(?:First|Last|Min|Max|Final|End))/;

/** Whether a value goes into a test of its range or into a wrap, with at most casts and sums on the way. */
export function isRangeTested(guarding: Guarding, value: SyntaxNode): boolean {
  const node = withParentheses(value);
  const consumer = node.parent;
  if (!consumer || isTestedForNull(value)) return false;
  if (consumer.kind === "cast_expression" || consumer.kind === "checked_expression" || isSum(consumer)) {
    return isRangeTested(guarding, consumer);
  }
  if (consumer.kind === "assignment_expression") {
    return consumer.operator === "&=" || (node.role === "right" && isRangeTested(guarding, consumer));
  }
  if (consumer.name === "Value" || consumer.operator === "!") return isRangeTested(guarding, consumer);
  if (isOperation(consumer, "%", "&")) return true;
  if (comparisonParts(consumer)) return comparesWithEnd(guarding, node);
  const patterns = patternsAppliedTo(node);
  if (patterns) return guarding.isBefore || patterns.some((pattern) => matchesEnd(guarding, pattern));
  return isCheckedByCall(guarding, node);
}

function comparesWithEnd(guarding: Guarding, value: SyntaxNode): boolean {
  const { model, step, isBefore, isRepeated } = guarding;
  const comparison = comparisonAround(value);
  if (!comparison?.isEquality) return true;
  const other = model.constantOf(comparison.right);
  if (typeof other === "bigint" && isBeyondMembers(step, other)) return true;
  if (!isBefore) return isRepeated && stopsOrResets(comparison.node, step);
  // Step after step stops at whichever member is tested for, and a variable may well hold the end.
  if (isRepeated || typeof other !== "bigint") return true;
  return isEnd(step, other) || pinsValue(comparison.node, step.node);
}

/** Whether a constant is no member to step to: a number with no name, or one such as `Count`. */
function isBeyondMembers({ type }: Step, value: bigint): boolean {
  return !cycleOf(type).includes(value);
}

/** Whether a member is the first or the last, or stands before a gap. */
function isEnd({ type, distance }: Step, value: bigint): boolean {
  const cycle = cycleOf(type);
  const { lowest, highest } = boundsOf(cycle);
  return value === lowest || value === highest || !cycle.includes(value + distance);
}

/** Whether a test of a step's result ends a loop, leaves, or gives the operand another value. */
function stopsOrResets(test: SyntaxNode, { operand }: Step): boolean {
  const statement = test.ancestor("if_statement", "switch_statement", "expression_statement", "block", ...LOOPS);
  if (!statement || statement.kind === "block") return false;
  if (LOOPS.includes(statement.kind)) return true;
  const [exit] = statement.kind === "if_statement" ? statement.descendants(...EXITS) : [];
  return exit !== undefined || occurrencesOf(operand, statement).some((use) => accessOf(use) === "write");
}

/** Whether the step runs only where the value equals a constant, or the loop around it stops at that constant. */
function pinsValue(comparison: SyntaxNode, step: SyntaxNode): boolean {
  const choice = comparison.ancestor("if_statement", "conditional_expression", "while_statement", "do_statement");
  const whenTrue = choice?.field("consequence");
  if (!whenTrue) return true;
  return contains(whenTrue, step) === (comparison.operator === "==");
}

/** For a pattern that sees the result of the step. */
function matchesEnd({ model, step, isRepeated }: Guarding, pattern: SyntaxNode): boolean {
  if (isRepeated && stopsOrResets(pattern, step)) return true;
  return [...pattern.descendants("relational_pattern", "constant_pattern")].some((part) => {
    if (part.kind === "relational_pattern") return true;
    const value = model.constantOf(part.field("value") ?? part);
    return typeof value === "bigint" && isBeyondMembers(step, value);
  });
}

function isCheckedByCall(guarding: Guarding, value: SyntaxNode): boolean {
  const call = callAround(value);
  const parts = call && callParts(call);
  if (!call || !parts) return false;
  const { name, receiver } = parts;
  if (TESTING_METHOD.test(name) || RANGE_METHOD.test(name)) return true;
  if (name === "Contains" && receiver && /\bGetValues\b/.test(receiver.text)) return true;
  if (guarding.isBefore && (END_METHOD.test(name) || name === "Equals")) return true;
  return isComparedInCallee(guarding, call, value);
}

/** Whether a method whose source is at hand tests the range of the parameter that takes the value. */
function isComparedInCallee({ model, isBefore }: Guarding, call: SyntaxNode, value: SyntaxNode): boolean {
  const bound = model.callOf(call);
  const declaration = bound?.method.declaration;
  const parameter = bound?.arguments.find((argument) => argument.value === value)?.parameter;
  if (!declaration || !parameter || parametersOf(declaration).length === 0) return false;
  const uses = [...declaration.descendants("identifier")].filter(({ name }) => name === parameter.name);
  return uses.some((use) => {
    const operand = use.parent?.kind === "cast_expression" ? use.parent : use;
    const comparison = comparisonAround(operand);
    if (comparison) return isBefore || !comparison.isEquality;
    const around = callAround(operand);
    return around !== undefined && TESTING_METHOD.test(callParts(around)?.name ?? "");
  });
}
