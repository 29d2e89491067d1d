export * from "./authoring.js";
export { updateBaseline } from "./engine/suppressions/baseline.js";
export { findTransforms, listTransforms } from "./engine/registry/registry.js";
export type { RunOptions, SourceOptions } from "./engine/options.js";
export type { FileChange, FileProblem, Finding, Outcome, RunResult, Summary, Tally } from "./engine/results.js";
export { run } from "./engine/run.js";
export { write, type WriteOptions, type WriteResult } from "./engine/write.js";
export { UsageError } from "./errors.js";
export {
  type EnumEntry,
  type Inventory,
  listEnums,
  type MemberEntry,
  rename,
  type RenameOptions,
  type RenameResult,
} from "./refactor/index.js";
