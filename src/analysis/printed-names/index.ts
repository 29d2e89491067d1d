// The part of this folder that transforms and scripts may use.
export { type Audience, audienceOf } from "./audience.js";
export { aliasedMembersPrintedBy, type NameChoice } from "./canonical-names.js";
export { isOnlyLoggedOrThrown } from "./logged-texts.js";
export { patternsAppliedTo, type TextComparison, textComparisonOf } from "./name-uses.js";
export { onPrintedName, PRINTED_NAME_NEEDS, type PrintedName, printedNameOf } from "./printed-names.js";
export { addsZeroToCombinations, type NameQuery, type RuntimeName, runtimeNamesOf } from "./runtime-names.js";
