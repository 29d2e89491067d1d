// Follows a list that has repeats, to see whether they do any harm.
import {
  audienceOf,
  callAround,
  callOfArgument,
  type CallParts,
  callParts,
  isLambda,
  type Model,
  parametersOf,
  type SyntaxNode,
  withParentheses,
} from "../../src/authoring.js";

/** From the worst to the mildest. */
const HARMS = ["throws", "shifted", "shownTwice", "nameStored", "bothNames", "nameShown", "kept"] as const;
export type Harm = (typeof HARMS)[number];

/** `names` are all different, until they are parsed. `values` repeat, and so do the `texts` that are made of them. */
type Items = "names" | "values" | "texts";

const KEEPS_ITEMS =
  /^(?:Cast|OfType|Where|(?:Order|Then)(?:By)?(?:Descending)?|Reverse|Skip|To(?:List|Array)|AsEnumerable)$/;
const MAKES_DICTIONARY = /^To(?:Immutable(?:Sorted)?)?Dictionary$/;
const SHOWS_LIST = /^(?:Join|AppendJoin|AddRange|SelectList|MultiSelectList)$/;
const COPIES_LIST = /^(?:List|ObservableCollection|BindingList)$/;
const LIST_SOURCE = /^(?:ItemsSource|DataSource)$/;
const WRITES_ITEM = /^(?:Write(?:Line)?|Append(?:Line|Format)?)$/;
const TESTS_PRESENCE = /^(?:Contains(?:Key)?|TryGetValue|TryAdd|Add|Any|Exists|IndexOf)$/;
const PARSES_NAME = /\b(?:Try)?Parse\b/;
const DICTIONARIES = ["System.Collections.Generic.IDictionary`2", "System.Collections.IDictionary"];
const SETS = ["System.Collections.Generic.ISet`1"];

/** The worst that the repeats in a list do. Undefined where they do nothing, or it is not known what they do. */
export function harmOf(model: Model, expression: SyntaxNode, items: Items, seen = new Set<string>()): Harm | undefined {
  const list = withParentheses(expression);
  const { parent } = list;
  switch (parent?.kind) {
    case "cast_expression":
    case "as_expression":
      return harmOf(model, parent, items, seen);
    case "member_access_expression":
      return harmOfCall(model, callAround(list), items, seen);
    case "element_access_expression":
      return isIndexedByValue(model, parent) ? "shifted" : undefined;
    case "foreach_statement":
      return harmOfLoop(model, parent, items);
    case "from_clause":
      return harmOfQuery(model, parent, items, seen);
    case "argument": {
      const call = callOfArgument(parent);
      if (call && COPIES_LIST.test(call.field("type")?.name ?? "")) return harmOf(model, call, items, seen);
      return isShownBy(call) ? harmOfShowing(items) : undefined;
    }
    case "variable_declarator":
      return harmOfVariable(model, parent, items, seen);
    case "assignment_expression":
      return LIST_SOURCE.test(parent.field("left")?.name ?? "") ? harmOfShowing(items) : harmOfKeeping(items);
    case "return_statement":
    case "arrow_expression_clause":
    case "property_declaration":
      return harmOfKeeping(items);
    default:
      return undefined;
  }
}

function harmOfShowing(items: Items): Harm {
  return items === "names" ? "bothNames" : "shownTwice";
}

/** Texts are made to be shown, while a list of values may only be searched. */
function harmOfKeeping(items: Items): Harm | undefined {
  if (items === "names") return undefined;
  return items === "texts" ? "shownTwice" : "kept";
}

function worstOf(harms: readonly (Harm | undefined)[]): Harm | undefined {
  return HARMS.find((harm) => harms.includes(harm));
}

function isShownBy(call: SyntaxNode | undefined): boolean {
  const name = call && (callParts(call)?.name ?? call.field("type")?.name);
  return SHOWS_LIST.test(name ?? "");
}

/** As in `names[(int)tier]`. */
function isIndexedByValue(model: Model, access: SyntaxNode): boolean {
  const casts = [...(access.field("subscript")?.descendants("cast_expression") ?? [])];
  return casts.some((cast) => cast.fields("value").some((value) => model.enumOf(value)));
}

function harmOfCall(model: Model, call: SyntaxNode | undefined, items: Items, seen: Set<string>): Harm | undefined {
  const parts = call && callParts(call);
  if (!call || !parts) return undefined;
  const [selector] = parts.values;
  if (KEEPS_ITEMS.test(parts.name)) return harmOf(model, call, items, seen);
  if (!selector || usesPosition(selector)) return undefined;
  if (MAKES_DICTIONARY.test(parts.name)) return repeats(items, selector) ? "throws" : undefined;
  if (parts.name !== "Select") return undefined;
  return harmOf(model, call, itemsMadeBy(selector, items), seen);
}

/** A selector such as `(tier, index) => …` tells the repeats apart. */
function usesPosition(selector: SyntaxNode): boolean {
  return isLambda(selector) && parametersOf(selector).length > 1;
}

/** Whether what an expression makes of each item has repeats. */
function repeats(items: Items, made: SyntaxNode): boolean {
  return items !== "names" || PARSES_NAME.test(made.text);
}

function itemsMadeBy(selector: SyntaxNode, items: Items): Items {
  if (items === "names") {
    const body = isLambda(selector) ? selector.field("body") : selector;
    // An object that is made of the name and of its value differs from the others by the name.
    return body && repeats(items, body) && !/^new\b|^\((?=.*,.*\)$)\w+,/.test(body.text) ? "values" : items;
  }
  return /ToString\(|GetName|\$"/.test(selector.text) ? "texts" : items;
}

function harmOfQuery(model: Model, from: SyntaxNode, items: Items, seen: Set<string>): Harm | undefined {
  const query = from.parent;
  const selection = query?.children.at(-1);
  if (!query || selection?.kind !== "select_clause" || query.child("group_clause")) return undefined;
  return harmOf(model, query, itemsMadeBy(selection, items), seen);
}

function harmOfVariable(model: Model, declarator: SyntaxNode, items: Items, seen: Set<string>): Harm | undefined {
  const variable = model.symbolOf(declarator.field("name") ?? declarator);
  if (variable?.kind !== "local") return harmOfKeeping(items);
  const uses = model.usesOf(variable);
  // Two ways may lead to one local, and broken code may define locals in a circle.
  const key = `${declarator.start} ${items}`;
  if (seen.has(key)) return undefined;
  seen.add(key);
  if (uses.some(({ access }) => access !== "read")) return undefined;
  return worstOf(uses.map(({ node }) => harmOf(model, node, items, seen)));
}

function harmOfLoop(model: Model, loop: SyntaxNode, items: Items): Harm | undefined {
  const variable = model.symbolOf(loop.field("left") ?? loop);
  const body = loop.field("body");
  if (variable?.kind !== "local" || !body) return undefined;
  const calls = [...body.descendants("invocation_expression")];
  if (calls.some((call) => skipsRepeats(call, body))) return undefined;

  const holdsItem = itemTestFor(variable.name, body, items);
  const harms = calls.map((call) => harmOfRound(model, callParts(call), items, holdsItem));
  const yields = [...body.descendants("yield_statement")].some((statement) => holdsItem(statement));
  const isBoxed = items === "values" && model.typeOfVariable(variable).is("System.Object");
  const ofNames = isBoxed ? model.usesOf(variable).map(({ node }) => harmOfNaming(model, node)) : [];
  return worstOf([...harms, ...ofNames, yields ? harmOfKeeping(items) : undefined]);
}

/** The item of an untyped loop is an `object`, so nothing else sees that it is turned into a name. */
function harmOfNaming(model: Model, item: SyntaxNode): Harm | undefined {
  const { parent } = item;
  const isInText = parent?.kind === "interpolation" || (parent?.operator === "+" && model.isConcatenation(parent));
  const call = callAround(item);
  const isNamed = call !== undefined && /^(?:ToString|GetName)$/.test(callParts(call)?.name ?? "");
  if (!isNamed && !isInText) return undefined;
  const audience = audienceOf(model, { form: "ToString", node: isNamed ? call : item });
  return audience === "data" ? "nameStored" : "nameShown";
}

/** As in `if (seen.Contains(tier)) continue;`. */
function skipsRepeats(call: SyntaxNode, body: SyntaxNode): boolean {
  if (!TESTS_PRESENCE.test(callParts(call)?.name ?? "")) return false;
  const condition = call.ancestor("if_statement")?.field("condition");
  return condition !== undefined && condition.start >= body.start && call.end <= condition.end;
}

/** Whether an expression is made of the loop's item, or of a local that is, and if wanted whether it repeats too. */
type ItemTest = (expression: SyntaxNode, mustRepeat?: boolean) => boolean;

function itemTestFor(item: string, body: SyntaxNode, items: Items): ItemTest {
  const derived = new Set([item]);
  const repeating = new Set(items === "names" ? [] : [item]);
  const mentions = (expression: SyntaxNode, names: ReadonlySet<string>): boolean =>
    [...expression.descendants("identifier")].some(({ name = "", role }) => role !== "name" && names.has(name));
  const holdsItem: ItemTest = (expression, mustRepeat = false) => {
    if (!mentions(expression, derived)) return false;
    return !mustRepeat || mentions(expression, repeating) || PARSES_NAME.test(expression.text);
  };
  for (const declarator of body.descendants("variable_declarator")) {
    const value = declarator.field("value");
    if (!value || !declarator.name) continue;
    if (holdsItem(value, true)) repeating.add(declarator.name);
    if (holdsItem(value)) derived.add(declarator.name);
  }
  return holdsItem;
}

/** What a call in the body of a loop does with each item. */
function harmOfRound(model: Model, call: CallParts | undefined, items: Items, holdsItem: ItemTest): Harm | undefined {
  if (!call?.values.some((value) => holdsItem(value))) return undefined;
  if (WRITES_ITEM.test(call.name)) return harmOfShowing(items);
  if (call.name !== "Add" || !call.receiver) return undefined;

  const collection = model.typeOf(call.receiver);
  const isAnyOf = (types: readonly string[]): boolean => types.some((type) => model.derivesFrom(collection, type));
  if (isAnyOf(DICTIONARIES)) return call.values.slice(0, 1).some((key) => holdsItem(key, true)) ? "throws" : undefined;
  return isAnyOf(SETS) ? undefined : harmOfShowing(items);
}
