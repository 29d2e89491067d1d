/** How the catalog spells types and members: as JSON arrays, with what is usual left out. */
import type {
  Availability,
  ConstantValue,
  MetadataMember,
  MetadataParameter,
  MetadataType,
  MetadataTypeParameter,
  TypeReference,
} from "../types.js";

/** A plain name; a type's parameter from 0 up, or a method's from -1 down; or a composite, which its first item tells apart. */
type ReferenceRecord =
  | string
  | number
  | [name: string, args: ReferenceRecord[], tupleNames?: readonly (string | null)[]]
  | [rankOrZeroForPointer: number, element: ReferenceRecord];
type TypeParameterRecord = [name: string, variance: MetadataTypeParameter["variance"], constraints: ReferenceRecord[]];
type ParameterRecord = [name: string, type: ReferenceRecord, flags?: number, capturesTextOf?: string];
/** Numbers are text behind a letter for their type, since JSON has no bigint, NaN or infinity. */
type ConstantRecord = string | boolean | null;
/** An availability of 0 stands for that of the declaring type. */
export type MemberRecord = [
  flags: number,
  type: ReferenceRecord,
  availability?: Availability,
  parameters?: ParameterRecord[],
  typeParameters?: TypeParameterRecord[],
  constant?: ConstantRecord,
];
export type HeadRecord = [
  flags: number,
  availability: Availability,
  base?: ReferenceRecord,
  interfaces?: ReferenceRecord[],
  nestedTypes?: readonly string[],
  typeParameters?: TypeParameterRecord[],
  underlyingType?: string,
];

export type TypeHead = Omit<MetadataType, "memberNames" | "members">;

const TYPE_KINDS = ["class", "struct", "interface", "enum", "delegate"] as const;
const TYPE_FLAGS = ["isStatic", "isFlags", "isInterpolatedStringHandler"] as const;
const MEMBER_KINDS = ["field", "property", "event", "method"] as const;
const MEMBER_FLAGS = ["isStatic", "isProtected", "isOverride", "isExtension", "isObsolete"] as const;
const PASSINGS = ["value", "ref", "out", "in"] as const;
const PARAMETER_FLAGS = ["isOptional", "isParams"] as const;
/** The low bits of `flags` hold the kind, and those above them the booleans. */
const KIND_BITS = 3;
const KIND_MASK = (1 << KIND_BITS) - 1;
const STATIC_EXTENSION = 1 << (KIND_BITS + MEMBER_FLAGS.length);

const DYNAMIC = "*";
const UNKNOWN = "?";
const SYSTEM = "System.";

export function encodeHead(type: TypeHead): HeadRecord {
  return trim([
    packFlags(TYPE_KINDS.indexOf(type.kind), TYPE_FLAGS, type),
    type.availability,
    type.base ? encodeReference(type.base) : "",
    type.interfaces.map(encodeReference),
    type.nestedTypes,
    type.typeParameters.map(encodeTypeParameter),
    type.underlyingType ?? "",
  ]);
}

export function decodeHead(fullName: string, record: HeadRecord): TypeHead {
  const [flags, availability, base, interfaces = [], nestedTypes = [], typeParameters = [], underlyingType] = record;
  return {
    fullName,
    kind: TYPE_KINDS[flags & KIND_MASK]!,
    ...unpackFlags(flags, TYPE_FLAGS),
    typeParameters: typeParameters.map(decodeTypeParameter),
    base: base ? decodeReference(base) : undefined,
    interfaces: interfaces.map(decodeReference),
    underlyingType,
    nestedTypes,
    availability,
  };
}

export function encodeMember(member: MetadataMember, owner: TypeHead): MemberRecord {
  const record: MemberRecord = [
    packFlags(MEMBER_KINDS.indexOf(member.kind), MEMBER_FLAGS, member) |
      (member.isStaticExtension ? STATIC_EXTENSION : 0),
    encodeReference(member.type),
    member.availability === owner.availability ? 0 : member.availability,
    member.parameters.map(encodeParameter),
    member.typeParameters.map(encodeTypeParameter),
  ];
  if (member.constant !== undefined) record.push(encodeConstant(member.constant) as string);
  return trim(record);
}

export function decodeMember(name: string, record: MemberRecord, owner: TypeHead): MetadataMember {
  const [flags, type, availability, parameters = [], typeParameters = [], constant] = record;
  return {
    name,
    kind: MEMBER_KINDS[flags & KIND_MASK]!,
    ...unpackFlags(flags, MEMBER_FLAGS),
    ...((flags & STATIC_EXTENSION) !== 0 && { isStaticExtension: true }),
    type: decodeReference(type),
    parameters: parameters.map(decodeParameter),
    typeParameters: typeParameters.map(decodeTypeParameter),
    availability: availability || owner.availability,
    ...(constant !== undefined && { constant: decodeConstant(constant) }),
  };
}

export function encodeReference(type: TypeReference): ReferenceRecord {
  switch (type.kind) {
    case "named": {
      const name = type.name.startsWith(SYSTEM) ? type.name.slice(SYSTEM.length - 1) : type.name;
      if (type.args.length === 0) return name;
      return type.tupleNames
        ? [name, type.args.map(encodeReference), type.tupleNames]
        : [name, type.args.map(encodeReference)];
    }
    case "array":
      return [type.rank, encodeReference(type.element)];
    case "pointer":
      return [0, encodeReference(type.element)];
    case "typeParameter":
      return type.owner === "type" ? type.index : ~type.index;
    case "dynamic":
      return DYNAMIC;
    case "unknown":
      return UNKNOWN;
  }
}

function decodeReference(record: ReferenceRecord): TypeReference {
  if (typeof record === "number")
    return { kind: "typeParameter", owner: record < 0 ? "method" : "type", index: record < 0 ? ~record : record };
  if (record === DYNAMIC) return { kind: "dynamic" };
  if (record === UNKNOWN) return { kind: "unknown" };
  const [first, rest, tupleNames] = typeof record === "string" ? [record, []] : record;
  if (typeof first === "number") {
    const element = decodeReference(rest as ReferenceRecord);
    return first === 0 ? { kind: "pointer", element } : { kind: "array", element, rank: first };
  }
  const name = first.startsWith(".") ? SYSTEM + first.slice(1) : first;
  return {
    kind: "named",
    name,
    args: (rest as ReferenceRecord[]).map(decodeReference),
    ...(tupleNames && { tupleNames }),
  };
}

function encodeTypeParameter({ name, variance, constraints }: MetadataTypeParameter): TypeParameterRecord {
  return [name, variance, constraints.map(encodeReference)];
}

function decodeTypeParameter([name, variance, constraints]: TypeParameterRecord): MetadataTypeParameter {
  return { name, variance, constraints: constraints.map(decodeReference) };
}

export function encodeParameter(parameter: MetadataParameter): ParameterRecord {
  const flags = packFlags(PASSINGS.indexOf(parameter.passing), PARAMETER_FLAGS, parameter);
  return trim([parameter.name, encodeReference(parameter.type), flags, parameter.capturesTextOf ?? ""]);
}

function decodeParameter([name, type, flags = 0, capturesTextOf]: ParameterRecord): MetadataParameter {
  const passing = PASSINGS[flags & KIND_MASK]!;
  return {
    name,
    type: decodeReference(type),
    passing,
    ...unpackFlags(flags, PARAMETER_FLAGS),
    ...(capturesTextOf && { capturesTextOf }),
  };
}

export function encodeConstant(value: ConstantValue): ConstantRecord {
  if (typeof value === "bigint") return `i${value}`;
  if (typeof value === "number") return Object.is(value, -0) ? "f-0" : `f${value}`;
  return typeof value === "string" ? `s${value}` : value;
}

function decodeConstant(record: ConstantRecord): ConstantValue {
  if (typeof record !== "string") return record;
  const text = record.slice(1);
  return record[0] === "i" ? BigInt(text) : record[0] === "f" ? Number(text) : text;
}

function packFlags<Name extends string>(
  kind: number,
  names: readonly Name[],
  source: Readonly<Record<Name, boolean>>,
): number {
  return names.reduce((flags, name, index) => flags | (Number(source[name]) << (KIND_BITS + index)), kind);
}

function unpackFlags<Name extends string>(flags: number, names: readonly Name[]): Record<Name, boolean> {
  const values = {} as Record<Name, boolean>;
  names.forEach((name, index) => (values[name] = ((flags >> (KIND_BITS + index)) & 1) === 1));
  return values;
}

/** Drops the empty items from the end of a record. The first two items of every record are required. */
function trim<Items extends unknown[]>(record: Items): Items {
  const isEmpty = (item: unknown): boolean => item === 0 || item === "" || (Array.isArray(item) && item.length === 0);
  while (record.length > 2 && isEmpty(record.at(-1))) record.pop();
  return record;
}
