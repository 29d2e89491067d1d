// Looks for a sign that an enum's values outlive the program, in a database, a file or a message.
// Packages are often not restored, so attributes and base types count by their names. That is good enough to choose a
// severity, and no fix rests on it.
import { compareText } from "../../collections.js";
import { relativeName } from "../../paths.js";
import type { EnumType } from "../../semantics/enums/enum-type.js";
import { integerTypeOf } from "../../semantics/integers.js";
import type { Model } from "../../semantics/model.js";
import { spansOf } from "../../semantics/questions/qualified-names.js";
import type { TypeDefinition } from "../../semantics/symbols.js";
import { callParts } from "../../syntax/expressions.js";
import type { SyntaxNode } from "../../syntax/node.js";
import { wholeNameOf } from "../references/dotted-names.js";
import { findReferences } from "../references/find-references.js";
import { isSameType } from "../references/identity.js";
import type { Reference } from "../references/reference.js";
import {
  isMarkedAsNotStored,
  isOpen,
  type Store,
  STORES,
  storeOfAttributes,
  storeOfHolder,
  storeTakingType,
} from "./stores.js";

export interface StorageSign {
  /** Such as `an Entity Framework model`. */
  readonly description: string;
  /** Such as `Data/Order.cs:12`. */
  readonly place: string;
}

interface Sign {
  readonly store: Store;
  readonly model: Model;
  readonly at: SyntaxNode;
}

/** How many types deep an enum may lie in one that is stored. */
const MAX_DEPTH = 3;
const INTEGER_CONVERSION = /\(\s*(?:u?int|u?long|u?short|s?byte)\??\s*\)|\bTo(?:U?Int\d\d|S?Byte)\b/g;
const TRY_PARSE = /\bEnum\s*\.\s*TryParse\s*\(/g;
const TEST_PATH = /(?:^|[/.])[Tt]ests?[/.]|[a-z]Tests?[/.]/;
const SERIALIZING_CALL = /\b(?:Serialize\w*|ToJson|WriteObject|(?:Post|Put|Write)AsJsonAsync)\b/g;

/** The surest sign that the enum is stored. One outside tests comes first, then one that keeps the `preferred` form. */
export function storageSignOf(model: Model, type: EnumType, preferred: "names" | "numbers"): StorageSign | undefined {
  const signs = [
    ...signsOnDeclaration(model, type),
    ...signsOfType(model, type.definition, 0),
    ...conversionsOf(model, type),
  ];
  const keepsPreferred = ({ store }: Sign): number => Number(store.keeps === preferred || store.keeps === "either");
  const cwd = model.compilation.solution.sources.base?.cwd ?? ".";
  const isInTests = (sign: Sign): number => Number(TEST_PATH.test(relativeName(cwd, sign.model.file.path)));
  const [best] = signs.sort(
    (a, b) =>
      isInTests(a) - isInTests(b) ||
      keepsPreferred(b) - keepsPreferred(a) ||
      a.store.rank - b.store.rank ||
      compareText(a.model.file.path, b.model.file.path),
  );
  if (!best) return undefined;
  const { path, lineMap } = best.model.file;
  const file = relativeName(cwd, path);
  return { description: best.store.description, place: `${file}:${lineMap.positionOf(best.at.start).line}` };
}

function signsOnDeclaration(model: Model, { declaration, members }: EnumType): Sign[] {
  const declarations = [declaration, ...members.map((member) => member.declaration)];
  return declarations.flatMap((at) => {
    const store = at && storeOfAttributes(at);
    return store ? { store, model, at } : [];
  });
}

function namingReferences(model: Model, type: TypeDefinition): Reference[] {
  return findReferences(model, type).filter(({ form, certainty }) => form === "name" && certainty !== "unbound");
}

/** The signs that a type is stored: itself, as a field or property of another, or as the base of another. */
function signsOfType(model: Model, type: TypeDefinition, depth: number): Sign[] {
  const signs: Sign[] = [];
  const holders = new Map<string, { model: Model; holder: TypeDefinition }>();
  const references = namingReferences(model, type);
  for (const reference of references) {
    const { model: there, node: at } = reference;
    if (!at || reference.isDeclaration) continue;
    const member = dataMemberAround(at);
    if (member && isMarkedAsNotStored(member)) continue;
    const holder = member && there.typeAround(at);
    const store = member && holder ? storeOfHolder(member, holder) : storeTakingType(at, depth === 0);
    const heir = wholeNameOf(at).parent?.kind === "base_list" ? there.typeAround(at) : undefined;
    if (heir) holders.set(heir.fullName, { model: there, holder: heir });
    if (store) signs.push({ store, model: there, at });
    else if (member && holder && isOpen(member)) holders.set(holder.fullName, { model: there, holder });
  }
  signs.push(...modelsOf(references).flatMap((there) => serializingCallsIn(there, type)));
  if (depth >= MAX_DEPTH || signs.some(({ store }) => store.keeps === "either")) return signs;
  return [...signs, ...[...holders.values()].flatMap((each) => signsOfType(each.model, each.holder, depth + 1))];
}

/** The instance field, property or record parameter whose type has this name in it. */
function dataMemberAround(name: SyntaxNode): SyntaxNode | undefined {
  let type = name;
  while (type.parent && /(?:_type|_name|^type_argument_list)$/.test(type.parent.kind)) type = type.parent;
  // A property such as `DbSet<Order>` or `IOptions<Layout>` is itself the sign.
  if (type.role !== "type" || storeTakingType(name, false)) return undefined;
  const member = type.parent?.kind === "variable_declaration" ? type.parent.parent : type.parent;
  if (!member || member.has("static") || member.has("const")) return undefined;
  if (member.kind === "parameter") return member.parent?.parent?.kind === "record_declaration" ? member : undefined;
  return member.kind === "field_declaration" || member.kind === "property_declaration" ? member : undefined;
}

/** One model for each file. */
function modelsOf(references: readonly Reference[]): Model[] {
  const byPath = new Map(references.map((reference) => [reference.path, reference]));
  return [...byPath.values()].map(({ model }) => model);
}

/** Calls such as `JsonSerializer.Serialize(order)`, which do not name the type. */
function serializingCallsIn(model: Model, type: TypeDefinition): Sign[] {
  return spansOf(SERIALIZING_CALL, model.view.masked, model.root).flatMap(({ start }) => {
    const at = model.root.nodeAt(start).ancestor("invocation_expression");
    const values = (at && callParts(at)?.values) ?? [];
    const takesType = values.some((value) => model.typeOf(value).mentions((part) => isSameType(type, part.definition)));
    return at && takesType ? { store: STORES.serializer, model, at } : [];
  });
}

/** The first cast and the first `TryParse`, in the files that name the enum or a member that holds it. */
function conversionsOf(model: Model, type: EnumType): Sign[] {
  const references = namingReferences(model, type.definition);
  const holderNames = new Set(references.flatMap(({ node }) => (node && nameOfDataMember(node)) ?? []));
  const models = [...modelsOf(references), ...[...holderNames].flatMap((name) => [...model.othersMentioning(name)])];
  const byPath = new Map(models.map((each) => [each.file.path, each]));
  return [castIn, inferredParseIn].flatMap((find) => {
    for (const there of byPath.values()) {
      const sign = find(there, type);
      if (sign) return sign;
    }
    return [];
  });
}

/** `(int)value` and `Convert.ToInt32(value)`. */
function castIn(model: Model, type: EnumType): Sign | undefined {
  for (const { start } of spansOf(INTEGER_CONVERSION, model.view.masked, model.root)) {
    const at = conversionAt(model, start);
    const value = at && (at.field("value") ?? callParts(at)?.values[0]);
    if (!at || !value || !integerTypeOf(model.typeOf(at).withoutNull)) continue;
    if (isSameType(type.definition, model.nullableEnumOf(value)?.definition)) {
      return { store: STORES.castToNumber, model, at };
    }
  }
  return undefined;
}

/** `Enum.TryParse(text, out status)`, which does not name the enum. */
function inferredParseIn(model: Model, type: EnumType): Sign | undefined {
  for (const { start } of spansOf(TRY_PARSE, model.view.masked, model.root)) {
    const at = model.root.nodeAt(start).ancestor("invocation_expression");
    const result = at && callParts(at)?.values.at(-1);
    if (result && isSameType(type.definition, model.enumOf(result)?.definition)) {
      return { store: STORES.parse, model, at };
    }
  }
  return undefined;
}

function nameOfDataMember(typeName: SyntaxNode): string | undefined {
  const member = dataMemberAround(typeName);
  return member?.name ?? member?.child("variable_declaration")?.child("variable_declarator")?.name;
}

/** A number that only indexes an array or counts a loop is not stored. */
function conversionAt(model: Model, offset: number): SyntaxNode | undefined {
  const node = model.root.nodeAt(offset);
  const conversion = node.kind === "cast_expression" ? node : node.ancestor("invocation_expression");
  const isIndex = conversion?.parent?.parent?.kind === "bracketed_argument_list";
  const isOperand = conversion?.parent?.kind === "binary_expression" && conversion.parent.operator !== "+";
  return isIndex || isOperand ? undefined : conversion;
}
