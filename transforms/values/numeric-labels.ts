// The checks of `magic-number` on the labels of a switch and on patterns.
import { type Context, type EnumType, printedParts, switchParts, type SyntaxNode } from "../../src/authoring.js";
import { integerOf, withoutNumericCast } from "../conditions.js";
import { isInTest } from "../test-code.js";
import { hasRangesOfCodes, isNumber, reportNumbers } from "./numbers.js";

/** A switch or an `is` on an enum's value that is cast to a number. All its labels change at once, or none. */
export function checkLabels(context: Context, node: SyntaxNode, cast: SyntaxNode, type: EnumType): void {
  const { model, report } = context;
  const parts = switchParts(node);
  const patterns = parts ? parts.cases.flatMap(({ pattern }) => pattern ?? []) : node.fields("pattern");
  const labels = patterns.map(constantsOf);
  if (labels.includes(undefined)) return;
  const numbers = [...labels.flatMap((constants) => constants ?? []), ...targetsOfGotos(node)];
  const literals = numbers.filter(isNumber);
  const isMember = (number: SyntaxNode): boolean => model.memberOf(withoutNumericCast(number))?.enum === type;
  if (literals.length === 0 || !numbers.every((number) => isNumber(number) || isMember(number))) return;
  if (hasRangesOfCodes(type) && literals.some(({ parent }) => parent?.kind === "relational_pattern")) return;

  const unnamed = literals.find((number) => !printedParts(type, integerOf(model, number) ?? 0n));
  if (unnamed) {
    const isLabel = unnamed.parent?.kind === "constant_pattern" && !type.isFlags && type.declaration;
    if (isLabel) report({ at: unnamed, severity: "info", message: `${unnamed.text} is no member of ${type.name}.` });
    return;
  }
  // With no default, the compiler's warning and the exception would both be others.
  if (node.kind === "switch_expression" && !parts?.defaultCase) return;
  reportNumbers(context, parts ? cast : node, { cast, type, numbers });
}

/** `case 0:`, which compiles for any enum. */
export function checkZeroLabel(context: Context, node: SyntaxNode): void {
  const parts = switchParts(node);
  const constants = parts?.cases.flatMap(({ pattern }) => (pattern && constantsOf(pattern)) ?? []);
  const zero = constants?.find(isNumber);
  const type = parts && zero && context.model.nullableEnumOf(parts.subject);
  if (type && !isInTest(node)) reportNumbers(context, zero, { cast: undefined, type, numbers: [zero] });
}

/** Undefined for a pattern that names a type or declares a variable, as that would change with the input's type. */
function constantsOf(pattern: SyntaxNode): SyntaxNode[] | undefined {
  switch (pattern.kind) {
    case "discard":
      return [];
    case "constant_pattern":
    case "relational_pattern":
      return pattern.fields("value").filter(({ kind }) => kind !== "null_literal");
    case "or_pattern":
    case "and_pattern":
    case "negated_pattern":
    case "parenthesized_pattern": {
      const parts = pattern.children.map(constantsOf);
      return parts.includes(undefined) ? undefined : parts.flatMap((constants) => constants ?? []);
    }
    default:
      return undefined;
  }
}

function targetsOfGotos(node: SyntaxNode): SyntaxNode[] {
  if (node.kind !== "switch_statement" || !node.text.includes("goto")) return [];
  const gotos = [...node.descendants("goto_statement")];
  const own = gotos.filter((jump) => jump.has("case") && jump.ancestor("switch_statement") === node);
  return own.flatMap((jump) => jump.fields("value"));
}
