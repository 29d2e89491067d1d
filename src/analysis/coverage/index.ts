// The part of this folder that transforms and scripts may use.
export { COVERAGE_NEEDS, coverageListeners, coverageOf, needsHandling } from "./coverage.js";
/** @internal */
export { switchesOnEnums } from "./switch-search.js";
export type { Coverage, CoverageForm, Fallback } from "./types.js";
export { haveSameSubject, patternTestOf, valuesListedBy, type ValueTest, valueTestOf } from "./value-tests.js";
