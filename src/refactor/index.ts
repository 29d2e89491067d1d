export { listEnums } from "./inventory.js";
export { type Obstacle, RefusalError, type Remark } from "./refusal.js";
export { rename } from "./rename/rename.js";
export type {
  EnumEntry,
  Inventory,
  MemberEntry,
  RefactorOptions,
  RefactorResult,
  RenameOptions,
  RenameResult,
} from "./types.js";
