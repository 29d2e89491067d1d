// The checks of `impossible-test` on patterns with `or` and `and`.
import {
  type Context,
  type Model,
  patternTestOf,
  switchParts,
  type SyntaxNode,
  type ValueTest,
} from "../../src/authoring.js";
import { has, isWholeChain, operandsOf, quoted } from "../conditions.js";
import { samplesFor } from "./constant-conditions.js";

export function checkPattern(context: Context, pattern: SyntaxNode): void {
  if (!isWholeChain(pattern)) return;
  const operands = operandsOf(pattern);
  const tests = testsOf(context.model, pattern, operands);
  if (!tests) return;
  const isOr = pattern.kind === "or_pattern";
  const samples = has(pattern, "null_literal") ? [...samplesFor(tests), null] : samplesFor(tests);
  const isDecided = samples.every((value) => tests.some((test) => test.holdsFor(value) === isOr));
  if (isDecided) reportConstant(context, pattern, operands, tests);
  else if (isOr) checkNegation(context, pattern, operands);
}

/** A test for each operand, if all the constants are of one enum. The pattern's input may be an `object`. */
function testsOf(model: Model, pattern: SyntaxNode, operands: readonly SyntaxNode[]): ValueTest[] | undefined {
  const leaves = [...pattern.descendants("constant_pattern", "relational_pattern")];
  const constants = leaves.flatMap((leaf) => leaf.fields("value")).filter(({ kind }) => kind !== "null_literal");
  const [first] = constants;
  const type = first && model.enumOf(first);
  if (!type || constants.some((constant) => model.enumOf(constant) !== type)) return undefined;
  const tests = operands.flatMap((operand) => patternTestOf(model, first, operand) ?? []);
  return tests.length === operands.length ? tests : undefined;
}

/** `not A or not B` */
function reportConstant(
  { edit, report }: Context,
  pattern: SyntaxNode,
  operands: readonly SyntaxNode[],
  tests: readonly ValueTest[],
): void {
  const isOr = pattern.kind === "or_pattern";
  const fault = `This pattern matches ${isOr ? "every" : "no"} ${tests[0]?.enum.name}.`;
  const areNegations = operands.every(({ kind }) => kind === "negated_pattern");
  const isRange = operands.length === 2 && operands.every(({ kind }) => kind === "relational_pattern");
  const wouldVary = samplesFor(tests).some((value) => tests.every((test) => test.holdsFor(value) === isOr));
  if (!isOr || !(areNegations || isRange) || !wouldVary || mustStayExhaustive(pattern)) {
    report({ at: pattern, severity: "warning", message: fault });
    return;
  }
  const links = operands.slice(1).flatMap(({ parent }) => parent ?? []);
  report({
    at: pattern,
    severity: "warning",
    message: `${fault} The fix is unsafe because it assumes that "and" was meant.`,
    fix: { safety: "unsafe", edits: links.map((link) => edit.replaceOperator(link, "and")) },
  });
}

/** `not A or B`, which is `(not A) or B`. */
function checkNegation({ edit, report }: Context, pattern: SyntaxNode, operands: readonly SyntaxNode[]): void {
  const [first, ...rest] = operands;
  const negated = first?.kind === "negated_pattern" ? first.field("pattern") : undefined;
  if (!negated || !rest.every(({ kind }) => kind === "constant_pattern")) return;
  if (negated.kind !== "constant_pattern") return;

  const fault = `"not" applies to ${quoted(negated)} alone, so ${rest.map(quoted).join(" or ")} matches as well.`;
  const isExhaustive = mustStayExhaustive(pattern);
  const edits = [edit.insertBefore(negated, "("), edit.insertAfter(pattern, ")")];
  report({
    at: pattern,
    severity: "warning",
    message: isExhaustive ? fault : `${fault} The fix is unsafe because it then no longer does.`,
    fix: isExhaustive ? undefined : { safety: "unsafe", edits },
  });
}

/** In a switch expression with no `_`, the values that a narrower pattern lets through would have no arm. */
function mustStayExhaustive(pattern: SyntaxNode): boolean {
  const owner = pattern.ancestor("is_pattern_expression", "switch_expression", "switch_statement");
  return owner?.kind === "switch_expression" && !switchParts(owner)?.defaultCase;
}
