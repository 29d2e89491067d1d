import { type AssemblyLeads, isReachedWithoutName, type Leads, wordOfType } from "../clues.js";
import { obtain } from "../collections.js";
import type { Module } from "./module.js";
import { TYPE_DEF_OR_REF } from "./schema.js";
import { Signature } from "./signatures.js";
import { decodeHandle } from "./tables.js";
import type { Guard } from "./type.js";

const ACCESS_MASK = 7;
const PROTECTED = 4;
const LITERAL = 0x40;
const TYPE_SPEC_TAG = 2;

/** For each coded index of a type, pairs of a TypeDef row and the offset of a member's name, which is 0 for a base. */
type Uses = Map<number, number[]>;

/** The names of an assembly's enums, and what leads to each type that its bases and results mention. Members' names are decoded on demand. */
export function readLeads(module: Module, guard: Guard): AssemblyLeads {
  const [types, interfaces] = [module.table("TypeDef"), module.table("InterfaceImpl")];
  const wordOf = (coded: number): string => wordOfType(module.typeName(decodeHandle(TYPE_DEF_OR_REF, coded)));
  const uses: Uses = new Map();
  const addBase = (row: number, coded: number): void => {
    const add = (type: number): void => void obtain(uses, type, () => []).push(row, 0);
    if ((coded & 3) === TYPE_SPEC_TAG) new Signature(module, module.table("TypeSpec").number(coded >> 2, "signature")).visitTypes(add);
    else if (coded >> 2 !== 0) add(coded);
  };
  for (let row = 1; row <= interfaces.count; row++) addBase(interfaces.number(row, "owner"), interfaces.number(row, "type"));
  for (let row = 1; row <= types.count; row++) {
    addBase(row, types.number(row, "base"));
    if ((types.number(row, "flags") & ACCESS_MASK) !== 0) addMembers(module, row, uses);
  }
  const leads = [...uses].filter(([coded]) => (coded & 3) !== TYPE_SPEC_TAG).map(([coded, pairs]): Leads => {
    const entries = (): { owner: number; name: string }[] => pairs.flatMap((owner, index) => (index % 2 ? [] : { owner, name: module.string(pairs[index + 1] ?? 0) }));
    return {
      type: wordOf(coded),
      members: () => guard(entries)?.map(({ owner, name }) => (name === ".ctor" ? wordOf(owner << 2) : name.replace(/^(?:get|add)_/, ""))) ?? [],
      types: () => guard(() => entries().flatMap(({ owner, name }) => (name === "" || isReachedWithoutName(name) ? wordOf(owner << 2) : []))) ?? [],
    };
  });
  return { enums: leads.filter(({ type }) => type === "Enum").flatMap((lead) => lead.types()), leads };
}

function addMembers(module: Module, owner: number, uses: Uses): void {
  const types = module.table("TypeDef");
  const base = types.handle(owner, "base");
  const isDelegate = base.table === "TypeRef" && base.row > 0 && module.typeName(base) === "System.MulticastDelegate";
  for (const [table, column] of [[module.table("Field"), "fields"], [module.table("MethodDef"), "methods"]] as const) {
    for (const row of types.run(owner, column)) {
      const flags = table.number(row, "flags");
      if ((flags & ACCESS_MASK) < PROTECTED) continue;
      const signature = new Signature(module, table.number(row, "signature"));
      const isConstant = column === "fields" && (flags & LITERAL) !== 0;
      // An enum's own members are reached through its name.
      const add = (type: number): void => void ((isConstant && type === owner << 2) || obtain(uses, type, () => []).push(owner, table.number(row, "name")));
      if (column === "fields") signature.visitField(add);
      else signature.visitMethod(add, isDelegate);
    }
  }
}
