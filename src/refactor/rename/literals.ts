import { comparisonOf } from "../../analysis/name-uses.js";
import { printedByCall, printedByConcatenation, printedByHole } from "../../analysis/printed-names.js";
import type { EnumType } from "../../semantics/enums/enum-type.js";
import type { Model } from "../../semantics/model.js";
import {
  argumentsOf,
  callOfArgument,
  callParts,
  resultsOf,
  withoutParentheses,
  withParentheses,
} from "../../syntax/expressions.js";
import { stringValueOf } from "../../syntax/literals.js";
import type { SyntaxNode } from "../../syntax/node.js";
import { type Site, siteAt, type Tools } from "./sites.js";
import type { Target } from "./targets.js";

/** That a string is taken for names of this enum. */
interface Naming {
  readonly type: EnumType | undefined;
  readonly ignoresCase: boolean;
}

const TAKES_NAME =
  /^System\.(?:Enum\.(?:Parse|TryParse|IsDefined)|Type\.(?:IsEnumDefined|GetField|GetMember)|ComponentModel\.DefaultValueAttribute\.\.ctor)$/;
const TESTS = /^(?:binary_expression|is_pattern_expression|switch_expression|switch_statement|invocation_expression)$/;

/** The enum in `typeof(E)` or `value.GetType()`. */
function enumInTypeof(model: Model, node: SyntaxNode | undefined): EnumType | undefined {
  const bare = node && withoutParentheses(node);
  const call = bare && callParts(bare);
  if (call?.name === "GetType" && call.receiver) return model.nullableEnumOf(call.receiver);
  return bare?.kind === "typeof_expression" ? model.typeNamedBy(bare.field("type")).enum : undefined;
}

/** `Enum.Parse(typeof(E), "A")` and its kin. */
function namingByCall(model: Model, literal: SyntaxNode): Naming | undefined {
  const node = literal.parent && callOfArgument(literal.parent);
  const call = node && model.candidatesOf(node)[0];
  if (!node || !call || !TAKES_NAME.test(`${call.method.owner?.fullName}.${call.method.name}`)) return undefined;
  const types = [callParts(node)?.receiver, ...argumentsOf(node).map((argument) => argument.field("value"))].map(
    (value) => enumInTypeof(model, value),
  );
  const ignoreCase = call.arguments.find(({ parameter }) => parameter.name === "ignoreCase")?.value;
  return {
    type: call.typeArguments[0]?.enum ?? types.find(Boolean),
    ignoresCase: ignoreCase !== undefined && model.constantOf(ignoreCase) === true,
  };
}

/** The enum whose name is the whole of a text: `x.ToString()`, `$"{x}"` or `x + ""`. */
function enumOfText(model: Model, text: SyntaxNode): EnumType | undefined {
  const node = withoutParentheses(text);
  if (node.kind === "binary_expression")
    return node.children.some((side) => stringValueOf(side) === "")
      ? printedByConcatenation(model, node)?.enum
      : undefined;
  const hole = node.kind === "interpolated_string_expression" ? node.child("interpolation") : undefined;
  if (!hole) return printedByCall(model, node)?.enum;
  return /^[$@"]+$/.test(node.text.replace(hole.text, "")) && !hole.child("interpolation_alignment_clause")
    ? printedByHole(model, hole)?.enum
    : undefined;
}

/** A text that is a name, or a local that is set once, to such a text. */
function enumPrintedBy(model: Model, node: SyntaxNode): EnumType | undefined {
  const local = node.kind === "identifier" ? model.symbolOf(node) : undefined;
  if (local?.kind !== "local") return enumOfText(model, node);
  const value =
    local.declaration.parent?.kind === "variable_declarator" ? local.declaration.parent.field("value") : undefined;
  const type = value && enumOfText(model, value);
  return type && model.usesOf(local).every(({ access }) => access === "read") ? type : undefined;
}

function namingByComparison(model: Model, literal: SyntaxNode): Naming | undefined {
  let test = literal.parent;
  while (test && !TESTS.test(test.kind) && (!test.kind.endsWith("_statement") || test.kind === "switch_statement"))
    test = test.parent;
  if (!test) return undefined;
  const subject = test.kind.startsWith("switch_") ? (test.field("value") ?? test) : test;
  for (const node of subject.descendants(
    "invocation_expression",
    "identifier",
    "interpolated_string_expression",
    "binary_expression",
  )) {
    const comparison = comparisonOf(node);
    const isCompared = comparison?.operands.some((operand) => withParentheses(operand) === literal);
    const type = isCompared ? enumPrintedBy(model, node) : undefined;
    if (type) return { type, ignoresCase: comparison!.ignoresCase };
  }
  return namingByMethod(model, test, literal);
}

const hasIgnoreCase = (values: readonly SyntaxNode[]): boolean =>
  values.some(({ name, text }) => name?.endsWith("IgnoreCase") || text === "true");

/** `string.Compare` with a name, and `Contains` on a list of flags or on `Enum.GetNames`. */
function namingByMethod(model: Model, call: SyntaxNode, literal: SyntaxNode): Naming | undefined {
  const parts = callParts(call);
  if (!parts?.receiver || ![parts.receiver, ...parts.values].includes(literal)) return undefined;
  const { name, receiver, values } = parts;
  const named = (type: EnumType | undefined): Naming | undefined =>
    type && { type, ignoresCase: hasIgnoreCase(values) };
  if (
    /^Compare(?:To|Ordinal)?$/.test(name) &&
    values.length <= 3 &&
    model.callOf(call)?.method.owner?.type.is("System.String")
  ) {
    return named([receiver, ...values].map((value) => enumPrintedBy(model, value)).find(Boolean));
  }
  if (name !== "Contains" || receiver === literal) return undefined;
  const names = callParts(receiver);
  if (names?.name === "GetNames" && model.callOf(receiver)?.method.owner?.type.is("System.Enum")) {
    return named(model.typeNamedBy(names.typeArguments[0]).enum ?? enumInTypeof(model, names.values[0]));
  }
  const searched = enumPrintedBy(model, receiver);
  return searched?.isFlags ? named(searched) : undefined;
}

/** `goto case "A"` names what the label does. */
function namingByJump(model: Model, literal: SyntaxNode): Naming | undefined {
  const subject =
    literal.parent?.kind === "goto_statement" ? literal.ancestor("switch_statement")?.field("value") : undefined;
  const label =
    subject &&
    comparisonOf(subject)?.operands.find((operand) => model.constantOf(operand) === model.constantOf(literal));
  return label && namingByComparison(model, withParentheses(label));
}

/** An element of an array that is only ever searched for a name: `new[] { "A" }.Contains(x.ToString())`, directly or through a local. */
function namingBySearch(model: Model, literal: SyntaxNode): Naming | undefined {
  const list =
    literal.parent?.kind === "expression_element"
      ? literal.ancestor("collection_expression")
      : literal.parent?.kind === "initializer_expression"
        ? literal.parent
        : undefined;
  const array = list?.parent?.kind.endsWith("creation_expression") ? list.parent : list;
  if (!array) return undefined;
  const name = array.parent?.kind === "variable_declarator" ? array.parent.field("name") : undefined;
  const local = name && model.symbolOf(name);
  return agreed(
    (local?.kind === "local" ? model.usesOf(local).map(({ node }) => node) : [array]).map((use) => {
      const call = withParentheses(use).parent?.parent;
      const parts = call && callParts(call);
      const [sought, comparer] =
        parts?.name === "Contains" && parts.receiver === withParentheses(use) ? parts.values : [];
      return sought && (!comparer || /\bStringComparer\./.test(comparer.text))
        ? { type: enumPrintedBy(model, sought), ignoresCase: hasIgnoreCase(parts!.values) }
        : undefined;
    }),
  );
}

function agreed([first, ...rest]: readonly (Naming | undefined)[]): Naming | undefined {
  return first?.type && rest.every((other) => other?.type === first.type && other?.ignoresCase === first.ignoresCase)
    ? first
    : undefined;
}

/** What a string is taken for where it stands, or where `?:`, `??` or a local with no other use carries it. */
function namingOf(model: Model, text: SyntaxNode): Naming | undefined {
  const node = withParentheses(text);
  const { parent } = node;
  if (parent && (parent.operator === "??" || resultsOf(parent).includes(node))) return namingOf(model, parent);
  const name = parent?.kind === "variable_declarator" ? parent.field("name") : undefined;
  const local = name && model.symbolOf(name);
  if (local?.kind === "local")
    return agreed(
      model
        .usesOf(local)
        .map((use) => (use.access === "read" && use.node.start > node.end ? namingOf(model, use.node) : undefined)),
    );
  return (
    namingByCall(model, node) ??
    namingByJump(model, node) ??
    namingByComparison(model, node) ??
    namingBySearch(model, node)
  );
}

/** Whether a `switch` around a label or a jump tests for this text already. A second such label would not compile. */
function hasLabel(model: Model, literal: SyntaxNode, text: string): boolean {
  const isLabel = /^(?:constant_pattern|goto_statement)$/.test(withParentheses(literal).parent?.kind ?? "");
  const subject = isLabel ? literal.ancestor("switch_statement", "switch_expression")?.field("value") : undefined;
  return (
    subject !== undefined && comparisonOf(subject)?.operands.some((operand) => stringValueOf(operand) === text) === true
  );
}

/** Keeps a text in the one case that it has: after `ToLower`, no other could match. */
function inCaseOf(written: string, { oldName, newName }: Target): string {
  if (written === oldName.toLowerCase()) return newName.toLowerCase();
  return written === oldName.toUpperCase() ? newName.toUpperCase() : newName;
}

function siteOfLiteral(
  { model, edit }: Tools,
  literal: SyntaxNode,
  text: string,
  targets: readonly Target[],
): Site | [] {
  const { type, ignoresCase = false } = namingOf(model, literal) ?? {};
  if (!type) {
    const target = targets.find(({ oldName }) => oldName === text);
    return target
      ? siteAt(
          literal,
          "possible",
          `This string is spelled like ${target.toString()}, but nothing shows that it names it.`,
        )
      : [];
  }
  const targetOf = (part: string): Target | undefined => {
    const matches = type.members.filter(
      ({ name }) => name === part || (ignoresCase && !type.member(part) && name.toUpperCase() === part.toUpperCase()),
    );
    return matches.length === 1 ? targets.find((target) => target.is(matches[0])) : undefined;
  };
  const rewrite = (source: string): string =>
    source.replace(/[\p{L}\p{N}\p{M}_]+/gu, (part) => {
      const target = targetOf(part);
      return !target ? part : ignoresCase ? inCaseOf(part, target) : target.newName;
    });
  const isList = text.split(",").every((part) => /^\s*[\p{L}\p{N}\p{M}_]+\s*$/u.test(part));
  if (!isList || rewrite(text) === text) return siteAt(literal, "unrelated");
  const renamed = rewrite(text);
  if (rewrite(renamed) === renamed && hasLabel(model, literal, renamed))
    return siteAt(literal, "stuck", `This switch has a case for "${renamed}" already. Merge the two by hand.`);
  const written = literal.text.includes("\\") ? JSON.stringify(renamed) : rewrite(literal.text);
  return siteAt(
    literal,
    "certain",
    `This string names a member of ${type.name}, and becomes "${renamed}".`,
    edit.replaceRange(literal, written),
  );
}

/** The string literals that hold an old name. One may list several flags, so all targets are handled at once. */
export function literalsIn(tools: Tools, targets: readonly Target[], oldNames: RegExp): Site[] {
  const { view, root } = tools.model;
  const starts = [...view.text.matchAll(oldNames)]
    .filter(({ index }) => view.masked[index] === "`")
    .map(({ index }) => root.nodeAt(index));
  return [...new Set(starts)].flatMap((literal) => {
    const text = stringValueOf(literal);
    return text === undefined || !/^[\p{L}\p{N}\p{M}_,\s]+$/u.test(text)
      ? []
      : siteOfLiteral(tools, literal, text, targets);
  });
}
