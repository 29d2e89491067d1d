// The part of compare-name for a list of strings that is only ever searched for names of one enum.
import {
  argumentsOf,
  callAround,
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
import { FAILS_IN_TURKISH, failsInSomeCulture, type Match, matchOf } from "./matches.js";
import { checkTable, lookupFact } from "./name-tables.js";
import { hasNullableValue, mayBeNull, type Name, nameAt, textAt, valueOf } from "./operands.js";
import { expressionTreeRisk } from "./places.js";
import { changeElementType, listAt, type StringList } from "./string-lists.js";
import { ORDINAL, ruleNamedBy, type TextRule } from "./text-rules.js";
import { withFix } from "./wording.js";

/** A search such as `list.Contains(name)`, `Array.IndexOf(list, name)` or `table[name]`. */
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

export interface LookupParts {
  readonly list: SyntaxNode;
  readonly key: SyntaxNode;
  readonly comparer: SyntaxNode | undefined;
}

export const KEY_METHODS = ["ContainsKey", "TryGetValue", "GetValueOrDefault"];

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

const DICTIONARY_TYPES = new Set([
  "System.Collections.Generic.Dictionary`2",
  "System.Collections.Generic.IDictionary`2",
  "System.Collections.Generic.IReadOnlyDictionary`2",
  "System.Collections.Generic.CollectionExtensions",
]);

/** The parts of a call or an element access that looks for a key, going by syntax alone. */
export function lookupPartsOf(node: SyntaxNode): LookupParts | undefined {
  const values = argumentsOf(node).flatMap((argument) => argument.fields("value").map(withoutParentheses));
  if (node.kind === "element_access_expression") return lookupParts(node.field("expression"), values[0], undefined);
  const parts = callParts(node);
  if (!parts || parts.hasNamedArguments || parts.typeArguments.length > 0) return undefined;
  if (KEY_METHODS.includes(parts.name)) return lookupParts(parts.receiver, values[0], undefined);
  if (parts.name === "IndexOf" && values.length === 2) return lookupParts(values[0], values[1], undefined);
  return parts.name === "IndexOf" || parts.name === "Contains"
    ? lookupParts(parts.receiver, values[0], values[1])
    : undefined;
}

function lookupParts(list?: SyntaxNode, key?: SyntaxNode, comparer?: SyntaxNode): LookupParts | undefined {
  return list && key && { list: withoutParentheses(list), key, comparer };
}

export function checkLookup(context: Context, name: Name, call: SyntaxNode, parts: LookupParts): void {
  const { model } = context;
  const list = name.stored ? undefined : listAt(model, parts.list);
  if (list && checkClosedList(context, list, call)) return;
  const rule = parts.comparer && ruleNamedBy(model, parts.comparer);
  if (!parts.comparer || rule) checkTable(context, name, { at: call, table: parts.list, rule });
}

/** Reports nothing and gives false, unless the list holds only constants and is only searched for names. */
function checkClosedList(context: Context, list: StringList, at: SyntaxNode): boolean {
  const { model, report } = context;
  const searches = list.uses.flatMap((each) => searchOf(model, each) ?? []);
  const texts = list.elements.flatMap((element) => textAt(model, withoutParentheses(element)) ?? []);
  const [first] = searches;
  if (!first || texts.length === 0 || searches.length < list.uses.length || texts.length < list.elements.length) {
    return false;
  }
  const type = first.name.enum;
  if (searches.some(({ name }) => !name.enum.type.equals(type.type))) return false;

  const elements = texts.map((text): Element => {
    return { node: text.node, matches: searches.map(({ name, rule }) => matchOf(context, name, text, rule)) };
  });
  if (at === first.call) elements.forEach((element) => reportIfNeverFound(context, element));
  const matches = elements.flatMap((element) => element.matches);
  if (matches.some(({ kind }) => kind === "deliberate")) return true;

  const message = lookupFact(first.name);
  const edits = listValuesInstead(context, type, list, elements, searches);
  // The search may stand far from a field, so it tells of a wrong entry too.
  if (!edits && list.field) return false;
  const failsSomewhere = matches.some(failsInSomeCulture);
  const risks = [
    failsSomewhere ? FAILS_IN_TURKISH : undefined,
    list.field?.isStatic === false ? "a serializer may read or write the field" : undefined,
    ...searches.map(({ call }) => expressionTreeRisk(model, call)),
    ...matches.map((match) => (match.kind === "value" ? match.risk : undefined)),
  ];
  const remedy = edits
    ? withFix(message, edits, risks.find(Boolean))
    : { message: `${message} List the values instead.` };
  report({ at, severity: edits && failsSomewhere ? "warning" : "info", ...remedy });
  return true;
}

function reportIfNeverFound({ report }: Context, { node, matches }: Element): void {
  const [first] = matches;
  if (first?.kind !== "never" || matches.some(({ kind }) => kind !== "never")) return;
  report({ at: node, severity: "error", message: first.reason });
}

/** Undefined where this use of a list is anything but a search for a name. */
function searchOf(model: Model, list: SyntaxNode): Search | undefined {
  const { parent, role } = withParentheses(list);
  const call = parent?.kind === "element_access_expression" && role === "expression" ? parent : callAround(list);
  const parts = call && lookupPartsOf(call);
  if (!call || parts?.list !== list) return undefined;

  const { key, comparer } = parts;
  const name = nameAt(model, key);
  const rule = comparer ? ruleNamedBy(model, comparer) : ORDINAL;
  if (!name || !rule) return undefined;

  const methods = model.candidatesOf(call).map(({ method }) => method);
  const owners = methods.map(({ owner }) => owner?.fullName ?? "");
  if (owners.length > 0 && owners.every((owner) => DICTIONARY_TYPES.has(owner))) {
    // A dictionary throws on a null key.
    return mayBeNull(name) || hasNullableValue(name) ? undefined : { call, name, rule, comparer };
  }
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
