import { addTo, obtain } from "../../collections.js";
import {
  type AssemblyLeads,
  Clue,
  cluesOfEnum,
  cluesOfValue,
  isKnownByOwner,
  type Leads,
  TYPE_CLUES,
  type WordClues,
  wordOfType,
} from "../clues.js";
import { readConstant } from "./constants.js";
import type { Module } from "./module.js";
import { TYPE_DEF_OR_REF } from "./schema.js";
import { Signature } from "./signatures.js";
import { decodeHandle, type Table } from "./tables.js";
import type { Guard } from "./type.js";

const ACCESS_MASK = 7;
const PROTECTED = 4;
const HIDDEN_TYPES = new Set([0, 3, 5]);
const LITERAL = 0x40;
const TYPE_SPEC_TAG = 2;

/** A base or a member that mentions some type. Its name is an offset into the strings, and 0 for a base. */
interface Use {
  readonly owner: number;
  readonly name: number;
  /** Set where the type is that of a plain parameter, which hands nothing out unless it is a delegate. */
  readonly isParameter: boolean;
}

/** Reads which types an assembly's bases and signatures mention. Members' names are decoded only for the types that prove to be clues. */
export function readLeads(module: Module, guard: Guard): AssemblyLeads {
  const [types, interfaces] = [module.table("TypeDef"), module.table("InterfaceImpl")];
  const words = new Map<number, string>();
  const wordOf = (coded: number): string =>
    obtain(words, coded, () => wordOfType(module.simpleName(decodeHandle(TYPE_DEF_OR_REF, coded))));
  const uses = new Map<number, Use[]>();
  const enums: WordClues[] = [];
  const addBase = (owner: number, coded: number): void => {
    const add = (type: number): void => addTo(uses, type, { owner, name: 0, isParameter: false });
    if ((coded & 3) === TYPE_SPEC_TAG)
      new Signature(module, module.table("TypeSpec").number(coded >> 2, "signature")).visitTypes(add);
    else if (coded >> 2 !== 0) add(coded);
  };
  const isVisible = (row: number): boolean => !HIDDEN_TYPES.has(types.number(row, "flags") & ACCESS_MASK);
  for (let row = 1; row <= interfaces.count; row++) {
    if (isVisible(interfaces.number(row, "owner")))
      addBase(interfaces.number(row, "owner"), interfaces.number(row, "type"));
  }
  for (let row = 1; row <= types.count; row++) {
    if (!isVisible(row)) continue;
    const base = types.number(row, "base");
    const baseWord = (base & 3) !== TYPE_SPEC_TAG && base >> 2 !== 0 ? wordOf(base) : "";
    if (baseWord === "Enum" && module.typeName(types.handle(row, "base")) === "System.Enum")
      enums.push([wordOf(row << 2), cluesOfEnum(hasAliases(module, row))]);
    else {
      addBase(row, base);
      addMembers(module, row, baseWord === "MulticastDelegate", uses);
    }
  }
  const follow = ({ owner, name: offset }: Use, clues: number): WordClues => {
    const name = module.string(offset).replace(/^(?:get|add)_(?!Item$)/, "");
    if (name === "" || isKnownByOwner(name))
      return [wordOf(owner << 2), (clues & TYPE_CLUES) | (name === "Invoke" ? Clue.callable : 0)];
    return [name === ".ctor" ? wordOf(owner << 2) : name, cluesOfValue(clues) | Clue.callable];
  };
  const leads = [...uses]
    .filter(([coded]) => (coded & 3) !== TYPE_SPEC_TAG)
    .map(([coded, all]): Leads => ({
      type: wordOf(coded),
      follow: (clues) =>
        guard(() =>
          all.filter(({ isParameter }) => !isParameter || clues & Clue.callable).map((use) => follow(use, clues)),
        ) ?? [],
    }));
  return { enums, leads };
}

function hasAliases(module: Module, type: number): boolean {
  const constants = module
    .table("TypeDef")
    .run(type, "fields")
    .filter((row) => module.table("Field").number(row, "flags") & LITERAL);
  return new Set(constants.map((row) => readConstant(module, row))).size < constants.length;
}

function addMembers(module: Module, owner: number, isDelegate: boolean, uses: Map<number, Use[]>): void {
  const types = module.table("TypeDef");
  let name = 0;
  const add = (type: number, isParameter = false): void =>
    addTo(uses, type, { owner, name, isParameter: isParameter && !isDelegate });
  const readMembers = (
    table: Table<"Field"> | Table<"MethodDef">,
    rows: readonly number[],
    visit: (signature: Signature) => void,
  ): void => {
    for (const row of rows) {
      if ((table.number(row, "flags") & ACCESS_MASK) < PROTECTED) continue;
      name = table.number(row, "name");
      visit(new Signature(module, table.number(row, "signature")));
    }
  };
  readMembers(module.table("Field"), types.run(owner, "fields"), (signature) => signature.visitField(add));
  readMembers(module.table("MethodDef"), types.run(owner, "methods"), (signature) => signature.visitMethod(add));
}
