import { EVERYWHERE, type MetadataMember, type MetadataParameter, type TypeReference } from "../types.js";
import { readConstant } from "./constants.js";
import { FieldAttributes, isPublicMember, isStaticMember, MethodAttributes, ParameterAttributes } from "./flags.js";
import type { MemberRow } from "./member-rows.js";
import { Attribute, type Attributes, type Module, NO_ATTRIBUTES } from "./module.js";
import type { Handle } from "./schema.js";
import { readTypeParameters, readTypeReference, Signature, type Slot } from "./signatures.js";
import { isExperimental, isObsolete, isPlatformSpecific } from "./warnings.js";

/** The type of an enum's one instance field. */
export function readUnderlyingType(module: Module, type: Handle): TypeReference | undefined {
  const fields = module.table("Field");
  const rows = module.table("TypeDef").run(type.row, "fields");
  const row = rows.find((field) => !isStaticMember(fields.number(field, "flags")));
  if (row === undefined) return undefined;
  return new Signature(module, fields.number(row, "signature")).field(NO_ATTRIBUTES);
}

export function readMember(module: Module, name: string, source: MemberRow): MetadataMember {
  const { table, row, flags } = source;
  const attributes = module.attributes(source);
  const member: MetadataMember = {
    ...unknownMember(name),
    isStatic: isStaticMember(flags),
    isProtected: !isPublicMember(flags),
    isOverride: table !== "Field" && isOverride(module, source.accessor ?? row, flags),
    isExtension: attributes.has(Attribute.extension),
    isObsolete: isObsolete(attributes),
    isExperimental: isExperimental(attributes) || (table === "Field" && isPlatformSpecific(attributes)),
  };
  switch (table) {
    case "Field":
      member.type = new Signature(module, module.table(table).number(row, "signature")).field(attributes);
      if (flags & FieldAttributes.literal) member.constant = readConstant(module, row);
      return member;
    case "Event": {
      const type = readTypeReference(module, module.table(table).handle(row, "type"), attributes);
      return { ...member, kind: "event", type };
    }
    case "Property": {
      const signature = readSignature(
        module,
        module.table(table).number(row, "signature"),
        source.accessor!,
        attributes,
      );
      return { ...member, kind: "property", ...signature };
    }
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
    isExperimental: false,
    type: { kind: "unknown" },
    parameters: [],
    typeParameters: [],
    availability: EVERYWHERE,
  };
}

function isOverride(module: Module, method: number, flags: number): boolean {
  if (!(flags & MethodAttributes.virtual) || isStaticMember(flags)) return false;
  if (!(flags & MethodAttributes.newSlot)) return true;
  // An override with a covariant return type takes a new slot, and is marked by an attribute instead.
  return module.attributes({ table: "MethodDef", row: method }).has(Attribute.preserveBaseOverrides);
}

/** Names and attributes of parameters are kept with a method, so a property borrows those of an accessor. */
function readSignature(
  module: Module,
  offset: number,
  method: number,
  returnAttributes?: Attributes,
): Pick<MetadataMember, "type" | "parameters"> {
  // By position, where 0 is the return value. A parameter with no name or attributes may have no row.
  const rows: (number | undefined)[] = [];
  for (const row of module.table("MethodDef").run(method, "parameters")) {
    rows[module.table("Param").number(row, "position")] = row;
  }
  const attributesOf = (row: number | undefined): Attributes =>
    row ? module.attributes({ table: "Param", row }) : NO_ATTRIBUTES;

  const signature = new Signature(module, offset);
  const count = signature.parameterCount();
  const { type } = signature.slot(returnAttributes ?? attributesOf(rows[0]));
  const parameters: MetadataParameter[] = [];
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
    isOptional: (flags & ParameterAttributes.optional) !== 0,
    isParams: attributes.has(Attribute.paramArray) || attributes.has(Attribute.paramCollection),
  };
  const captured = module.argumentsOf(attributes, Attribute.callerArgumentExpression)?.text();
  if (captured) parameter.capturesTextOf = captured;
  return parameter;
}

function referenceKind(flags: number, attributes: Attributes): MetadataParameter["passing"] {
  if (flags & ParameterAttributes.out && !(flags & ParameterAttributes.in)) return "out";
  return attributes.has(Attribute.isReadOnly) || attributes.has(Attribute.requiresLocation) ? "in" : "ref";
}
