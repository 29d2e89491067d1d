export { listEnums } from "./inventory.js";
export { rename } from "./rename/rename.js";
export type { EnumEntry, Inventory, MemberEntry, RenameOptions, RenameResult } from "./types.js";
