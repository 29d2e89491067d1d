// Code that tests a printed name, or its value, so that only some of the enum's aliases matter there.
import {
  callAround,
  callParts,
  type EnumMember,
  type EnumType,
  type Model,
  type PrintedName,
  printedNameOf,
  switchParts,
  type SyntaxNode,
  textComparisonOf,
  withParentheses,
} from "../../src/authoring.js";
import { namesOfValue } from "./name-choice.js";

/** A test that is all that is done with a name. */
export interface NameTest {
  /** Whether it looks at only a part of the name. */
  readonly isPartial: boolean;
  /** Whether its result may depend on which name the member's value gets. */
  dependsOn(member: EnumMember): boolean;
}

const PARTIAL_TESTS: ReadonlyMap<string, (name: string, part: string) => boolean> = new Map([
  ["Contains", (name: string, part: string) => name.includes(part)],
  ["StartsWith", (name: string, part: string) => name.startsWith(part)],
  ["EndsWith", (name: string, part: string) => name.endsWith(part)],
]);

/** Undefined where the name has any other use than a test against constants. */
export function testOf(model: Model, name: PrintedName): NameTest | undefined {
  return name.isCall ? (equalityTestOf(model, name) ?? partialTestOf(model, name)) : undefined;
}

function equalityTestOf(model: Model, name: PrintedName): NameTest | undefined {
  const comparison = textComparisonOf(name.node);
  if (!comparison || comparison.keepsText) return undefined;
  const operands = comparison.operands.filter((operand) => !isUnaffectedByChoice(model, operand, name.enum));
  const texts = operands.map((operand) => model.constantOf(operand));
  if (!texts.every((text) => typeof text === "string")) return undefined;
  // A text may list several flags, and may be compared in any case.
  const names = new Set(texts.flatMap((text) => text.toUpperCase().split(", ")));
  return {
    isPartial: false,
    dependsOn: (member) => namesOfValue(member).some((each) => names.has(each.toUpperCase())),
  };
}

/** Null equals no name, and the runtime chooses alike for two values of one enum. */
function isUnaffectedByChoice(model: Model, operand: SyntaxNode, type: EnumType): boolean {
  if (operand.kind === "null_literal") return true;
  const other = printedNameOf(model, operand);
  return other?.isCall === true && other.enum === type;
}

function partialTestOf(model: Model, { node }: PrintedName): NameTest | undefined {
  const call = callAround(node);
  const parts = call && callParts(call);
  const holds = parts?.receiver === withParentheses(node) ? PARTIAL_TESTS.get(parts.name) : undefined;
  const part = parts?.values[0] && model.constantOf(parts.values[0]);
  if (!parts || !holds || typeof part !== "string") return undefined;
  const ignoresCase = parts.values.some((value) => value.name?.endsWith("IgnoreCase"));
  const fold = (text: string): string => (ignoresCase ? text.toUpperCase() : text);
  const resultsFor = (member: EnumMember): boolean[] =>
    namesOfValue(member).map((each) => holds(fold(each), fold(part)));
  return { isPartial: true, dependsOn: (member) => new Set(resultsFor(member)).size > 1 };
}

/** For a name that the default case of a switch on its value prints, the values that the other cases have taken. */
export function valuesHandledBefore(model: Model, { node, value }: PrintedName): unknown[] {
  const section = node.ancestor("switch_section", "switch_expression_arm");
  const parts = switchParts(section?.ancestor("switch_statement", "switch_expression"));
  const fallback = parts?.defaultCase;
  if (!fallback || parts.subject.text !== value.text) return [];
  const statement = fallback.statements[0] ?? fallback.node;
  if (node.start < statement.start || node.end > statement.end) return [];
  const sharesFallback = (statements: readonly SyntaxNode[]): boolean => statements.includes(statement);
  const others = parts.cases.filter(({ guard, statements }) => !guard && !sharesFallback(statements));
  const labels = others.flatMap(({ pattern }) => (pattern?.kind === "constant_pattern" ? pattern.fields("value") : []));
  return labels.map((label) => model.constantOf(label));
}
