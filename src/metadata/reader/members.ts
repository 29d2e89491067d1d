import { addTo } from "../../collections.js";
import { EVERYWHERE, type MetadataMember, type MetadataParameter, type TypeReference } from "../types.js";
import { readConstant } from "./constants.js";
import { Attribute, type Attributes, type Module, NO_ATTRIBUTES } from "./module.js";
import type { Handle } from "./schema.js";
import { readTypeParameters, readTypeReference, Signature, type Slot } from "./signatures.js";

const Access = { mask: 7, protected: 4, public: 6 };
const MemberFlag = { static: 0x10, literal: 0x40, virtual: 0x40, newSlot: 0x100, runtimeSpecialField: 0x400 };
const ParameterFlag = { in: 1, out: 2, optional: 0x10 };

export interface MemberRow extends Handle {
  table: "Field" | "MethodDef" | "Property" | "Event";
  /** The field's or the method's flags; for a property or an event, those of its accessor. */
  flags: number;
  /** The most visible accessor of a property or an event. */
  accessor?: number;
  /** The hidden type that has the member, if it comes from an extension block. */
  group?: Handle;
}

export function isStaticRow({ flags }: MemberRow): boolean {
  return (flags & MemberFlag.static) !== 0;
}

/** The rows of a type's visible members, by the name C# knows them under. No signature is decoded but a property's head. */
export function listMembers(module: Module, type: Handle): Map<string, MemberRow[]> {
  const members = new Map<string, MemberRow[]>();
  const add = (name: string, member: MemberRow): void => {
    if (!name.startsWith("<")) addTo(members, name, member);
  };

  const fields = module.table("Field");
  for (const row of module.table("TypeDef").run(type.row, "fields")) {
    const flags = fields.number(row, "flags");
    if (isVisible(flags) && !(flags & MemberFlag.runtimeSpecialField))
      add(fields.string(row, "name"), { table: "Field", row, flags });
  }

  const methods = module.table("MethodDef");
  const accessors = new Set<number>();
  const addWithAccessors = (table: "Property" | "Event", row: number, name: string): void => {
    const own = accessorsOf(module, { table, row });
    for (const { accessor } of own) accessors.add(accessor);
    if (own[0] && isVisible(own[0].flags)) add(name, { table, row, ...own[0] });
  };
  for (const map of module.table("PropertyMap").rowsWith("type", type)) {
    for (const row of module.table("PropertyMap").run(map, "properties"))
      addWithAccessors("Property", row, propertyName(module, type, row));
  }
  for (const map of module.table("EventMap").rowsWith("type", type)) {
    for (const row of module.table("EventMap").run(map, "events"))
      addWithAccessors("Event", row, module.table("Event").string(row, "name"));
  }

  for (const row of module.table("TypeDef").run(type.row, "methods")) {
    const flags = methods.number(row, "flags");
    if (!isVisible(flags) || accessors.has(row)) continue;
    const name = methods.string(row, "name");
    if (name !== ".cctor") add(name, { table: "MethodDef", row, flags });
  }
  return members;
}

/** The type of an enum's one instance field. */
export function readUnderlyingType(module: Module, type: Handle): TypeReference | undefined {
  const fields = module.table("Field");
  const row = module
    .table("TypeDef")
    .run(type.row, "fields")
    .find((field) => !(fields.number(field, "flags") & MemberFlag.static));
  return row === undefined ? undefined : new Signature(module, fields.number(row, "signature")).field(NO_ATTRIBUTES);
}

export function readMember(module: Module, name: string, source: MemberRow): MetadataMember {
  const { table, row, flags } = source;
  const attributes = module.attributes(source);
  const member: MetadataMember = {
    ...unknownMember(name),
    isStatic: isStaticRow(source),
    isProtected: (flags & Access.mask) !== Access.public,
    isOverride: table !== "Field" && isOverride(module, source.accessor ?? row, flags),
    isExtension: attributes.has(Attribute.extension),
    // The compiler marks what needs a newer language as obsolete, to stop older compilers only.
    isObsolete: attributes.has(Attribute.obsolete) && !attributes.has(Attribute.compilerFeatureRequired),
  };
  switch (table) {
    case "Field":
      member.type = new Signature(module, module.table(table).number(row, "signature")).field(attributes);
      if (flags & MemberFlag.literal) member.constant = readConstant(module, row);
      return member;
    case "Event":
      return {
        ...member,
        kind: "event",
        type: readTypeReference(module, module.table(table).handle(row, "type"), attributes),
      };
    case "Property":
      return {
        ...member,
        kind: "property",
        ...readSignature(module, module.table(table).number(row, "signature"), source.accessor!, attributes),
      };
    case "MethodDef": {
      const signature = readSignature(module, module.table(table).number(row, "signature"), row);
      return { ...member, kind: "method", ...signature, typeParameters: readTypeParameters(module, source) };
    }
  }
}

/** A member of which only the name is known. */
export function unknownMember(name: string): MetadataMember {
  return {
    name,
    kind: "field",
    isStatic: false,
    isProtected: false,
    isOverride: false,
    isExtension: false,
    isObsolete: false,
    type: { kind: "unknown" },
    parameters: [],
    typeParameters: [],
    availability: EVERYWHERE,
  };
}

function isVisible(flags: number): boolean {
  return (flags & Access.mask) >= Access.protected;
}

function isOverride(module: Module, method: number, flags: number): boolean {
  if (!(flags & MemberFlag.virtual) || flags & MemberFlag.static) return false;
  // An override with a covariant result takes a new slot.
  return (
    !(flags & MemberFlag.newSlot) ||
    module.attributes({ table: "MethodDef", row: method }).has(Attribute.preserveBaseOverrides)
  );
}

/** The most visible comes first. */
function accessorsOf(module: Module, owner: Handle): { accessor: number; flags: number }[] {
  const semantics = module.table("MethodSemantics");
  return semantics
    .rowsWith("owner", owner)
    .map((row) => semantics.number(row, "method"))
    .map((accessor) => ({ accessor, flags: module.table("MethodDef").number(accessor, "flags") }))
    .sort((left, right) => (right.flags & Access.mask) - (left.flags & Access.mask));
}

function propertyName(module: Module, type: Handle, row: number): string {
  const properties = module.table("Property");
  const name = properties.string(row, "name");
  if (new Signature(module, properties.number(row, "signature")).parameterCount() === 0) return name;
  return module.argumentsOf(module.attributes(type), Attribute.defaultMember)?.text() === name ? "this[]" : name;
}

/** Names and attributes of parameters are kept with a method, so a property borrows those of an accessor. */
function readSignature(
  module: Module,
  offset: number,
  method: number,
  ofResult?: Attributes,
): Pick<MetadataMember, "type" | "parameters"> {
  const rows: (number | undefined)[] = [];
  for (const row of module.table("MethodDef").run(method, "parameters"))
    rows[module.table("Param").number(row, "position")] = row;
  const attributesOf = (row: number | undefined): Attributes =>
    row ? module.attributes({ table: "Param", row }) : NO_ATTRIBUTES;

  const signature = new Signature(module, offset);
  const count = signature.parameterCount();
  const { type } = signature.slot(ofResult ?? attributesOf(rows[0]));
  const parameters = [];
  for (let position = 1; position <= count; position++) {
    const attributes = attributesOf(rows[position]);
    parameters.push(readParameter(module, rows[position], signature.slot(attributes), attributes));
  }
  return { type, parameters };
}

function readParameter(module: Module, row: number | undefined, slot: Slot, attributes: Attributes): MetadataParameter {
  const flags = row ? module.table("Param").number(row, "flags") : 0;
  const parameter: MetadataParameter = {
    name: row ? module.table("Param").string(row, "name") : "",
    type: slot.type,
    passing: slot.isByReference ? referenceKind(flags, attributes) : "value",
    isOptional: (flags & ParameterFlag.optional) !== 0,
    isParams: attributes.has(Attribute.paramArray) || attributes.has(Attribute.paramCollection),
  };
  const captured = module.argumentsOf(attributes, Attribute.callerArgumentExpression)?.text();
  if (captured) parameter.capturesTextOf = captured;
  return parameter;
}

function referenceKind(flags: number, attributes: Attributes): MetadataParameter["passing"] {
  if ((flags & (ParameterFlag.in | ParameterFlag.out)) === ParameterFlag.out) return "out";
  return attributes.has(Attribute.isReadOnly) || attributes.has(Attribute.requiresLocation) ? "in" : "ref";
}
