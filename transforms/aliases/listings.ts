// `Enum.GetValues` and `GetNames`, which list a value once for each of its names.
import {
  callAround,
  callParts,
  type Change,
  type Context,
  type EnumMember,
  type EnumType,
  type Model,
  type Report,
  type SyntaxNode,
  typeGivenTo,
  typeInTypeof,
  withParentheses,
} from "../../src/authoring.js";
import { listed } from "../lists.js";
import { likewise, namesOfValue } from "./name-choice.js";
import { type Harm, harmOf } from "./repeats.js";

export const LISTING_METHODS: readonly string[] = ["GetValues", "GetNames", "GetEnumValues", "GetEnumNames"];

export interface Listing {
  readonly node: SyntaxNode;
  readonly type: EnumType;
  readonly listsNames: boolean;
}

const CONSEQUENCES: Readonly<Record<Harm, string>> = {
  throws: "so adding each as a key throws",
  shownTwice: "so the same entry shows twice",
  shifted: "so the entries after it no longer stand at their values",
  nameStored: "and each time it has the same name, at the runtime's choice",
  nameShown: "and each time it has the same name, at the runtime's choice",
  kept: "so this list has a repeat",
  bothNames: "so this shows one choice under several names",
};
/** For what `Distinct()` would not cure. */
const OTHER_REMEDIES: Readonly<Partial<Record<Harm, string>>> = {
  shifted: "Use Enum.GetName, or a cast.",
  nameStored: "Use Enum.GetNames to get every name, or give the variable the enum's type to pin one.",
};
const MILD_HARMS: readonly Harm[] = ["kept", "bothNames", "nameShown"];

export function listingAt(model: Model, node: SyntaxNode): Listing | undefined {
  const call = callParts(node);
  if (!call || !LISTING_METHODS.includes(call.name)) return undefined;
  const typeSyntax = call.name.startsWith("GetEnum") ? typeInTypeof(call.receiver) : typeGivenTo(call);
  const type = model.typeNamedBy(typeSyntax).enum;
  const owner = type && model.callOf(node)?.method.owner?.fullName;
  if (!type || (owner !== "System.Enum" && owner !== "System.Type")) return undefined;
  return { node, type, listsNames: call.name.endsWith("Names") };
}

/** A finding, if the repeats in a listing matter to the code that takes it. */
export function repeatIn(context: Context, listing: Listing): Report | undefined {
  const { model } = context;
  const { node, type, listsNames } = listing;
  const [example, ...others] = repeatedMembersOf(model, type);
  const harm = example && harmOf(model, node, listsNames ? "names" : "values");
  if (!example || !harm) return undefined;

  const names = listed(namesOfValue(example), "and") + likewise(others.length);
  const fact = `This lists ${type.name} ${example.value} once for each of ${names}, ${CONSEQUENCES[harm]}.`;
  const otherRemedy = OTHER_REMEDIES[harm];
  const edits = listsNames || otherRemedy ? undefined : withDistinct(context, listing);
  const advice = otherRemedy ?? "List the values with Distinct().";
  return {
    at: node,
    severity: MILD_HARMS.includes(harm) ? "info" : "warning",
    message: `${fact} ${edits ? "The fix adds Distinct(), which is unsafe because it drops entries." : advice}`,
    fix: edits && { safety: "unsafe", edits },
  };
}

/** The first member of each value that has several names in the project's targets. */
function repeatedMembersOf(model: Model, type: EnumType): EnumMember[] {
  const groups = type.values.map((value) => type.membersWithValue(value).filter((member) => model.isAvailable(member)));
  return groups.flatMap((members) => (members.length > 1 ? members.slice(0, 1) : []));
}

/** Undefined unless LINQ is in scope, and what takes the list takes any sequence of the enum. */
function withDistinct({ model, edit }: Context, { node, type }: Listing): Change | undefined {
  if (edit.qualifierFor(model.findType("System.Linq.Enumerable"), node) !== "Enumerable") return undefined;
  const list = typedListAround(model, node, type);
  if (list) {
    const distinct = list.kind === "cast_expression" ? `(${list.text}).Distinct()` : `${list.text}.Distinct()`;
    return takesSequence(model, list) ? edit.replace(list, distinct) : undefined;
  }
  // Over the untyped array, a `var` is an `object` and must stay one.
  const loop = node.parent?.kind === "foreach_statement" ? node.parent : undefined;
  const itemType = loop?.field("type");
  if (!itemType) return undefined;
  const typeName = model.typeNamedBy(itemType).enum === type && itemType.text !== "var" ? itemType.text : "object";
  return edit.insertAfter(node, `.Cast<${typeName}>().Distinct()`);
}

/** The listing as a sequence of its enum: the generic call itself, or the cast or `Cast<E>()` around the plain one. */
function typedListAround(model: Model, call: SyntaxNode, type: EnumType): SyntaxNode | undefined {
  const { parent } = call;
  const cast = parent?.kind === "cast_expression" ? withParentheses(parent) : callAround(call);
  const isCast = parent?.kind === "cast_expression" || /^(?:Cast|OfType)$/.test(parent?.name ?? "");
  const list = isCast ? cast : call;
  return list && model.typeOf(list).arg(0).enum === type ? list : undefined;
}

function takesSequence(model: Model, list: SyntaxNode): boolean {
  const consumer = list.parent;
  if (consumer?.kind === "foreach_statement" || consumer?.kind === "from_clause") return true;
  const call = callAround(list);
  const parameter = call && model.callOf(call)?.arguments.find(({ value }) => value === list)?.parameter;
  return parameter?.type.is("System.Collections.Generic.IEnumerable`1") === true;
}
