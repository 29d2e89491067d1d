// Conditions and patterns whose result depends on nothing but one value of an enum.
import type { EnumType } from "../../semantics/enums/enum-type.js";
import type { Model } from "../../semantics/model.js";
import { type ComparisonParts, comparisonAround, comparisonParts } from "../../syntax/comparisons.js";
import { callParts, withoutParentheses } from "../../syntax/expressions.js";
import type { SyntaxNode } from "../../syntax/node.js";

/** A test of one value against constants, such as `s == A || s > B` or `s is not (A or null)`. */
export interface ValueTest {
  readonly subject: SyntaxNode;
  readonly enum: EnumType;
  /** The constants that it compares with, in source order. */
  readonly constants: readonly bigint[];
  /** Whether it uses `<`, `<=`, `>` or `>=`. */
  readonly hasRange: boolean;
  holdsFor(value: bigint | null): boolean;
}

type Predicate = Pick<ValueTest, "constants" | "hasRange" | "holdsFor">;

const ANYTHING: Predicate = { constants: [], hasRange: false, holdsFor: () => true };
const NULL: Predicate = { constants: [], hasRange: false, holdsFor: (value) => value === null };

const RELATIONS: Readonly<Record<string, (a: bigint, b: bigint) => boolean>> = {
  "<": (a, b) => a < b,
  "<=": (a, b) => a <= b,
  ">": (a, b) => a > b,
  ">=": (a, b) => a >= b,
};

/**
 * A condition, read as a test of one enum value against constants.
 * Undefined where a condition is no such test as a whole.
 */
export function valueTestOf(model: Model, condition: SyntaxNode): ValueTest | undefined {
  const node = withoutParentheses(condition);
  const comparison = comparisonParts(node);
  if (comparison) return comparisonTest(model, comparison);
  const [first, second] = node.children;
  if (!first) return undefined;
  switch (node.kind) {
    case "is_pattern_expression":
      return second && patternTestOf(model, first, second);
    case "invocation_expression":
      return equalsTest(model, node);
    case "prefix_unary_expression": {
      const operand = node.operator === "!" ? valueTestOf(model, first) : undefined;
      return operand && { ...operand, ...negated(operand) };
    }
    case "binary_expression":
      return logicalTest(model, node);
    default:
      return undefined;
  }
}

/** The test that a pattern makes of a value. */
export function patternTestOf(model: Model, subject: SyntaxNode, pattern: SyntaxNode): ValueTest | undefined {
  const type = model.nullableEnumOf(subject);
  const predicate = type && predicateOf(model, pattern);
  return predicate && { ...predicate, subject: withoutParentheses(subject), enum: type };
}

/** Whether two tests are of a value that is written the same way. */
export function haveSameSubject(a: ValueTest, b: ValueTest): boolean {
  return a.enum === b.enum && spellingOf(a.subject) === spellingOf(b.subject);
}

/** The `x` of `(int)x`. Any other expression is itself, less parentheses. */
export function withoutCastToNumber(expression: SyntaxNode): SyntaxNode {
  const node = withoutParentheses(expression);
  const isCast =
    node.kind === "cast_expression" && /^(?:u?int|u?long|u?short|s?byte)$/.test(node.field("type")?.text ?? "");
  return withoutParentheses((isCast ? node.field("value") : undefined) ?? node);
}

function spellingOf(subject: SyntaxNode): string {
  return subject.text.replace(/^this\s*\.\s*/, "").replace(/\s+(?=[.?])|(?<=\.)\s+|!(?=\.)/g, "");
}

/** The only values, other than null, that a test holds for. Undefined if it holds for endless others, as `!=` does. */
export function valuesListedBy({ constants, hasRange, holdsFor }: ValueTest): bigint[] | undefined {
  const unlisted = constants.reduce((highest, value) => (value > highest ? value : highest), 0n) + 1n;
  return hasRange || holdsFor(unlisted) ? undefined : constants.filter((value) => holdsFor(value));
}

function logicalTest(model: Model, node: SyntaxNode): ValueTest | undefined {
  const { operator } = node;
  const isOr = operator === "||" || operator === "|";
  if (!isOr && operator !== "&&" && operator !== "&") return undefined;
  // A long condition leans to the left, so this does not recurse there, and the right operands come first.
  const tests: ValueTest[] = [];
  let rest: SyntaxNode | undefined = node;
  while (rest) {
    const isLink: boolean = rest.kind === "binary_expression" && rest.operator === operator;
    const operand = isLink ? rest.children[1] : rest;
    const test = operand && valueTestOf(model, operand);
    if (!test || !haveSameSubject(test, tests[0] ?? test)) return undefined;
    tests.push(test);
    rest = isLink ? rest.children[0] : undefined;
  }
  tests.reverse();
  return { ...tests[0]!, ...combined(tests, isOr) };
}

function comparisonTest(model: Model, comparison: ComparisonParts): ValueTest | undefined {
  if (!model.mayInvolve("enum", comparison.node)) return undefined;
  const isConstantFirst = model.constantOf(comparison.left) !== undefined;
  const turned = isConstantFirst ? comparisonAround(comparison.right) : comparison;
  const type = turned && model.nullableEnumOf(turned.left);
  if (!turned || !type || model.constantOf(turned.left) !== undefined) return undefined;
  const predicate = comparedWith(model, turned.operator, turned.right);
  return predicate && { ...predicate, subject: turned.left, enum: type };
}

function equalsTest(model: Model, node: SyntaxNode): ValueTest | undefined {
  const call = callParts(node);
  const [argument] = call?.values ?? [];
  if (call?.name !== "Equals" || call.values.length !== 1 || call.isConditional) return undefined;
  const type = call.receiver && model.nullableEnumOf(call.receiver);
  if (!type || !argument || model.enumOf(argument) !== type) return undefined;
  const predicate = comparedWith(model, "==", argument);
  return predicate && { ...predicate, subject: withoutParentheses(call.receiver), enum: type };
}

function comparedWith(model: Model, operator: string, operand: SyntaxNode): Predicate | undefined {
  if (operator === "!=") {
    const equal = comparedWith(model, "==", operand);
    return equal && negated(equal);
  }
  if (operator === "==" && operand.kind === "null_literal") return NULL;
  const constant = model.constantOf(operand);
  if (typeof constant !== "bigint") return undefined;
  const relation = RELATIONS[operator];
  return {
    constants: [constant],
    hasRange: relation !== undefined,
    holdsFor: (value) => value !== null && (relation ? relation(value, constant) : value === constant),
  };
}

function predicateOf(model: Model, pattern: SyntaxNode): Predicate | undefined {
  const [first] = pattern.children;
  if (pattern.kind === "discard" || pattern.kind === "var_pattern") return ANYTHING;
  if (!first) return undefined;
  switch (pattern.kind) {
    case "declaration_pattern":
      return first.kind === "implicit_type" ? ANYTHING : undefined;
    case "constant_pattern":
      return comparedWith(model, "==", withoutParentheses(first));
    case "relational_pattern":
      return comparedWith(model, pattern.operator ?? "", first);
    case "parenthesized_pattern":
      return predicateOf(model, first);
    case "negated_pattern": {
      const operand = predicateOf(model, first);
      return operand && negated(operand);
    }
    case "or_pattern":
    case "and_pattern":
      return predicateOfChain(model, pattern);
    default:
      return undefined;
  }
}

function predicateOfChain(model: Model, chain: SyntaxNode): Predicate | undefined {
  const operands: (SyntaxNode | undefined)[] = [];
  let rest: SyntaxNode | undefined = chain;
  while (rest?.kind === chain.kind) {
    operands.push(rest.children[1]);
    rest = rest.children[0];
  }
  const parts = [rest, ...operands.reverse()].map((operand) => operand && predicateOf(model, operand));
  return parts.every((part) => part !== undefined) ? combined(parts, chain.kind === "or_pattern") : undefined;
}

function negated({ constants, hasRange, holdsFor }: Predicate): Predicate {
  return { constants, hasRange, holdsFor: (value) => !holdsFor(value) };
}

function combined(parts: readonly Predicate[], isOr: boolean): Predicate {
  return {
    constants: parts.flatMap(({ constants }) => constants),
    hasRange: parts.some(({ hasRange }) => hasRange),
    holdsFor: (value) =>
      isOr ? parts.some((part) => part.holdsFor(value)) : parts.every((part) => part.holdsFor(value)),
  };
}
