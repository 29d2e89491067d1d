import type { EnumVariants } from "../find-enum.js";
import { Subject } from "../subject.js";

/** One enum member whose uses get another name: its own new one, or that of the member that it is merged into. */
export class Target extends Subject {
  constructor(
    variants: EnumVariants,
    readonly oldName: string,
    readonly newName: string,
  ) {
    super(variants, oldName);
  }
}
