import { obtain } from "../../collections.js";
import type { ConstantValue } from "../../metadata/types.js";
import { attributesNamed } from "../../syntax/expressions.js";
import type { SyntaxNode } from "../../syntax/node.js";
import type { Compilation } from "../compilation.js";
import type { EnumMember, EnumMemberFacts, EnumSource } from "../enums/enum-type.js";
import { fitsIn, INT32, type IntegerType, integerTypeOf } from "../integers.js";
import { Lazy } from "../tracking.js";
import { LazyConstant } from "./lazy-constant.js";
import { isMarkedObsolete } from "./modifiers.js";

/** Reads an enum from its declaration. */
export class DeclaredEnum implements EnumSource {
  private readonly underlyingType = new Lazy(() => this.resolveUnderlying(), undefined);
  private readonly hasFlags = new Lazy(() => this.resolveFlags(), false);
  private readonly values = new Map<EnumMember, LazyConstant<bigint>>();
  /** For each member, the index of the nearest one at or before it that has an initializer, or -1. */
  private readonly lastInitialized: number[] = [];

  constructor(
    private readonly compilation: Compilation,
    private readonly declaration: SyntaxNode,
  ) {}

  underlying(): IntegerType {
    return this.underlyingType.get() ?? INT32;
  }

  isFlags(): boolean {
    return this.hasFlags.get();
  }

  members(): EnumMemberFacts[] {
    const body = this.declaration.field("body");
    // A nameless member with no value keeps an enum that does not parse from looking empty.
    if (!body || body.kind === "ERROR") return [{ name: "", isObsolete: false }];
    return body.childrenOf("enum_member_declaration").map((declaration, index) => {
      this.lastInitialized.push(declaration.field("value") ? index : (this.lastInitialized.at(-1) ?? -1));
      return { name: declaration.name ?? "", isObsolete: isMarkedObsolete(declaration), declaration };
    });
  }

  valueOf(member: EnumMember): bigint | undefined {
    return obtain(this.values, member, () => new LazyConstant(() => this.evaluate(member))).get();
  }

  private evaluate(member: EnumMember): bigint | undefined {
    const underlying = this.underlyingType.get();
    if (!underlying || !member.declaration) return undefined;
    const value = this.valueAsWritten(member, member.declaration.field("value"));
    return typeof value === "bigint" && fitsIn(value, underlying) ? value : undefined;
  }

  /** A member with no initializer counts on from the last one that has one, or from zero. */
  private valueAsWritten(member: EnumMember, initializer: SyntaxNode | undefined): ConstantValue | undefined {
    if (initializer) return this.compilation.binderAt(initializer).constantOf(initializer);
    const initialized = member.enum.members[this.lastInitialized[member.index] ?? -1];
    if (!initialized) return BigInt(member.index);
    const start = this.valueOf(initialized);
    return start === undefined ? undefined : start + BigInt(member.index - initialized.index);
  }

  private resolveUnderlying(): IntegerType | undefined {
    const written = this.declaration.child("base_list")?.children[0];
    if (!written) return INT32;
    return integerTypeOf(this.compilation.binderAt(written).resolveType(written));
  }

  private resolveFlags(): boolean {
    const binder = this.compilation.binderAt(this.declaration);
    const attributes = this.declaration.childrenOf("attribute_list").flatMap((list) => list.childrenOf("attribute"));
    return attributes.some((attribute) => {
      const type = binder.attributeType(attribute);
      if (type.kind !== "unknown") return type.is("System.FlagsAttribute");
      // `using System` may come from a build file that is not read.
      return attributesNamed(this.declaration, "Flags").includes(attribute);
    });
  }
}
