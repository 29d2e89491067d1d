/** How the catalog spells types and members: as JSON arrays, with what is usual left out. */
import type {
  Availability,
  ConstantValue,
  MetadataMember,
  MetadataParameter,
  MetadataType,
  MetadataTypeParameter,
} from "../types.js";
import { decodeReference, encodeReference, type ReferenceRecord } from "./type-references.js";

type TypeParameterRecord = [name: string, variance: MetadataTypeParameter["variance"], constraints: ReferenceRecord[]];
type ParameterRecord = [name: string, type: ReferenceRecord, flags?: number, capturesTextOf?: string];
/** JSON has no bigint, NaN or infinity, so a value is text after a letter: `i` integer, `f` real or `s` string. */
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
const TYPE_FLAGS = ["isStatic", "isFlags", "isInterpolatedStringHandler", "isObsolete", "isExperimental"] as const;
const MEMBER_KINDS = ["field", "property", "event", "method"] as const;
const MEMBER_FLAGS = ["isStatic", "isProtected", "isOverride", "isExtension", "isObsolete", "isExperimental"] as const;
const PASSINGS = ["value", "ref", "out", "in"] as const;
const PARAMETER_FLAGS = ["isOptional", "isParams"] as const;
/** The low bits of `flags` hold the kind, and those above them the booleans. */
const KIND_BITS = 3;
const KIND_MASK = (1 << KIND_BITS) - 1;
const STATIC_EXTENSION = flagBit(MEMBER_FLAGS.length);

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
  const flags = packFlags(MEMBER_KINDS.indexOf(member.kind), MEMBER_FLAGS, member);
  const record: MemberRecord = [
    member.isStaticExtension ? flags | STATIC_EXTENSION : flags,
    encodeReference(member.type),
    member.availability === owner.availability ? 0 : member.availability,
    member.parameters.map(encodeParameter),
    member.typeParameters.map(encodeTypeParameter),
  ];
  if (member.constant !== undefined) record.push(encodeConstant(member.constant));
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
  if (record.startsWith("i")) return BigInt(text);
  if (record.startsWith("f")) return Number(text);
  return text;
}

function flagBit(index: number): number {
  return 1 << (KIND_BITS + index);
}

function packFlags<Name extends string>(
  kind: number,
  names: readonly Name[],
  source: Readonly<Record<Name, boolean>>,
): number {
  let flags = kind;
  for (const [index, name] of names.entries()) {
    if (source[name]) flags |= flagBit(index);
  }
  return flags;
}

function unpackFlags<Name extends string>(flags: number, names: readonly Name[]): Record<Name, boolean> {
  const values = {} as Record<Name, boolean>;
  for (const [index, name] of names.entries()) values[name] = (flags & flagBit(index)) !== 0;
  return values;
}

/** Drops the empty items from the end of a record. The first two items of every record are required. */
function trim<Items extends unknown[]>(record: Items): Items {
  const isEmpty = (item: unknown): boolean => item === 0 || item === "" || (Array.isArray(item) && item.length === 0);
  while (record.length > 2 && isEmpty(record.at(-1))) record.pop();
  return record;
}
