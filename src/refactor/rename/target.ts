import { isSameType } from "../../analysis/references/identity.js";
import type { EnumType } from "../../semantics/enums/enum-type.js";
import type { NamedSymbol } from "../../semantics/symbols.js";
import type { EnumVariants } from "../find-enum.js";

/** One enum member to rename. */
export class Target {
  readonly enumName: string;

  constructor(
    readonly variants: EnumVariants,
    readonly oldName: string,
    readonly newName: string,
  ) {
    this.enumName = variants[0].type.name;
  }

  isEnum(type: EnumType | undefined): boolean {
    return this.variants.some((variant) => isSameType(variant.type.definition, type?.definition));
  }

  isMember(symbol: NamedSymbol | undefined): boolean {
    return symbol?.kind === "enumMember" && symbol.name === this.oldName && this.isEnum(symbol.enum);
  }

  /** As messages name it, such as `Status.Sent`. */
  get label(): string {
    return `${this.enumName}.${this.oldName}`;
  }
}
