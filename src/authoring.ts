// What the author of a transform works with. All of it is public API.

// The transform contract.
export type { Severity } from "./engine/findings.js";
export type { Need } from "./engine/prefilter/needs.js";
export {
  type Context,
  defineTransform,
  type Report,
  type Scan,
  type ScanContext,
  type Transform,
  type TransformDefinition,
  type TransformOption,
} from "./engine/transform.js";

// Projects and syntax.
export type { Project } from "./workspace/types.js";
export * from "./syntax/public.js";

// The semantic model.
export type { ConstantValue } from "./metadata/types.js";
export * from "./semantics/public.js";

// Analysis that transforms and refactors share.
export * from "./analysis/bits.js";
export * from "./analysis/coverage/index.js";
/** @internal */
export { matchesEnumGlob } from "./analysis/enum-globs.js";
export * from "./analysis/flow/index.js";
export * from "./analysis/history/index.js";
export * from "./analysis/printed-names/index.js";
export * from "./analysis/references/index.js";
/** @internal */
export { mentionsOfSameTypeMethods } from "./analysis/same-type-methods.js";
export { mayBeStatement } from "./analysis/statement-position.js";

// Edits.
export * from "./edits/name-helper/index.js";
export * from "./edits/public.js";

// Utilities.
export { groupBy, obtain } from "./collections.js";
export { closest } from "./suggestions.js";
