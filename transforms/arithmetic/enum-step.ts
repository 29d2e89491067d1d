import {
  callOfArgument,
  callParts,
  type Context,
  defineTransform,
  fitsIn,
  isLaidOutAsBits,
  type Model,
  type SyntaxNode,
  withParentheses,
} from "../../src/authoring.js";
import { canBeRespelled, cycleOf, isDiscarded, wrappedValue } from "./cycle.js";
import { isGuarded, isTestedBefore } from "./guards.js";
import {
  consumerOf,
  describeValue,
  isInEnumInitializer,
  isInLoopUpdate,
  isOperation,
  onlyValueOf,
  valueCastToInteger,
} from "./operands.js";
import { type Step, STEP_TRIGGERS, stepAt } from "./steps.js";
import { faultOf, type Wrap, wrapAt, wrapInLocal } from "./wraps.js";

export const enumStep = defineTransform({
  id: "enum-step",
  family: "arithmetic",
  summary: "Find ++, --, and adding or subtracting a constant, that can leave an enum's values.",
  description: `
C# lets an enum hold any number, so a step past the last member, or into a gap, compiles and gives a value with no name.

| Code | Finding | Fix, always unsafe |
| --- | --- | --- |
| \`date.DayOfWeek - 1\` | warning | \`date.AddDays(-1).DayOfWeek\` |
| \`x++\`, \`x -= 1\`, \`x + 1\`, \`(E)((int)x + 1)\` | warning | wraps round by value, over gaps too, and leaves out a last member such as \`Count\` |
| \`(E)(((int)x + 1) % 3)\` with a wrong modulus, a wrong base or a negative remainder | warning | the wrap that fits the enum |
| \`(E)((int)x + 1 % 3)\`, where \`%\` applies to the constant alone | warning | none |
| \`E.A + 1\` | info | the member that it equals |
| \`E.A + 1\` that falls in a gap | warning | none |

There is no fix where the old value of \`x++\` is used, or where the fix would evaluate twice something that may have a side effect.

Deliberate arithmetic is left alone:

- a step whose value is tested just before or just after, by \`if\`, an early return, \`?:\`, \`switch\`, a loop's condition or \`Enum.IsDefined\`
- a conversion, such as \`(E)n - 1\`
- a sum that is used only as a number, a distance, or a variable offset
- a value that is built to be invalid, such as \`E.Last + 100\` or \`values.Max() + 1\`

The step of a \`for\` belongs to \`enum-loop\`, and sums of flags to \`flag-arithmetic\`.`.trim(),
  example: { before: "var yesterday = date.DayOfWeek - 1;", after: "var yesterday = date.AddDays(-1).DayOfWeek;" },
  subject: "enum",
  triggers: STEP_TRIGGERS,
  create(context) {
    const { model } = context;
    const check = (node: SyntaxNode): void => {
      const wrap = node.kind === "cast_expression" ? wrapAt(model, node) : wrapInLocal(model, node);
      const step = wrap ?? stepAt(model, node);
      if (!step || !isStepThroughMembers(model, step)) return;
      if (wrap) checkWrap(context, wrap);
      else if (model.constantOf(step.operand) !== undefined) checkConstant(context, step);
      else if (isOperation(step.amount, "%") && step.amount?.parent?.kind === "binary_expression")
        reportMisplacedRemainder(context, step);
      else checkStep(context, step);
    };
    return {
      prefix_unary_expression: check,
      postfix_unary_expression: check,
      assignment_expression: check,
      binary_expression: check,
      cast_expression: check,
    };
  },
});

function isStepThroughMembers(model: Model, { node, operand, type, amount, isUpdate }: Step): boolean {
  if (type.isFlags || !type.isComplete || type.values.length < 2 || isInEnumInitializer(node) || isInLoopUpdate(node))
    return false;
  const addsFlag = valueCastToInteger(model, amount) !== undefined && isLaidOutAsBits(type);
  const isConversion = operand.kind === "cast_expression" || isOperation(operand, "+", "-");
  return !addsFlag && !isConversion && (isUpdate || !isUsedAsNumber(model, node));
}

function isUsedAsNumber(model: Model, sum: SyntaxNode): boolean {
  const consumer = consumerOf(sum);
  if (consumer?.kind === "checked_expression" || consumer?.kind === "conditional_expression")
    return isUsedAsNumber(model, consumer);
  if (consumer?.kind === "cast_expression") {
    const target = model.typeOf(consumer).withoutNull;
    return (
      !target.is("System.Object") &&
      !target.is("System.Enum") &&
      (!target.equals(model.typeOf(sum).withoutNull) || isUsedAsNumber(model, consumer))
    );
  }
  if (consumer && isOperation(consumer, "+", "-", "&", "|", "^")) return !model.isConcatenation(consumer);
  if (/^[dx]$/i.test(formatAppliedBy(model, consumer) ?? "")) return true;
  const call = consumer?.kind === "argument" ? callOfArgument(consumer) : undefined;
  return call !== undefined && /^To(?:U?Int\d\d|S?Byte|Double|Single|Decimal)$/.test(callParts(call)?.name ?? "");
}

/** The `D` of `{x:D}` and of `x.ToString("D")`. */
function formatAppliedBy(model: Model, consumer: SyntaxNode | undefined): string | undefined {
  if (consumer?.kind === "interpolation") return consumer.child("interpolation_format_clause")?.text.slice(1);
  const argument = consumer?.name === "ToString" && consumer.parent ? callParts(consumer.parent)?.values[0] : undefined;
  return argument && model.constantOf(argument)?.toString();
}

function checkStep(context: Context, step: Step): void {
  const { model, report } = context;
  const { node, operand, type, distance } = step;
  const isDefined = (value: bigint): boolean => type.membersWithValue(value).length > 0;
  const cycle = cycleOf(type);
  const stray = (distance > 0n ? type.values : type.values.toReversed()).find((value) => !isDefined(value + distance));
  const span = (cycle.at(-1) ?? 0n) - (cycle[0] ?? 0n);
  const isBuiltToBeInvalid = distance ** 2n > span ** 2n || isExtreme(model, operand);
  if (stray === undefined || isBuiltToBeInvalid || isGuarded(model, node, operand)) return;
  const result = stray + distance;
  const outcome = fitsIn(result, type.underlying)
    ? `gives ${result}, which is no ${type.name}`
    : `overflows ${type.underlying.keyword}`;
  const { text, remark } = rewriteOf(context, step);
  report({
    at: node,
    severity: "warning",
    message: `On ${describeValue(type, stray)} this ${outcome}. ${remark}`,
    fix: text === undefined ? undefined : { safety: "unsafe", edits: context.edit.replace(node, text) },
  });
}

/** `values.Max()`, or a variable that holds it. */
function isExtreme(model: Model, operand: SyntaxNode): boolean {
  return /^(?:Max|Min|Last)$/.test(callParts(onlyValueOf(model, operand) ?? operand)?.name ?? "");
}

function rewriteOf(context: Context, step: Step): { text?: string; remark: string } {
  const { node, operand, isUpdate } = step;
  const byHand = (reason: string): { remark: string } => ({ remark: `Test for that by hand: ${reason}.` });
  if (node.kind === "postfix_unary_expression" && !isDiscarded(context, node))
    return byHand("the old value is used, so there is no fix");
  if (isUpdate && !canBeRespelled(context, operand)) return byHand(`a fix would evaluate ${operand.text} twice`);
  const value = wrappedValue(context, step);
  if (value === undefined) return byHand("no short expression wraps round these values");
  return {
    text: isUpdate ? `${operand.text} = ${value}` : value,
    remark: "The fix wraps round, which is unsafe because stopping at the end may be the intent.",
  };
}

function checkWrap(context: Context, wrap: Wrap): void {
  const fault = faultOf(wrap);
  // A test afterwards can catch a stray value, but cannot bring back a member that was skipped.
  const isExcused = fault?.kind === "strays" ? isGuarded : isTestedBefore;
  if (!fault || isExcused(context.model, wrap.node, wrap.operand)) return;
  const isNumber = wrap.node.kind !== "cast_expression";
  const text = isNumber ? undefined : wrappedValue(context, wrap, true);
  const byHand = isNumber
    ? "Correct it by hand, as the number is cast elsewhere."
    : "Step through Enum.GetValues by hand.";
  context.report({
    at: wrap.node,
    severity: "warning",
    message: `${fault.message} ${text ? "The fix is unsafe because it changes the result." : byHand}`,
    fix: text === undefined ? undefined : { safety: "unsafe", edits: context.edit.replace(wrap.node, text) },
  });
}

/** `(int)x + 1 % 3`, which lacks its parentheses. */
function reportMisplacedRemainder({ report }: Context, { node, amount, distance }: Step): void {
  const message = `% binds tighter than ${distance > 0n ? "+" : "-"}, so ${amount?.text} is a constant and this never wraps round. Put the sum in parentheses, and check the modulus.`;
  report({ at: node, severity: "warning", message });
}

function checkConstant({ model, edit, report }: Context, { node, operand, type, distance }: Step): void {
  const member = model.memberOf(operand);
  if (member?.value === undefined || isBoundOfRange(node)) return;
  const value = member.value + distance;
  const name = edit.nameOfValue(type, value, node);
  if (name) {
    const message = `This is ${name} for as long as the members keep their order. Naming it is unsafe because "${distance > 0n ? "above" : "below"} ${member.name}" may be the intent.`;
    return report({ at: node, severity: "info", message, fix: { safety: "unsafe", edits: edit.replace(node, name) } });
  }
  const neighbour =
    distance > 0n ? type.values.find((each) => each >= value) : type.values.findLast((each) => each <= value);
  if (distance ** 2n > 1n || neighbour === undefined || neighbour === value) return;
  report({
    at: node,
    severity: "warning",
    message: `This gives ${value}, which is no ${type.name}. If the nearest member, ${describeValue(type, neighbour)}, is meant, name it.`,
  });
}

/** In `x < E.A + 1` and `for (var x = E.None + 1; …)`, the position is what counts. */
function isBoundOfRange(sum: SyntaxNode): boolean {
  const consumer = consumerOf(sum);
  const holder = consumer?.kind === "variable_declarator" ? consumer.parent : consumer;
  const isInLoopHead = holder?.parent?.kind === "for_statement" && withParentheses(holder).role !== "body";
  return isInLoopHead || consumer?.kind === "relational_pattern" || isOperation(consumer, "<", "<=", ">", ">=");
}
