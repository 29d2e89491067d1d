export * from "./convert/index.js";
export { listEnums } from "./inventory.js";
export { merge } from "./merge/merge.js";
export { type Obstacle, RefusalError, type Remark } from "./refusal.js";
export { rename } from "./rename/rename.js";
export type {
  EnumEntry,
  Inventory,
  MemberEntry,
  MergeOptions,
  RefactorOptions,
  RefactorResult,
  RenameOptions,
  RenameResult,
  Use,
  UsesOptions,
  UsesResult,
} from "./types.js";
export { listUses } from "./uses/uses.js";
