// The part of this folder that transforms and scripts may use.
export { type MissingHelperCases, missingHelperCases } from "./name-helper.js";
export { type NameFix, pinPrintedName } from "./pin-name.js";
