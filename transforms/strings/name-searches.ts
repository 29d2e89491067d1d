// A name that is searched for a part, and a list of names that is searched for a name.
import {
  callParts,
  code,
  type Context,
  type Edit,
  isInConditionalChain,
  mayBeStatement,
  type Model,
  type SyntaxNode,
  withoutParentheses,
  withParentheses,
} from "../../src/authoring.js";
import { callAround, ORDINAL, ruleNamedBy, type TextRule, withNegation } from "./equality.js";
import { article, isBeyondAscii, matchOf, seenAs } from "./matches.js";
import { type Name, type Text, textAt, valueOf } from "./operands.js";
import { expressionTreeRisk, isUsable } from "./places.js";
import { usesOfVariable } from "./string-slots.js";
import { listed, nearestName, quoted, withFix } from "./wording.js";

const PART_TESTS: Readonly<Record<string, { verb: string; holds: (name: string, part: string) => boolean }>> = {
  StartsWith: { verb: "starts with", holds: (name, part) => name.startsWith(part) },
  EndsWith: { verb: "ends with", holds: (name, part) => name.endsWith(part) },
  Contains: { verb: "contains", holds: (name, part) => name.includes(part) },
};

function partAt(model: Model, node: SyntaxNode): Text | undefined {
  const character = node.kind === "character_literal" ? model.constantOf(node) : undefined;
  return typeof character === "bigint" ? { node, text: String.fromCharCode(Number(character)) } : textAt(model, node);
}

/** `name.StartsWith("Ca")`, `EndsWith` or `Contains`. */
export function checkPart(context: Context, name: Name, call: SyntaxNode): void {
  const { model, report } = context;
  const parts = callParts(call);
  const test = PART_TESTS[parts?.name ?? ""];
  const [argument, option] = parts?.values.map(withoutParentheses) ?? [];
  const part = test && argument && partAt(model, argument);
  const rule = option ? ruleNamedBy(model, option) : ORDINAL;
  if (
    !test ||
    !part?.text ||
    !rule ||
    !model.callOf(call)?.method.owner?.type.is("System.String") ||
    isBeyondAscii(name, rule, part.text)
  )
    return;
  const type = name.enum;
  const wanted = rule.ignoresCase ? part.text.toUpperCase() : part.text;
  const members = type.members.filter((member) => test.holds(seenAs(member.name, name, rule), wanted));
  const flag =
    type.isFlags && parts?.name === "Contains"
      ? members.find((member) => seenAs(member.name, name, rule) === wanted)
      : undefined;
  if (members.length === 0) {
    // A number or a list of flags can hold more than the names do.
    if (/^[-\d]+$/.test(wanted) || (type.isFlags && /[, ]/.test(wanted))) return;
    report({
      at: call,
      severity: "error",
      message: `No name of ${article(type)} ${test.verb} ${quoted(part.text)}. ${nearestName(type, part.text)}`,
    });
  } else if (flag) {
    if (!part.source && !isUsable(model, flag)) return;
    const others = members.filter((member) => member !== flag).map((member) => member.name);
    const flaw =
      others.length > 0 ? `it also finds ${listed(others)}` : "a named combination or an unnamed bit changes the text";
    const message = `Searching the text for ${quoted(part.text)} is no test for ${flag}: ${flaw}.`;
    const edit = flagTest(context, name, call, context.edit.nameOfMember(flag, call), flag.value === 0n);
    report({
      at: call,
      severity: "warning",
      ...(edit
        ? withFix(message, edit, "it tests the bits instead")
        : { message: `${message} Test the bits instead.` }),
    });
  } else {
    const message = `This picks ${listed(members.map(String))} by spelling, so a rename or a new member changes the result. Compare the values instead.`;
    report({ at: call, severity: "info", message });
  }
}

/** Every value has the flag zero, so that one is compared. */
function flagTest(
  context: Context,
  name: Name,
  call: SyntaxNode,
  flag: string | undefined,
  isZero: boolean,
): Edit | undefined {
  const { model, edit } = context;
  const value = valueOf(context, name);
  const hasFlag = model
    .findType("System.Enum")
    .definition?.members("HasFlag")
    .some((method) => model.isAvailable(method));
  if (!value || !flag || name.printed.form === "GetName" || mayBeStatement(model, call)) return undefined;
  if (isInConditionalChain(call))
    return hasFlag && !isZero
      ? edit.replace(call, `${value}${name.printed.valueType === "nullable" ? "?" : ""}.HasFlag(${flag})`)
      : undefined;
  if (hasFlag && !isZero && name.forNull.length === 0) return edit.replace(call, code`${value}.HasFlag(${flag})`);
  const { node, isNegated } = withNegation(call);
  return edit.replace(node, code`${isZero ? value : code`${value} & ${flag}`} ${isNegated ? "!=" : "=="} ${flag}`);
}

/** A call `list.Contains(name)`, `list.IndexOf(name)` or `Array.IndexOf(list, name)`. */
interface Search {
  readonly call: SyntaxNode;
  readonly name: Name;
  readonly rule: TextRule;
  readonly comparer: SyntaxNode | undefined;
}

const SEARCHERS =
  /^System\.(?:Array|Linq\.Enumerable|MemoryExtensions|Collections\.Generic\.(?:I?List|HashSet|ICollection|ISet|IReadOnlySet)`1)$/;

/** The list that a call looks through, going by syntax alone. */
export function searchedList(call: SyntaxNode): SyntaxNode | undefined {
  const parts = callParts(call);
  if (parts?.name !== "Contains" && parts?.name !== "IndexOf") return undefined;
  const list = parts.name === "IndexOf" && parts.values.length === 2 ? parts.values[0] : parts.receiver;
  return list && withoutParentheses(list);
}

function searchOf(model: Model, list: SyntaxNode, nameAt: (node: SyntaxNode) => Name | undefined): Search | undefined {
  const call = callAround(list);
  const parts = call && callParts(call);
  if (!call || !parts || searchedList(call) !== list || parts.hasNamedArguments || parts.typeArguments.length > 0)
    return undefined;
  const [argument, comparer] = parts.values.map(withoutParentheses).filter((value) => value !== list);
  const name = argument && nameAt(argument);
  const rule = comparer ? ruleNamedBy(model, comparer) : ORDINAL;
  const methods = name && rule ? model.candidatesOf(call).map(({ method }) => method) : [];
  // An enum is not IEquatable, so on a span only the overload with a comparer takes it.
  const takesEnum = methods.some(
    ({ owner }) =>
      owner?.name !== "MemoryExtensions" ||
      owner.members(parts.name).some((each) => each.parameters[2]?.isOptional && model.isAvailable(each)),
  );
  // The other list's `IndexOf` could have this one as its item.
  if (
    withParentheses(list).parent?.kind === "argument" &&
    methods.some(({ owner }) => owner?.fullName !== "System.Array")
  )
    return undefined;
  return name && rule && takesEnum && methods.every(({ owner }) => SEARCHERS.test(owner?.fullName ?? ""))
    ? { call, name, rule, comparer }
    : undefined;
}

/** The elements of a new array, list or set, and the syntax of its type. */
function creationOf(node: SyntaxNode): { elements: SyntaxNode[]; type: SyntaxNode | undefined } | undefined {
  if (node.kind === "collection_expression")
    return {
      elements: node.children.map((element) => element.child("expression_element")?.field("value") ?? element),
      type: undefined,
    };
  const isCreation =
    /^(?:implicit_)?(?:array|object)_creation_expression$/.test(node.kind) &&
    !node.child("argument_list")?.children.length;
  const initializer = isCreation
    ? node.child("initializer_expression")
    : node.kind === "initializer_expression"
      ? node
      : undefined;
  return initializer && { elements: [...initializer.children], type: node.field("type") };
}

/** The `string` in `string[]` or `List<string>`. */
function elementTypeIn(model: Model, type: SyntaxNode): SyntaxNode | undefined {
  if (type.kind === "nullable_type" || type.kind === "qualified_name")
    return elementTypeIn(model, type.field("type") ?? type.field("name") ?? type);
  const element = type.kind === "array_type" ? type.field("type") : type.field("type_arguments")?.children[0];
  const isFramework =
    type.kind === "array_type" ||
    model.typeNamedBy(type.parent?.kind === "qualified_name" ? type.parent : type).definition?.namespace ===
      "System.Collections.Generic";
  return element && isFramework && model.typeNamedBy(element).is("System.String") ? element : undefined;
}

/** Where a list of constants is made, and all the places that use it: a local, or a list made on the spot. */
function listOf(
  model: Model,
  receiver: SyntaxNode,
): { creation: SyntaxNode; declaredType?: SyntaxNode | undefined; uses: SyntaxNode[] } | undefined {
  if (receiver.kind !== "identifier") return { creation: receiver, uses: [receiver] };
  const variable = model.symbolOf(receiver);
  const declarator = variable?.kind === "local" ? variable.declaration.parent : undefined;
  const creation =
    declarator?.kind === "variable_declarator" && declarator.parent?.children.length === 2
      ? declarator.field("value")
      : undefined;
  const uses = variable?.kind === "local" && creation ? usesOfVariable(model, variable) : undefined;
  const type = declarator?.parent?.field("type");
  return creation && uses && { creation, uses, declaredType: type?.kind === "implicit_type" ? undefined : type };
}

/** A list of names that is only ever searched for names of one enum becomes a list of values. */
export function checkList(
  context: Context,
  receiver: SyntaxNode,
  nameAt: (node: SyntaxNode) => Name | undefined,
): void {
  const { model, edit, report } = context;
  const list = listOf(model, receiver);
  const created = list?.uses[0] === receiver ? creationOf(list.creation) : undefined;
  if (!list || !created?.elements.length) return;
  const searches = list.uses.flatMap((use) => searchOf(model, use, nameAt) ?? []);
  const texts = created.elements.flatMap((element) => textAt(model, withoutParentheses(element)) ?? []);
  const [first] = searches;
  if (!first || searches.length < list.uses.length || texts.length < created.elements.length) return;
  const type = first.name.enum;
  if (searches.some(({ name }) => !name.enum.type.equals(type.type))) return;

  const matchesByText = texts.map((text) => searches.map(({ name, rule }) => matchOf(context, name, text, rule)));
  const edits: Edit[] = [];
  const risks = searches.map(({ call }) => expressionTreeRisk(model, call));
  for (const [index, { node }] of texts.entries()) {
    const matches = matchesByText[index] ?? [];
    const [match] = matches;
    if (match?.kind === "never" && matches.every(({ kind }) => kind === "never"))
      report({ at: node, severity: "error", message: match.reason });
    if (match?.kind !== "value" || !matches.every((each) => each.kind === "value" && each.value === match.value))
      continue;
    edits.push(edit.replace(node, match.written));
    risks.push(...matches.map((each) => (each.kind === "value" ? each.risk : undefined)));
  }
  if (matchesByText.flat().some(({ kind }) => kind === "deliberate")) return;

  const message = `This looks the name of ${article(type)} up in a list of strings, which a rename would miss.`;
  const retyping =
    edits.length === texts.length
      ? retype(context, searches, list.creation, [list.declaredType, created.type])
      : undefined;
  const fix = retyping
    ? withFix(message, [edits, retyping], risks.find(Boolean))
    : { message: `${message} List the values instead.` };
  report({ at: first.call, severity: "info", ...fix });
}

function retype(
  context: Context,
  searches: readonly Search[],
  creation: SyntaxNode,
  types: readonly (SyntaxNode | undefined)[],
): Edit[] | undefined {
  const { model, edit } = context;
  const isNullable = searches.some(({ name }) => name.forNull.length > 0);
  const enumName = searches[0] && edit.nameOfType(searches[0].name.enum.type, creation);
  if (!enumName) return undefined;
  const elementType = isNullable ? `${enumName}?` : enumName;
  const edits: Edit[] = [];
  for (const type of types.filter((each) => each !== undefined)) {
    const element = elementTypeIn(model, type);
    if (!element) return undefined;
    edits.push(edit.replaceRange(element, elementType));
  }
  if (isNullable && creation.kind === "implicit_array_creation_expression")
    edits.push(
      edit.replaceRange(
        { start: creation.start, end: creation.start + creation.text.indexOf("[") },
        `new ${elementType}`,
      ),
    );
  for (const { name, comparer } of searches) {
    const value = valueOf(context, name);
    if (!value) return undefined;
    edits.push(
      comparer
        ? edit.replaceRange({ start: withParentheses(name.node).start, end: withParentheses(comparer).end }, value)
        : edit.replace(name.node, value),
    );
  }
  return edits;
}
