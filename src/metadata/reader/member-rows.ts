import { addTo } from "../../collections.js";
import { isGeneratedName } from "../names.js";
import { accessOf, FieldAttributes, isVisibleMember } from "./flags.js";
import { Attribute, type Module } from "./module.js";
import type { Handle } from "./schema.js";
import { Signature } from "./signatures.js";

export interface MemberRow extends Handle {
  table: "Field" | "MethodDef" | "Property" | "Event";
  /** The field's or the method's flags; for a property or an event, those of its accessor. */
  flags: number;
  /** The most visible accessor of a property or an event. */
  accessor?: number;
  /** The hidden type that has the member, if it comes from an extension block. */
  group?: Handle;
}

interface Accessor {
  readonly row: number;
  readonly flags: number;
}

/** The rows of a type's visible members, by the name that C# knows them under. */
export function listMembers(module: Module, type: Handle): Map<string, MemberRow[]> {
  const members = new Map<string, MemberRow[]>();
  const accessorRows = new Set<number>();

  function add(name: string, member: MemberRow): void {
    if (!isGeneratedName(name)) addTo(members, name, member);
  }

  function addWithAccessors(name: string, table: "Property" | "Event", row: number): void {
    const accessors = accessorsOf(module, { table, row });
    for (const accessor of accessors) accessorRows.add(accessor.row);
    const [mostVisible] = accessors;
    if (!mostVisible || !isVisibleMember(mostVisible.flags)) return;
    add(name, { table, row, accessor: mostVisible.row, flags: mostVisible.flags });
  }

  const fields = module.table("Field");
  for (const row of module.table("TypeDef").run(type.row, "fields")) {
    const flags = fields.number(row, "flags");
    // The field with a special name is an enum's `value__`.
    if (!isVisibleMember(flags) || flags & FieldAttributes.runtimeSpecialName) continue;
    add(fields.string(row, "name"), { table: "Field", row, flags });
  }

  for (const row of propertyRows(module, type)) addWithAccessors(propertyName(module, type, row), "Property", row);
  for (const row of eventRows(module, type)) addWithAccessors(module.table("Event").string(row, "name"), "Event", row);

  const methods = module.table("MethodDef");
  for (const row of module.table("TypeDef").run(type.row, "methods")) {
    const flags = methods.number(row, "flags");
    if (!isVisibleMember(flags) || accessorRows.has(row)) continue;
    const name = methods.string(row, "name");
    if (name !== ".cctor") add(name, { table: "MethodDef", row, flags });
  }
  return members;
}

function propertyRows(module: Module, type: Handle): number[] {
  const map = module.table("PropertyMap");
  return map.rowsWith("type", type).flatMap((row) => map.run(row, "properties"));
}

function eventRows(module: Module, type: Handle): number[] {
  const map = module.table("EventMap");
  return map.rowsWith("type", type).flatMap((row) => map.run(row, "events"));
}

/** The accessors of a property or an event, the most visible first. */
function accessorsOf(module: Module, owner: Handle): Accessor[] {
  const semantics = module.table("MethodSemantics");
  const accessors = semantics.rowsWith("owner", owner).map((link): Accessor => {
    const row = semantics.number(link, "method");
    return { row, flags: module.table("MethodDef").number(row, "flags") };
  });
  return accessors.sort((left, right) => accessOf(right.flags) - accessOf(left.flags));
}

/** An indexer is a property that has parameters and that its type names as its default member. */
function propertyName(module: Module, type: Handle, row: number): string {
  const properties = module.table("Property");
  const name = properties.string(row, "name");
  if (new Signature(module, properties.number(row, "signature")).parameterCount() === 0) return name;
  const defaultMember = module.argumentsOf(module.attributes(type), Attribute.defaultMember)?.text();
  return defaultMember === name ? "this[]" : name;
}
