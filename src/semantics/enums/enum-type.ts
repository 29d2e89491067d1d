import { addTo } from "../../collections.js";
import { type Availability, EVERYWHERE } from "../../metadata/types.js";
import type { SyntaxNode } from "../../syntax/node.js";
import type { IntegerType } from "../integers.js";
import type { Member, Parameter, TypeDefinition } from "../symbols.js";
import { Lazy } from "../tracking.js";
import { dottedName, type Type } from "../types.js";

/** @internal */
export interface EnumMemberFacts {
  readonly name: string;
  readonly isObsolete: boolean;
  readonly isExperimental?: boolean;
  readonly declaration?: SyntaxNode;
  readonly availability?: Availability;
}

/** Where an enum's facts come from: its declaration, or an assembly. @internal */
export interface EnumSource {
  underlying(): IntegerType;
  isFlags(): boolean;
  members(): readonly EnumMemberFacts[];
  valueOf(member: EnumMember): bigint | undefined;
}

const NONE: readonly never[] = [];

/** A named constant of an enum. */
export class EnumMember implements Member {
  readonly kind = "enumMember";
  readonly access = "public";
  readonly isStatic = true;
  readonly name: string;
  readonly enum: EnumType;
  readonly isObsolete: boolean;
  /** Its `enum_member_declaration`. Undefined for a member from an assembly. */
  readonly declaration: SyntaxNode | undefined;
  readonly parameters: readonly Parameter[] = NONE;
  /** @internal */
  readonly typeParameters: readonly Type[] = NONE;
  /** @internal */
  readonly isExperimental: boolean;
  /** @internal */
  readonly isOverride = false;
  /** @internal */
  readonly extension = undefined;
  /** @internal */
  readonly availability: Availability;

  /** @internal */
  constructor(
    owner: EnumType,
    /** Its place among the enum's members. */
    readonly index: number,
    facts: EnumMemberFacts,
  ) {
    this.enum = owner;
    this.name = facts.name;
    this.isObsolete = facts.isObsolete;
    this.isExperimental = facts.isExperimental ?? false;
    this.declaration = facts.declaration;
    this.availability = facts.availability ?? EVERYWHERE;
  }

  /** Undefined where it depends on a constant that cannot be resolved. */
  get value(): bigint | undefined {
    return this.enum.source.valueOf(this);
  }

  get constant(): bigint | undefined {
    return this.value;
  }

  get owner(): TypeDefinition {
    return this.enum.definition;
  }

  get type(): Type {
    return this.enum.type;
  }

  /** `Enum.Member`, for messages. */
  toString(): string {
    return `${this.enum.name}.${this.name}`;
  }
}

interface ValueTable {
  readonly byValue: ReadonlyMap<bigint, readonly EnumMember[]>;
  readonly sorted: readonly bigint[];
  readonly isComplete: boolean;
}

/** An enum with its members and their values, from source or from an assembly. */
export class EnumType {
  private list: readonly EnumMember[] | undefined;
  private byName: Map<string, EnumMember> | undefined;
  private readonly table = new Lazy<ValueTable>(() => this.tabulate(), {
    byValue: new Map(),
    sorted: [],
    isComplete: false,
  });

  /** @internal */
  constructor(
    readonly definition: TypeDefinition,
    /** @internal */
    readonly source: EnumSource,
  ) {}

  get name(): string {
    return this.definition.name;
  }

  /** With its namespace and enclosing types, joined by dots. */
  get fullName(): string {
    return dottedName(this.definition);
  }

  get type(): Type {
    return this.definition.type;
  }

  /** Its `enum_declaration`. Undefined for an enum from an assembly. */
  get declaration(): SyntaxNode | undefined {
    return this.definition.declarations[0];
  }

  get underlying(): IntegerType {
    return this.source.underlying();
  }

  /** Whether it has `[Flags]`. */
  get isFlags(): boolean {
    return this.source.isFlags();
  }

  /**
   * In the order of declaration. A framework enum has the members of every version, since a program may run on a later
   * one than it targets.
   */
  get members(): readonly EnumMember[] {
    this.list ??= this.source.members().map((facts, index) => new EnumMember(this, index, facts));
    return this.list;
  }

  member(name: string): EnumMember | undefined {
    this.byName ??= new Map(this.members.map((member) => [member.name, member]));
    return this.byName.get(name);
  }

  /** Whether every member's value is known. If not, nothing can be said about aliases or gaps. */
  get isComplete(): boolean {
    return this.table.get().isComplete;
  }

  /** The distinct values, from lowest to highest. */
  get values(): readonly bigint[] {
    return this.table.get().sorted;
  }

  /** In the order of declaration. */
  membersWithValue(value: bigint): readonly EnumMember[] {
    return this.table.get().byValue.get(value) ?? NONE;
  }

  /** Whether some value has several names. */
  get hasAliases(): boolean {
    return this.isComplete && this.values.length < this.members.length;
  }

  /** Whether some number between its lowest and highest value has no name. */
  get hasGaps(): boolean {
    const { values } = this;
    const lowest = values[0];
    const highest = values.at(-1);
    if (lowest === undefined || highest === undefined) return false;
    return highest - lowest + 1n > BigInt(values.length);
  }

  private tabulate(): ValueTable {
    const byValue = new Map<bigint, EnumMember[]>();
    let isComplete = true;
    for (const member of this.members) {
      const { value } = member;
      if (value === undefined) isComplete = false;
      else addTo(byValue, value, member);
    }
    return { byValue, isComplete, sorted: [...byValue.keys()].sort((a, b) => (a < b ? -1 : 1)) };
  }
}
