// The ways in which a value gets stored, and how code shows each of them.
import type { TypeDefinition } from "../../semantics/symbols.js";
import { callOfArgument, callParts, withoutParentheses } from "../../syntax/expressions.js";
import type { SyntaxNode } from "../../syntax/node.js";
import { wholeNameOf } from "../references/dotted-names.js";

export interface Store {
  readonly description: string;
  /** What it keeps of an enum's value. For most, that depends on their setup. */
  readonly keeps: "names" | "numbers" | "either";
  /** The lower, the surer the sign. */
  readonly rank: number;
}

export const STORES = {
  entityFramework: { description: "an Entity Framework model", keeps: "either", rank: 0 },
  unity: { description: "a Unity field", keeps: "numbers", rank: 1 },
  serializer: { description: "a serializer", keeps: "either", rank: 2 },
  parse: { description: "a Parse", keeps: "names", rank: 3 },
  setting: { description: "a setting", keeps: "either", rank: 4 },
  castToNumber: { description: "a cast to a number", keeps: "numbers", rank: 5 },
  castFromNumber: { description: "a cast from a number", keeps: "numbers", rank: 6 },
} as const satisfies Record<string, Store>;

type StoresByName = readonly (readonly [RegExp, Store])[];

const BY_ATTRIBUTE: StoresByName = [
  [/^(?:Table|Column|Key|Owned|ComplexType|EntityTypeConfiguration)$/, STORES.entityFramework],
  [/^(?:SerializeField|SerializeReference)$/, STORES.unity],
  [/^(?:UserScopedSetting|ApplicationScopedSetting|ConfigurationProperty)$/, STORES.setting],
  [
    /^(?:Json|Xml|Bson|Proto|Yaml|MessagePack)|^(?:DataContract|DataMember|EnumMember|Serializable)$/,
    STORES.serializer,
  ],
];

/** Generic types and methods that take the stored type. */
const BY_GENERIC_NAME: StoresByName = [
  [
    /^(?:DbSet|Entity|IEntityTypeConfiguration|EntityTypeBuilder|EnumTo(?:String|Number)Converter)$/,
    STORES.entityFramework,
  ],
  [/Serializ|Deserializ|FromJson|^JsonStringEnumConverter$/, STORES.serializer],
  [/^(?:IOptions\w*|Configure|AddOptions|GetValue)$/, STORES.setting],
];

const NOT_STORED = /^(?:NotMapped|JsonIgnore|XmlIgnore|NonSerialized|IgnoreDataMember|BsonIgnore)$/;
const UNITY_BASE = /\b(?:MonoBehaviour|ScriptableObject|NetworkBehaviour)\b/;
const SETTINGS_TYPE = /(?:Settings?|Preferences|Config|Configuration)$/;

function storeNamed(name: string | undefined, table: StoresByName): Store | undefined {
  return table.find(([pattern]) => pattern.test(name ?? ""))?.[1];
}

function attributeNamesOf(declaration: SyntaxNode): string[] {
  const attributes = declaration.childrenOf("attribute_list").flatMap((list) => list.childrenOf("attribute"));
  return attributes.map(({ name = "" }) => name.replace(/Attribute$/, ""));
}

export function storeOfAttributes(declaration: SyntaxNode): Store | undefined {
  const names = attributeNamesOf(declaration).filter((name) => !NOT_STORED.test(name));
  return names.map((name) => storeNamed(name, BY_ATTRIBUTE)).find(Boolean);
}

export function isMarkedAsNotStored(member: SyntaxNode): boolean {
  return attributeNamesOf(member).some((name) => NOT_STORED.test(name));
}

/** The store that a field or property shows, by its own attributes or by the type that declares it. */
export function storeOfHolder(member: SyntaxNode, holder: TypeDefinition): Store | undefined {
  const marked = [member, ...holder.declarations].map(storeOfAttributes).find(Boolean);
  if (marked || !isOpen(member)) return marked;
  if (isUnityObject(holder)) return member.kind === "field_declaration" ? STORES.unity : undefined;
  return SETTINGS_TYPE.test(holder.name) ? STORES.setting : undefined;
}

function isUnityObject(type: TypeDefinition): boolean {
  // Code that does not compile may derive in a circle.
  const lineage = new Set([type]);
  for (const each of lineage) lineage.add(each.base()?.definition ?? each);
  const parts = [...lineage].flatMap(({ declarations }) => declarations);
  return parts.some((part) => UNITY_BASE.test(part.child("base_list")?.text ?? ""));
}

/** Serializers pass over private members unless an attribute says otherwise. */
export function isOpen(member: SyntaxNode): boolean {
  return member.kind === "parameter" || member.has("public") || member.has("internal");
}

/**
 * The store that is handed a type at this mention of it, as in `DbSet<Order>` or `Enum.Parse(typeof(Status), text)`.
 */
export function storeTakingType(mention: SyntaxNode, isEnum: boolean): Store | undefined {
  const type = wholeNameOf(mention);
  const taker = nameOfTaker(type);
  if (isEnum && /^(?:Try)?Parse/.test(taker ?? "")) return STORES.parse;
  const isCast = type.role === "type" && type.parent?.kind === "cast_expression";
  if (isEnum && isCast && isReadFromOutside(type.parent.field("value"))) return STORES.castFromNumber;
  if (taker === "Get" && /Section|[cC]onfig/.test(type.ancestor("invocation_expression")?.text ?? "")) {
    return STORES.setting;
  }
  return storeNamed(taker, BY_GENERIC_NAME);
}

/** The result of a call or an indexer, as in `(Status)reader.GetInt32(0)`. */
function isReadFromOutside(value: SyntaxNode | undefined): boolean {
  const kind = value && withoutParentheses(value).kind;
  return kind === "invocation_expression" || kind === "element_access_expression";
}

/** The outermost generic name around a type, or else what takes its `typeof` or its `out` variable. */
function nameOfTaker(type: SyntaxNode): string | undefined {
  let generic: SyntaxNode | undefined;
  for (let node = type.parent; node && /_type$|_name$|^type_argument_list$/.test(node.kind); node = node.parent) {
    if (node.kind === "generic_name") generic = node;
  }
  if (generic) return generic.name;

  const holder = type.parent;
  const isArgument = holder?.kind === "typeof_expression" || holder?.kind === "declaration_expression";
  const call = isArgument && holder.parent ? callOfArgument(holder.parent) : undefined;
  return call && (callParts(call)?.name ?? call.field("type")?.name ?? call.name);
}
