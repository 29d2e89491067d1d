import { attributesNamed } from "../../syntax/expressions.js";
import type { SyntaxNode } from "../../syntax/node.js";
import type { Compilation } from "../compilation.js";
import type { EnumMember, EnumMemberFacts, EnumSource } from "../enums/enum-type.js";
import { fitsIn, INTEGER_TYPES, type IntegerType, integerTypeOf } from "../integers.js";
import { Lazy, LazyMap } from "../tracking.js";
import { isMarkedObsolete } from "./modifiers.js";

/** How many enum members are being evaluated, in any enum. */
let evaluations = 0;

/** Reads an enum from its declaration. */
export class DeclaredEnum implements EnumSource {
  private readonly underlyingType = new Lazy(() => this.resolveUnderlying(), undefined);
  private readonly hasFlags = new Lazy(() => this.resolveFlags(), false);
  private readonly values = new LazyMap<EnumMember, bigint | undefined>((member) => this.evaluate(member), undefined);
  /** For each member, the index of the nearest at or before it with an initializer, or -1. */
  private readonly anchors: number[] = [];
  private evaluatedInOrder = 0;

  constructor(
    private readonly compilation: Compilation,
    private readonly declaration: SyntaxNode,
  ) {}

  underlying(): IntegerType {
    return this.underlyingType.get() ?? INTEGER_TYPES.get("System.Int32")!;
  }

  isFlags(): boolean {
    return this.hasFlags.get();
  }

  members(): EnumMemberFacts[] {
    const body = this.declaration.field("body");
    // A nameless member with no value keeps an enum that does not parse from looking empty.
    if (!body || body.kind === "ERROR") return [{ name: "", isObsolete: false }];
    return body.childrenOf("enum_member_declaration").map((declaration, index) => {
      this.anchors.push(declaration.field("value") ? index : (this.anchors.at(-1) ?? -1));
      return { name: declaration.name ?? "", isObsolete: isMarkedObsolete(declaration), declaration };
    });
  }

  valueOf(member: EnumMember): bigint | undefined {
    // Each member of a long enum may name the one before. Going in order keeps the recursion shallow.
    while (evaluations === 0 && this.evaluatedInOrder < member.index)
      this.values.get(member.enum.members[this.evaluatedInOrder++] ?? member);
    return this.values.get(member);
  }

  private evaluate(member: EnumMember): bigint | undefined {
    const underlying = this.underlyingType.get();
    if (!underlying || !member.declaration) return undefined;
    evaluations++;
    try {
      const value = this.valueAsWritten(member, member.declaration.field("value"));
      return typeof value === "bigint" && fitsIn(value, underlying) ? value : undefined;
    } finally {
      evaluations--;
    }
  }

  private valueAsWritten(member: EnumMember, initializer: SyntaxNode | undefined): unknown {
    if (initializer) return this.compilation.binderAt(initializer).constantOf(initializer);
    const anchor = member.enum.members[this.anchors[member.index] ?? -1];
    if (!anchor) return BigInt(member.index);
    const start = this.values.get(anchor);
    return start === undefined ? undefined : start + BigInt(member.index - anchor.index);
  }

  private resolveUnderlying(): IntegerType | undefined {
    const written = this.declaration.child("base_list")?.children[0];
    return written
      ? integerTypeOf(this.compilation.binderAt(written).resolveType(written))
      : INTEGER_TYPES.get("System.Int32");
  }

  private resolveFlags(): boolean {
    const binder = this.compilation.binderAt(this.declaration);
    const attributes = this.declaration.childrenOf("attribute_list").flatMap((list) => list.childrenOf("attribute"));
    return attributes.some((attribute) => {
      const type = binder.attributeType(attribute);
      return type.kind === "unknown"
        ? attributesNamed(this.declaration, "Flags").includes(attribute)
        : type.is("System.FlagsAttribute");
    });
  }
}
