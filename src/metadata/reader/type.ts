import { addTo, obtain } from "../../collections.js";
import { isGeneratedName } from "../names.js";
import {
  EVERYWHERE,
  type MetadataMember,
  type MetadataType,
  type MetadataTypeParameter,
  type TypeReference,
} from "../types.js";
import { asUnderlying } from "./constants.js";
import { listBlockMembers, readBlockMember } from "./extension-blocks.js";
import { damaged } from "./file.js";
import { isStaticClass, isVisibleNested, TypeAttributes } from "./flags.js";
import { listMembers, type MemberRow } from "./member-rows.js";
import { readMember, readUnderlyingType, unknownMember } from "./members.js";
import { Attribute, type Module } from "./module.js";
import type { Handle } from "./schema.js";
import { readTypeList, readTypeParameters, readTypeReference } from "./signatures.js";
import { isExperimental, isObsolete } from "./warnings.js";

const KIND_BY_BASE = new Map<string, MetadataType["kind"]>([
  ["System.Enum", "enum"],
  ["System.ValueType", "struct"],
  ["System.MulticastDelegate", "delegate"],
]);

/** Runs a read of the file, and answers undefined if the file turns out to be bad. */
export type Guard = <Result>(read: () => Result) => Result | undefined;

/** A type of an assembly. The constructor throws on damage; damage that shows later makes members unknown. */
export class DefinedType implements MetadataType {
  readonly kind: MetadataType["kind"];
  readonly isStatic: boolean;
  readonly isFlags: boolean;
  readonly isInterpolatedStringHandler: boolean;
  readonly isObsolete: boolean;
  readonly isExperimental: boolean;
  readonly typeParameters: readonly MetadataTypeParameter[];
  readonly base: TypeReference | undefined;
  readonly interfaces: readonly TypeReference[];
  readonly underlyingType: string | undefined;
  readonly nestedTypes: readonly string[];
  readonly availability = EVERYWHERE;
  /** The TypeDef row of each nested type, by simple name. */
  readonly nestedRows: ReadonlyMap<string, number>;
  private readonly handle: Handle;
  private memberRows: Map<string, MemberRow[]> | undefined;
  private readonly decoded = new Map<string, readonly MetadataMember[]>();

  constructor(
    readonly fullName: string,
    row: number,
    private readonly module: Module,
    private readonly guard: Guard,
  ) {
    const handle: Handle = { table: "TypeDef", row };
    this.handle = handle;
    const flags = module.table("TypeDef").number(row, "flags");
    const base = module.table("TypeDef").handle(row, "base");
    const attributes = module.attributes(handle);
    this.base = base.row === 0 ? undefined : readTypeReference(module, base, attributes);
    this.kind = flags & TypeAttributes.interface ? "interface" : kindOf(fullName, this.base);
    this.isStatic = isStaticClass(flags);
    this.isFlags = attributes.has(Attribute.flags);
    this.isInterpolatedStringHandler = attributes.has(Attribute.interpolatedStringHandler);
    this.isObsolete = isObsolete(attributes);
    this.isExperimental = isExperimental(attributes);
    this.typeParameters = readTypeParameters(module, handle);
    this.interfaces = readTypeList(module, "InterfaceImpl", handle);
    this.nestedRows = listNestedTypes(module, handle);
    this.nestedTypes = [...this.nestedRows.keys()];
    this.underlyingType = this.kind === "enum" ? this.readEnum() : undefined;
  }

  memberNames(): readonly string[] {
    return [...(this.rows()?.keys() ?? [])];
  }

  members(name: string): readonly MetadataMember[] {
    const rows = this.rows();
    if (rows && !rows.has(name)) return [];
    return obtain(this.decoded, name, () => {
      const members = this.guard(() => rows?.get(name)?.map((row) => this.readMember(name, row)));
      // An unreadable member needs a placeholder, or a lookup would go on to a base class and find the wrong one.
      return members ?? [unknownMember(name)];
    });
  }

  private rows(): Map<string, MemberRow[]> | undefined {
    this.memberRows ??= this.guard(() => this.listRows());
    return this.memberRows;
  }

  private listRows(): Map<string, MemberRow[]> {
    const rows = listMembers(this.module, this.handle);
    if (!this.isStatic) return rows;
    for (const [name, row] of listBlockMembers(this.module, this.handle)) addTo(rows, name, row);
    return rows;
  }

  private readMember(name: string, row: MemberRow): MetadataMember {
    return row.group ? readBlockMember(this.module, name, row, row.group) : readMember(this.module, name, row);
  }

  /** Reads all members at once, as an enum that lacks some is worse than an unknown one. Gives the underlying type. */
  private readEnum(): string {
    const underlying = readUnderlyingType(this.module, this.handle);
    if (underlying?.kind !== "named") throw damaged("an enum has no underlying type");
    this.memberRows = listMembers(this.module, this.handle);
    for (const [name, rows] of this.memberRows) {
      const stored = rows.map((row) => readMember(this.module, name, row));
      const members = stored.map((member) => ({ ...member, constant: asUnderlying(member.constant, underlying.name) }));
      this.decoded.set(name, members);
    }
    return underlying.name;
  }
}

function kindOf(fullName: string, base: TypeReference | undefined): MetadataType["kind"] {
  if (base?.kind !== "named" || fullName === "System.Enum") return "class";
  return KIND_BY_BASE.get(base.name) ?? "class";
}

function listNestedTypes(module: Module, enclosing: Handle): Map<string, number> {
  const nested = new Map<string, number>();
  const types = module.table("TypeDef");
  for (const [name, { row }] of module.nestedTypes(enclosing)) {
    if (!isVisibleNested(types.number(row, "flags"))) continue;
    // Working out the full name throws if a damaged file nests a type in itself, which would make the tree endless.
    module.typeName({ table: "TypeDef", row });
    const hasSeparator = name.includes(".") || name.includes("+");
    if (!isGeneratedName(name) && !hasSeparator) nested.set(name, row);
  }
  return nested;
}
