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
import { FieldAttributes, isInternalOrPrivateType, isVisibleMember } from "./flags.js";
import type { Module } from "./module.js";
import { TYPE_DEF_OR_REF } from "./schema.js";
import { allTupleNames, Signature } from "./signatures.js";
import { decodeHandle, type Table } from "./tables.js";
import type { Guard } from "./type.js";

// Types are kept as coded TypeDefOrRef indexes here, which make cheap keys: a row, then two bits for the table.
const TYPE_SPEC_TAG = 2;
const isTypeSpec = (coded: number): boolean => (coded & 3) === TYPE_SPEC_TAG;
const rowOf = (coded: number): number => coded >> 2;
const codedTypeDef = (row: number): number => row << 2;

/** The offset of the empty string, which stands for the name of a base. */
const NO_NAME = 0;

/** A base or a member that mentions some type. */
interface Use {
  /** The TypeDef row of the type that has the base or member. */
  readonly owner: number;
  /** The offset of the member's name in the string heap. */
  readonly name: number;
  /** Set for a plain parameter. That gives the caller no value, unless its type is a delegate. */
  readonly isParameter: boolean;
}

/** Reads which types an assembly's bases and signatures mention. A member's name is decoded only if it is a clue. */
export function readLeads(module: Module, guard: Guard): AssemblyLeads {
  return new LeadReader(module, guard).read();
}

class LeadReader {
  private readonly types: Table<"TypeDef">;
  private readonly words = new Map<number, string>();
  private readonly usesByType = new Map<number, Use[]>();
  private readonly enums: WordClues[] = [];
  /** The offsets of the names of the members whose types mention a type parameter. */
  private readonly genericNames = new Set<number>();

  constructor(
    private readonly module: Module,
    private readonly guard: Guard,
  ) {
    this.types = module.table("TypeDef");
  }

  read(): AssemblyLeads {
    const interfaces = this.module.table("InterfaceImpl");
    for (let row = 1; row <= interfaces.count; row++) {
      const owner = interfaces.number(row, "owner");
      if (this.isExported(owner)) this.addBase(owner, interfaces.number(row, "type"));
    }
    for (let row = 1; row <= this.types.count; row++) {
      if (this.isExported(row)) this.addType(row);
    }

    const leads: Leads[] = [];
    for (const [type, uses] of this.usesByType) {
      if (!isTypeSpec(type)) leads.push({ type: this.wordOf(type), follow: (clues) => this.follow(uses, clues) });
    }
    const generic = [...this.genericWords(), ...allTupleNames(this.module)];
    return { words: [...this.enums, ...generic.map((word): WordClues => [word, Clue.generic])], leads };
  }

  private genericWords(): string[] {
    return Array.from(this.genericNames, (name) => this.wordOfMember(name));
  }

  /** An accessor stands for its property or event. That of an indexer has no name in code. */
  private wordOfMember(name: number): string {
    return this.module.string(name).replace(/^(?:get|add)_(?!Item$)/, "");
  }

  private isExported(row: number): boolean {
    return !isInternalOrPrivateType(this.types.number(row, "flags"));
  }

  private wordOf(coded: number): string {
    return obtain(this.words, coded, () => wordOfType(this.module.simpleName(decodeHandle(TYPE_DEF_OR_REF, coded))));
  }

  private addType(row: number): void {
    const base = this.types.number(row, "base");
    const baseWord = isTypeSpec(base) || rowOf(base) === 0 ? "" : this.wordOf(base);
    const isEnum = baseWord === "Enum" && this.module.typeName(this.types.handle(row, "base")) === "System.Enum";
    if (isEnum) {
      this.enums.push([this.wordOf(codedTypeDef(row)), cluesOfEnum(hasAliases(this.module, row))]);
      return;
    }
    this.addBase(row, base);
    this.addFields(row);
    this.addMethods(row, baseWord === "MulticastDelegate");
  }

  private addBase(owner: number, base: number): void {
    const add = (type: number): void => addTo(this.usesByType, type, { owner, name: NO_NAME, isParameter: false });
    if (isTypeSpec(base)) {
      const signature = this.module.table("TypeSpec").number(rowOf(base), "signature");
      new Signature(this.module, signature).visitTypes(add);
    } else if (rowOf(base) !== 0) {
      add(base);
    }
  }

  private addFields(owner: number): void {
    const fields = this.module.table("Field");
    for (const row of this.types.run(owner, "fields")) {
      if (!isVisibleMember(fields.number(row, "flags"))) continue;
      const name = fields.number(row, "name");
      const signature = new Signature(this.module, fields.number(row, "signature"));
      signature.visitField((type) => addTo(this.usesByType, type, { owner, name, isParameter: false }));
      if (signature.hasOpenResult) this.genericNames.add(name);
    }
  }

  /** The parameters of a delegate do give values: to the lambda that is converted to it. */
  private addMethods(owner: number, isDelegate: boolean): void {
    const methods = this.module.table("MethodDef");
    for (const row of this.types.run(owner, "methods")) {
      if (!isVisibleMember(methods.number(row, "flags"))) continue;
      const name = methods.number(row, "name");
      const signature = new Signature(this.module, methods.number(row, "signature"));
      signature.visitMethod((type, isPlainParameter) => {
        addTo(this.usesByType, type, { owner, name, isParameter: isPlainParameter && !isDelegate });
      });
      if (signature.hasOpenResult) this.genericNames.add(name);
    }
  }

  private follow(uses: readonly Use[], typeClues: number): readonly WordClues[] {
    const isDelegate = (typeClues & Clue.callable) !== 0;
    const givingValues = uses.filter(({ isParameter }) => !isParameter || isDelegate);
    return this.guard(() => givingValues.flatMap((use) => this.cluesOfUse(use, typeClues))) ?? [];
  }

  private cluesOfUse(use: Use, typeClues: number): WordClues[] {
    const name = this.wordOfMember(use.name);
    const owner = codedTypeDef(use.owner);
    if (name === "" || isKnownByOwner(name)) {
      const callable = name === "Invoke" ? Clue.callable : 0;
      return [
        [this.wordOf(owner), (typeClues & TYPE_CLUES) | callable],
        [name, Clue.generic],
      ];
    }
    const word = name === ".ctor" ? this.wordOf(owner) : name;
    return [[word, cluesOfValue(typeClues) | Clue.callable]];
  }
}

/** Whether two members of an enum have the same value. */
function hasAliases(module: Module, enumRow: number): boolean {
  const fields = module.table("TypeDef").run(enumRow, "fields");
  const members = fields.filter((row) => module.table("Field").number(row, "flags") & FieldAttributes.literal);
  const values = new Set(members.map((row) => readConstant(module, row)));
  return values.size < members.length;
}
