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
export type { Subject } from "./semantics/clues/marks.js";
export type { EnumMember, EnumType } from "./semantics/enums/enum-type.js";
export {
  formatValue,
  type ParseOutcome,
  parseValue,
  printedParts,
  valuesInRuntimeOrder,
} from "./semantics/enums/text.js";
export { fitsIn, type IntegerType, integerTypeOf, wrapTo } from "./semantics/integers.js";
export type { Model } from "./semantics/model.js";
export type { Call, CallArgument } from "./semantics/questions/calls.js";
export type { InterpolationUse } from "./semantics/questions/context.js";
export type { EnumImport } from "./semantics/questions/enum-imports.js";
export type { BareName, QualifiedName } from "./semantics/questions/member-names.js";
export type { Repeatability } from "./semantics/questions/repeatable.js";
export type { Lookup } from "./semantics/questions/symbols.js";
export { type AccessKind, accessOf, type VariableUse } from "./semantics/questions/uses.js";
export type { Access, Member, NamedSymbol, Parameter, Passing, TypeDefinition, Variable } from "./semantics/symbols.js";
export type { Type, TypeKind } from "./semantics/types.js";

// Analysis that transforms and refactors share.
export {
  bitsOf,
  isLaidOutAsBits,
  isMadeOfNamedBits,
  isSingleBit,
  membersNumberedAcrossBits,
  singleBitsIn,
} from "./analysis/bits.js";
export { callAround } from "./analysis/call-around.js";
export { aliasedMembersPrintedBy } from "./analysis/canonical-names.js";
export { isOnlyLoggedOrThrown } from "./analysis/logged-texts.js";
export { patternsAppliedTo, type TextComparison, textComparisonOf } from "./analysis/name-uses.js";
export { onPrintedName, PRINTED_NAME_NEEDS, type PrintedName, printedNameOf } from "./analysis/printed-names.js";
export * from "./analysis/references/index.js";
export { mayBeStatement } from "./analysis/statement-position.js";

// Edits.
export type { Change, Edit, NewFile, Safety } from "./edits/edit.js";
export type { Editor } from "./edits/editor.js";
export { type MissingHelperCases, missingHelperCases } from "./edits/name-helper/name-helper.js";
export { type NameFix, pinPrintedName } from "./edits/name-helper/pin-name.js";
export { code } from "./edits/parentheses.js";

// Utilities.
export { groupBy, obtain } from "./collections.js";
export { closest } from "./suggestions.js";
