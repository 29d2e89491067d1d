// The part of this folder that transforms and scripts may use.
export type { Subject } from "./clues/marks.js";
export type { EnumMember, EnumType } from "./enums/enum-type.js";
export { formatValue, type ParseOutcome, parseValue, printedParts, valuesInRuntimeOrder } from "./enums/text.js";
export { fitsIn, type IntegerType, integerTypeOf, wrapTo } from "./integers.js";
export type { Model } from "./model.js";
export type { Call, CallArgument } from "./questions/calls.js";
export type { InterpolationUse } from "./questions/context.js";
export type { EnumImport } from "./questions/enum-imports.js";
export type { BareName, QualifiedName } from "./questions/member-names.js";
export type { Repeatability } from "./questions/repeatable.js";
export type { Lookup } from "./questions/symbols.js";
export { type AccessKind, accessOf, type VariableUse } from "./questions/uses.js";
export type { Access, Member, NamedSymbol, Parameter, Passing, TypeDefinition, Variable } from "./symbols.js";
export type { Type, TypeKind } from "./types.js";
