import {
  comparisonAround,
  type Context,
  defineTransform,
  fitsIn,
  isLaidOutAsBits,
  type Model,
  type Report,
  type SyntaxNode,
} from "../../src/authoring.js";
import { isGuarded, isRangeTestedBefore } from "./guards.js";
import { isUsedAsNumber } from "./numeric-uses.js";
import {
  calledName,
  consumerOf,
  isInEnumInitializer,
  isInLoopUpdate,
  isOperation,
  isSum,
  onlyValueOf,
  valueCastToInteger,
} from "./operands.js";
import { replacementFor } from "./step-fix.js";
import { type Step, stepAt } from "./steps.js";
import { abs, boundsOf, cycleOf, describeValue, isDefined } from "./values.js";
import { faultOf } from "./wrap-faults.js";
import { correctedWrap } from "./wrap-fix.js";
import { type Wrap, wrapInCast, wrapInLocal } from "./wraps.js";

/** Methods that pick an end of a list of values. */
const EXTREME_METHODS = new Set(["Max", "Min", "Last"]);

const STEPS = ["++", "--", "+", "-", "+=", "-="] as const;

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

There is no fix where the value of \`x++\`, \`++x\` or \`x += 1\` is used, where the fix would evaluate twice something that may have a side effect,
or where gaps would take more than four cases.

Deliberate arithmetic is left alone:

- a step whose range is tested just before or just after: by \`<\` or \`>\`, a comparison with an end, a \`switch\` around it, or a check such as
  \`Enum.IsDefined\`. Any other use in a condition, as in \`open.Contains(day - 1)\` or \`day - 1 == DayOfWeek.Saturday\`, is no guard.
- a conversion, such as \`(E)n - 1\`
- a sum that is used only as a number, a distance, or a variable offset
- a value that is built to be invalid, such as \`E.Last + 100\` or \`values.Max() + 1\`

The step of a \`for\` belongs to \`enum-loop\`, and sums of flags to \`flag-arithmetic\`.`.trim(),
  example: { before: "var yesterday = date.DayOfWeek - 1;", after: "var yesterday = date.AddDays(-1).DayOfWeek;" },
  needs: [
    { operand: "enum", operators: STEPS, unlessString: true },
    { operand: "enum", forms: ["castType"], anyOf: [{ operators: STEPS }] },
    { involves: "enum", operators: ["%"] },
  ],
  create(context) {
    const check = (node: SyntaxNode): void => {
      const finding = findingAt(context, node);
      if (finding) context.report(finding);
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

function findingAt(context: Context, node: SyntaxNode): Report | undefined {
  const { model } = context;
  const wrap = node.kind === "cast_expression" ? wrapInCast(model, node) : wrapInLocal(model, node);
  const step = wrap ?? stepAt(model, node);
  if (!step || !movesBetweenMembers(model, step)) return undefined;
  if (wrap) return judgeWrap(context, wrap);
  if (model.constantOf(step.operand) !== undefined) return judgeStepFromConstant(context, step);
  return judgeMisplacedRemainder(step) ?? judgeStep(context, step);
}

/** Whether the result is meant to be another member, and no other transform speaks for the step. */
function movesBetweenMembers(model: Model, { node, operand, type, amount, isUpdate }: Step): boolean {
  if (type.isFlags || !type.isComplete || type.values.length < 2) return false;
  if (isInEnumInitializer(node) || isInLoopUpdate(node)) return false;
  const addsFlag = amount !== undefined && valueCastToInteger(model, amount) !== undefined && isLaidOutAsBits(type);
  const isConversion = operand.kind === "cast_expression" || isSum(operand);
  if (addsFlag || isConversion) return false;
  return isUpdate || !isUsedAsNumber(model, node);
}

/** `x + 1` or `x++`, with nothing to stop it at the end. */
function judgeStep(context: Context, step: Step): Report | undefined {
  const { model, edit } = context;
  const { node, type, distance } = step;
  const inputs = distance > 0n ? type.values : type.values.toReversed();
  const input = inputs.find((value) => !isDefined(type, value + distance));
  if (input === undefined || isBuiltToBeInvalid(model, step) || isGuarded(model, step)) return undefined;

  const result = input + distance;
  const outcome = fitsIn(result, type.underlying)
    ? `gives ${result}, which is no ${type.name}`
    : `overflows ${type.underlying.keyword}`;
  const fault = `On ${describeValue(type, input)} this ${outcome}.`;
  const replacement = replacementFor(context, step);
  if ("obstacle" in replacement) {
    return { at: node, severity: "warning", message: `${fault} Test for that by hand: ${replacement.obstacle}.` };
  }
  return {
    at: node,
    severity: "warning",
    message: `${fault} The fix wraps round, which is unsafe because stopping at the end may be the intent.`,
    fix: { safety: "unsafe", edits: edit.replace(node, replacement.text) },
  };
}

/** `x + 100` and `values.Max() + 1` can give no member at all, so that must be their purpose. */
function isBuiltToBeInvalid(model: Model, { operand, type, distance }: Step): boolean {
  const { lowest, highest } = boundsOf(cycleOf(type));
  if (abs(distance) > highest - lowest) return true;
  return EXTREME_METHODS.has(calledName(onlyValueOf(model, operand) ?? operand));
}

/** `(E)(((int)x + 1) % 3)`, which may not fit the enum. */
function judgeWrap(context: Context, wrap: Wrap): Report | undefined {
  const { model, edit } = context;
  const { node } = wrap;
  const fault = faultOf(wrap);
  if (!fault) return undefined;
  // A test afterwards can catch an undefined value, but cannot bring back a member that was skipped.
  const isExcused = fault.kind === "undefinedValue" ? isGuarded : isRangeTestedBefore;
  if (isExcused(model, wrap)) return undefined;

  const warn = (remedy: string): Report => ({ at: node, severity: "warning", message: `${fault.message} ${remedy}` });
  if (node.kind !== "cast_expression") return warn("Correct it by hand, as the number is cast elsewhere.");
  const text = correctedWrap(context, wrap);
  if (!text) return warn("Step through Enum.GetValues by hand.");
  return {
    ...warn("The fix is unsafe because it changes the result."),
    fix: { safety: "unsafe", edits: edit.replace(node, text) },
  };
}

/** `(int)x + 1 % 3`, which lacks its parentheses. */
function judgeMisplacedRemainder({ node, amount, distance }: Step): Report | undefined {
  if (!amount || !isOperation(amount, "%") || !isSum(amount.parent)) return undefined;
  return {
    at: node,
    severity: "warning",
    message:
      `% binds tighter than ${distance > 0n ? "+" : "-"}, so ${amount.text} is a constant ` +
      "and this never wraps round. Put the sum in parentheses, and check the modulus.",
  };
}

/** `E.A + 1`, which is another member or falls in a gap. */
function judgeStepFromConstant({ model, edit }: Context, step: Step): Report | undefined {
  const { node, operand, type, distance } = step;
  const member = model.memberOf(operand);
  if (member?.value === undefined || isBoundOfRange(node)) return undefined;
  const value = member.value + distance;
  const name = edit.nameOfValue(type, value, node);
  if (!name) return judgeConstantInGap(step, value);
  return {
    at: node,
    severity: "info",
    message:
      `This is ${name} for as long as the members keep their order. ` +
      `Naming it is unsafe because "${distance > 0n ? "above" : "below"} ${member.name}" may be the intent.`,
    fix: { safety: "unsafe", edits: edit.replace(node, name) },
  };
}

function judgeConstantInGap({ node, type, distance }: Step, value: bigint): Report | undefined {
  if (abs(distance) > 1n || isDefined(type, value)) return undefined;
  const { values } = type;
  const neighbour = distance > 0n ? values.find((each) => each > value) : values.findLast((each) => each < value);
  if (neighbour === undefined) return undefined;
  return {
    at: node,
    severity: "warning",
    message:
      `This gives ${value}, which is no ${type.name}. ` +
      `If the nearest member, ${describeValue(type, neighbour)}, is meant, name it.`,
  };
}

/** In `x < E.A + 1` and `for (var x = E.None + 1; …)`, the position is what counts. */
function isBoundOfRange(sum: SyntaxNode): boolean {
  const comparison = comparisonAround(sum);
  if (comparison && !comparison.isEquality) return true;
  const consumer = consumerOf(sum);
  if (consumer?.kind === "relational_pattern") return true;
  const clause = consumer?.kind === "variable_declarator" ? consumer.parent : consumer;
  return clause?.parent?.kind === "for_statement" && clause.role !== "body";
}
