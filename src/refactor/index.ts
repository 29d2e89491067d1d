import type { SourceOptions } from "../engine/options.js";
import type { Inventory, RenameOptions, RenameResult } from "./types.js";

export type { EnumEntry, Inventory, MemberEntry, RenameOptions, RenameResult } from "./types.js";

/** Plans the renaming of enum members, all or none: what it must refuse is a `UsageError`. It writes nothing; `write` applies the result. */
export async function rename(options: RenameOptions): Promise<RenameResult> {
  // It builds on the transforms, which import the public API and so can only be loaded after it.
  return (await import("./rename/rename.js")).rename(options);
}

/** Describes every enum that is declared in the given paths. */
export async function listEnums(options: SourceOptions = {}): Promise<Inventory> {
  return (await import("./inventory.js")).listEnums(options);
}
