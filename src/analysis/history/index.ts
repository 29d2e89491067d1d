// The part of this folder that transforms and scripts may use.
export { aliasesAddedByRun, changesTo, earlierTextsOf, type EnumChanges } from "./changes.js";
/** @internal */
export { aliasTargetOf } from "./changes.js";
export { type StorageSign, storageSignOf } from "./storage-signs.js";
