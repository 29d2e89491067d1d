import { comparisonOf } from "../../../transforms/aliases/name-uses.js";
import { printedByCall } from "../../../transforms/shared/printed-names.js";
import type { EnumType } from "../../semantics/enums/enum-type.js";
import type { Model } from "../../semantics/model.js";
import { argumentsOf, callOfArgument, callParts, withoutParentheses, withParentheses } from "../../syntax/expressions.js";
import { stringValueOf } from "../../syntax/literals.js";
import type { SyntaxNode } from "../../syntax/node.js";
import { type Site, siteAt, type Tools } from "./sites.js";
import type { Target } from "./targets.js";

/** That a string is taken for names of this enum. */
interface Naming {
  readonly type: EnumType | undefined;
  readonly ignoresCase: boolean;
}

const TAKES_NAME = /^System\.(?:Enum\.(?:Parse|TryParse|IsDefined)|Type\.(?:IsEnumDefined|GetField|GetMember)|ComponentModel\.DefaultValueAttribute\.\.ctor)$/;
const TESTS = /^(?:binary_expression|is_pattern_expression|switch_expression|switch_statement|invocation_expression)$/;

function enumInTypeof(model: Model, node: SyntaxNode | undefined): EnumType | undefined {
  const bare = node && withoutParentheses(node);
  return bare?.kind === "typeof_expression" ? model.typeNamedBy(bare.field("type")).enum : undefined;
}

/** `Enum.Parse(typeof(E), "A")` and its kin. */
function namingByCall(model: Model, literal: SyntaxNode): Naming | undefined {
  const node = literal.parent && callOfArgument(literal.parent);
  const call = node && model.candidatesOf(node)[0];
  if (!node || !call || !TAKES_NAME.test(`${call.method.owner?.fullName}.${call.method.name}`)) return undefined;
  const types = [callParts(node)?.receiver, ...argumentsOf(node).map((argument) => argument.field("value"))].map((value) => enumInTypeof(model, value));
  const ignoreCase = call.arguments.find(({ parameter }) => parameter.name === "ignoreCase")?.value;
  return { type: call.typeArguments[0]?.enum ?? types.find(Boolean), ignoresCase: ignoreCase !== undefined && model.constantOf(ignoreCase) === true };
}

/** A call that prints a name, or a local that is set once, to such a call. */
function enumPrintedBy(model: Model, node: SyntaxNode): EnumType | undefined {
  const local = node.kind === "identifier" ? model.symbolOf(node) : undefined;
  if (local?.kind !== "local") return printedByCall(model, node)?.enum;
  const value = local.declaration.parent?.kind === "variable_declarator" ? local.declaration.parent.field("value") : undefined;
  const type = value && printedByCall(model, value)?.enum;
  return type && model.usesOf(local).every(({ access }) => access === "read") ? type : undefined;
}

function namingByComparison(model: Model, literal: SyntaxNode): Naming | undefined {
  let test = literal.parent;
  while (test && !TESTS.test(test.kind) && (!test.kind.endsWith("_statement") || test.kind === "switch_statement")) test = test.parent;
  if (!test) return undefined;
  const subject = test.kind.startsWith("switch_") ? (test.field("value") ?? test) : test;
  for (const node of subject.descendants("invocation_expression", "identifier")) {
    const comparison = comparisonOf(node);
    const isCompared = comparison?.operands.some((operand) => withParentheses(operand) === literal);
    const type = isCompared ? enumPrintedBy(model, node) : undefined;
    if (type) return { type, ignoresCase: comparison!.ignoresCase };
  }
  const search = callParts(test);
  const searched = search?.name === "Contains" && search.values[0] === literal && search.receiver ? enumPrintedBy(model, search.receiver) : undefined;
  return searched?.isFlags ? { type: searched, ignoresCase: false } : undefined;
}

/** An element of an array that is only ever searched for a name: `new[] { "A" }.Contains(x.ToString())`, directly or through a local. */
function namingBySearch(model: Model, literal: SyntaxNode): Naming | undefined {
  const list = literal.parent?.kind === "expression_element" ? literal.ancestor("collection_expression") : literal.parent?.kind === "initializer_expression" ? literal.parent : undefined;
  const array = list?.parent?.kind.endsWith("creation_expression") ? list.parent : list;
  if (!array) return undefined;
  const name = array.parent?.kind === "variable_declarator" ? array.parent.field("name") : undefined;
  const local = name && model.symbolOf(name);
  const [type, ...rest] = (local?.kind === "local" ? model.usesOf(local).map(({ node }) => node) : [array]).map((use) => {
    const call = withParentheses(use).parent?.parent;
    const parts = call && callParts(call);
    return parts?.name === "Contains" && parts.receiver === withParentheses(use) && parts.values.length === 1 ? enumPrintedBy(model, parts.values[0]!) : undefined;
  });
  return type && rest.every((other) => other === type) ? { type, ignoresCase: false } : undefined;
}

/** Keeps a text in the one case that it has: after `ToLower`, no other could match. */
function inCaseOf(written: string, { oldName, newName }: Target): string {
  if (written === oldName.toLowerCase()) return newName.toLowerCase();
  return written === oldName.toUpperCase() ? newName.toUpperCase() : newName;
}

function siteOfLiteral({ model, edit }: Tools, literal: SyntaxNode, text: string, targets: readonly Target[]): Site | [] {
  const whole = withParentheses(literal);
  const naming = namingByCall(model, whole) ?? namingByComparison(model, whole) ?? namingBySearch(model, whole);
  const { type, ignoresCase = false } = naming ?? {};
  if (!type) {
    const target = targets.find(({ oldName }) => oldName === text);
    return target ? siteAt(literal, "possible", `This string is spelled like ${target.toString()}, but nothing shows that it names it.`) : [];
  }
  const targetOf = (part: string): Target | undefined => {
    const matches = type.members.filter(({ name }) => name === part || (ignoresCase && !type.member(part) && name.toUpperCase() === part.toUpperCase()));
    return matches.length === 1 ? targets.find((target) => target.is(matches[0])) : undefined;
  };
  const rewrite = (source: string): string => source.replace(/[\p{L}\p{N}\p{M}_]+/gu, (part) => {
    const target = targetOf(part);
    return !target ? part : ignoresCase ? inCaseOf(part, target) : target.newName;
  });
  const isList = text.split(",").every((part) => /^\s*[\p{L}\p{N}\p{M}_]+\s*$/u.test(part));
  if (!isList || rewrite(text) === text) return siteAt(literal, "unrelated");
  const written = literal.text.includes("\\") ? JSON.stringify(rewrite(text)) : rewrite(literal.text);
  return siteAt(literal, "certain", `This string names a member of ${type.name}, and becomes "${rewrite(text)}".`, edit.replaceRange(literal, written));
}

/** The string literals that hold an old name. One may list several flags, so all targets are handled at once. */
export function literalsIn(tools: Tools, targets: readonly Target[], oldNames: RegExp): Site[] {
  const { view, root } = tools.model;
  const starts = [...view.text.matchAll(oldNames)].filter(({ index }) => view.masked[index] === "`").map(({ index }) => root.nodeAt(index));
  return [...new Set(starts)].flatMap((literal) => {
    const text = stringValueOf(literal);
    return text === undefined || !/^[\p{L}\p{N}\p{M}_,\s]+$/u.test(text) ? [] : siteOfLiteral(tools, literal, text, targets);
  });
}
