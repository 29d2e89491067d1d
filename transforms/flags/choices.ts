// `A | B` where "A or B" was meant, and the fix that says so.
import {
  callOfArgument,
  callParts,
  code,
  comparisonAround,
  type Context,
  type Edit,
  isInConditionalChain,
  mayBeStatement,
  type Model,
  patternTestOf,
  switchParts,
  type SyntaxNode,
  withoutParentheses,
  withParentheses,
} from "../../src/authoring.js";
import { equalityAround, integerOf, isOperation, negationOf, operandsOf } from "../conditions.js";

/** A test of a value against a union. */
interface Comparison {
  readonly node: SyntaxNode;
  readonly subject: SyntaxNode;
  readonly isNegated: boolean;
}

/** Whether a union is compared with a value as a whole, by `==`, `!=` or a pattern. */
export function isChoice(union: SyntaxNode): boolean {
  const isPattern = withParentheses(union).parent?.kind === "constant_pattern";
  return isOperation(union, "|") && (isPattern || comparisonAround(union)?.isEquality === true);
}

/** Undefined where the union is no choice, or the choice cannot be written. */
export function choiceFix(context: Context, union: SyntaxNode): Edit | undefined {
  const { model, edit } = context;
  const options = operandsOf(union).map(withoutParentheses);
  const values = options.map((option) => integerOf(model, option));
  if (!isOperation(union, "|") || values.includes(undefined) || new Set(values).size < values.length) return undefined;
  const { parent } = withParentheses(union);
  if (parent?.kind === "constant_pattern") return patternFix(context, parent, options);

  const comparison = comparisonWith(model, union);
  if (!comparison || model.constantOf(comparison.subject) !== undefined) return undefined;
  const { node, subject, isNegated } = comparison;
  if (model.project.languageVersion >= 9 && model.isInExpressionTree(node) === false) {
    const pattern = options.map(({ text }) => text).join(" or ");
    const test = code`${subject} is _`.slice(0, -1) + (isNegated ? `not (${pattern})` : pattern);
    return edit.replace(node, test);
  }
  if (model.repeatabilityOf(subject) === "no") return undefined;
  const tests = options.map((option) => code`${subject} ${isNegated ? "!=" : "=="} ${option}`);
  return edit.replace(node, tests.join(isNegated ? " && " : " || "));
}

/** `s == union`, `(s & union) != 0`, `s.HasFlag(union)` or `s.Equals(union)`. */
function comparisonWith(model: Model, union: SyntaxNode): Comparison | undefined {
  const comparison = comparisonAround(union);
  if (comparison?.isEquality) {
    return { node: comparison.node, subject: comparison.right, isNegated: comparison.operator === "!=" };
  }
  const whole = withParentheses(union);
  const { parent } = whole;
  if (parent && isOperation(parent, "&")) {
    const equality = equalityAround(model, parent);
    const subject = parent.children.find((operand) => operand !== whole);
    const isZeroTest = equality && subject && integerOf(model, equality.other) === 0n;
    return isZeroTest ? { node: equality.node, subject, isNegated: !equality.isNegated } : undefined;
  }
  const call = parent?.kind === "argument" ? callOfArgument(parent) : undefined;
  const parts = call && callParts(call);
  if (!call || !parts?.receiver || !/^(?:HasFlag|Equals)$/.test(parts.name) || parts.values.length !== 1) {
    return undefined;
  }
  if (model.enumOf(parts.receiver) !== model.enumOf(union)) return undefined;
  if (isInConditionalChain(call) || mayBeStatement(model, call)) return undefined;
  const negation = negationOf(call);
  return { node: negation ?? call, subject: withoutParentheses(parts.receiver), isNegated: negation !== undefined };
}

function patternFix({ model, edit }: Context, pattern: SyntaxNode, options: readonly SyntaxNode[]): Edit | undefined {
  if (wouldDisturbSwitch(model, pattern, options)) return undefined;
  const names = options.map(({ text }) => text);
  const { parent } = pattern;
  if (parent?.kind === "switch_section" && !parent.child("when_clause") && model.project.languageVersion < 9) {
    return edit.replaceRange(pattern, names.join(": case "));
  }
  if (model.project.languageVersion < 9) return undefined;
  const needsParentheses = parent?.kind === "negated_pattern" || parent?.kind === "and_pattern";
  return edit.replaceRange(pattern, needsParentheses ? `(${names.join(" or ")})` : names.join(" or "));
}

/** A second case for one value does not compile, and neither does a jump to a label that is gone. */
function wouldDisturbSwitch(model: Model, pattern: SyntaxNode, options: readonly SyntaxNode[]): boolean {
  const owner = pattern.ancestor("is_pattern_expression", "switch_statement", "switch_expression");
  const parts = switchParts(owner);
  if (!owner || !parts) return false;
  if (/\bgoto\s+case\b/.test(owner.text) || (owner.kind === "switch_expression" && !parts.defaultCase)) return true;
  return parts.cases.some((other) => {
    if (!other.pattern || other.pattern === pattern || other === parts.defaultCase) return false;
    const test = patternTestOf(model, parts.subject, other.pattern);
    const named = [...other.pattern.descendants("member_access_expression")].map(({ text }) => text);
    return options.some(
      (option) => named.includes(option.text) || (test?.holdsFor(integerOf(model, option) ?? 0n) ?? true),
    );
  });
}
