// The part of compare-name for a list of strings that is only ever searched for names of one enum.
import {
  callAround,
  type CallParts,
  callParts,
  type Change,
  type Context,
  type Edit,
  type Editor,
  type EnumType,
  type Member,
  type Model,
  type SyntaxNode,
  withoutParentheses,
  withParentheses,
} from "../../src/authoring.js";
import { type Match, matchOf } from "./matches.js";
import { hasNullableValue, type Name, nameAt, textAt, valueOf } from "./operands.js";
import { expressionTreeRisk } from "./places.js";
import { changeElementType, listAt, type StringList } from "./string-lists.js";
import { ORDINAL, ruleNamedBy, type TextRule } from "./text-rules.js";
import { withArticle, withFix } from "./wording.js";

/** A call `list.Contains(name)`, `list.IndexOf(name)` or `Array.IndexOf(list, name)`. */
interface Search {
  readonly call: SyntaxNode;
  readonly name: Name;
  readonly rule: TextRule;
  readonly comparer: SyntaxNode | undefined;
}

/** A text in the list, and what it stands for in each search. */
interface Element {
  readonly node: SyntaxNode;
  readonly matches: readonly Match[];
}

export const LIST_METHODS: readonly string[] = ["Contains", "IndexOf"];

/** The types whose `Contains` and `IndexOf` work alike on strings and on enums. */
const SEARCHING_TYPES = new Set([
  "System.Array",
  "System.Linq.Enumerable",
  "System.MemoryExtensions",
  "System.Collections.Generic.List`1",
  "System.Collections.Generic.IList`1",
  "System.Collections.Generic.HashSet`1",
  "System.Collections.Generic.ICollection`1",
  "System.Collections.Generic.ISet`1",
  "System.Collections.Generic.IReadOnlySet`1",
]);

/** The list that a call looks through, going by syntax alone. */
export function listSearchedBy({ name, receiver, values }: CallParts): SyntaxNode | undefined {
  if (!LIST_METHODS.includes(name)) return undefined;
  const list = name === "IndexOf" && values.length === 2 ? values[0] : receiver;
  return list && withoutParentheses(list);
}

export function checkList(context: Context, use: SyntaxNode): void {
  const { model, report } = context;
  const list = listAt(model, use);
  // A list is reported once, at its first use.
  if (list?.uses[0] !== use || list.elements.length === 0) return;
  const searches = list.uses.flatMap((each) => searchOf(model, each) ?? []);
  const texts = list.elements.flatMap((element) => textAt(model, withoutParentheses(element)) ?? []);
  const [first] = searches;
  if (!first || searches.length < list.uses.length || texts.length < list.elements.length) return;
  const type = first.name.enum;
  if (searches.some(({ name }) => !name.enum.type.equals(type.type))) return;

  const elements = texts.map((text): Element => {
    return { node: text.node, matches: searches.map(({ name, rule }) => matchOf(context, name, text, rule)) };
  });
  for (const element of elements) reportIfNeverFound(context, element);
  const matches = elements.flatMap((element) => element.matches);
  if (matches.some(({ kind }) => kind === "deliberate")) return;

  const message = `This looks the name of ${withArticle(type)} up in a list of strings, which a rename would miss.`;
  const edits = listValuesInstead(context, type, list, elements, searches);
  if (!edits) return report({ at: first.call, severity: "info", message: `${message} List the values instead.` });
  const risks = [
    ...searches.map(({ call }) => expressionTreeRisk(model, call)),
    ...matches.map((match) => (match.kind === "value" ? match.risk : undefined)),
  ];
  report({ at: first.call, severity: "info", ...withFix(message, edits, risks.find(Boolean)) });
}

function reportIfNeverFound({ report }: Context, { node, matches }: Element): void {
  const [first] = matches;
  if (first?.kind !== "never" || matches.some(({ kind }) => kind !== "never")) return;
  report({ at: node, severity: "error", message: first.reason });
}

/** Undefined where this use of a list is anything but a search for a name. */
function searchOf(model: Model, list: SyntaxNode): Search | undefined {
  const call = callAround(list);
  const parts = call && callParts(call);
  if (!call || !parts || listSearchedBy(parts) !== list) return undefined;
  if (parts.hasNamedArguments || parts.typeArguments.length > 0) return undefined;

  const [argument, comparer] = parts.values.map(withoutParentheses).filter((value) => value !== list);
  const name = argument && nameAt(model, argument);
  const rule = comparer ? ruleNamedBy(model, comparer) : ORDINAL;
  if (!name || !rule) return undefined;

  const methods = model.candidatesOf(call).map(({ method }) => method);
  const owners = methods.map(({ owner }) => owner?.fullName ?? "");
  if (!owners.every((owner) => SEARCHING_TYPES.has(owner))) return undefined;
  // To the `IndexOf` of another list, this one is the item.
  const isArgument = withParentheses(list).parent?.kind === "argument";
  if (isArgument && owners.some((owner) => owner !== "System.Array")) return undefined;
  return methods.some((method) => takesEnum(model, method)) ? { call, name, rule, comparer } : undefined;
}

/** An enum is not `IEquatable`, so on a span only the overload with an optional comparer takes it. */
function takesEnum(model: Model, { owner, name }: Member): boolean {
  if (owner?.name !== "MemoryExtensions") return true;
  return owner.members(name).some((overload) => overload.parameters[2]?.isOptional && model.isAvailable(overload));
}

function listValuesInstead(
  { model, edit }: Context,
  type: EnumType,
  list: StringList,
  elements: readonly Element[],
  searches: readonly Search[],
): Change | undefined {
  const elementEdits = elements.map((element) => writeValue(edit, element));
  if (!elementEdits.every((each) => each !== undefined)) return undefined;

  const enumName = edit.nameOfType(type.type, list.creation);
  if (!enumName) return undefined;
  const isNullable = searches.some(({ name }) => hasNullableValue(name));
  const typeEdits = changeElementType(model, edit, list, isNullable ? `${enumName}?` : enumName);
  if (!typeEdits) return undefined;

  const searchEdits = searches.map((search) => searchForValue(edit, search));
  return searchEdits.every((each) => each !== undefined) ? [elementEdits, typeEdits, searchEdits] : undefined;
}

/** Undefined unless the element stands for the same one value in every search. */
function writeValue(edit: Editor, { node, matches }: Element): Edit | undefined {
  const [first] = matches;
  if (first?.kind !== "value") return undefined;
  const isOneValue = matches.every((match) => match.kind === "value" && match.value === first.value);
  return isOneValue ? edit.replace(node, first.written) : undefined;
}

/** A comparer of strings goes with the name. */
function searchForValue(edit: Editor, { name, comparer }: Search): Edit | undefined {
  const value = valueOf(edit, name);
  if (!value) return undefined;
  if (!comparer) return edit.replace(name.node, value);
  return edit.replaceRange({ start: withParentheses(name.node).start, end: withParentheses(comparer).end }, value);
}
