import type { Transform } from "../src/authoring.js";
import { aliasedName } from "./aliases/aliased-name.js";
import { caseClash } from "./aliases/case-clash.js";
import { duplicateValue } from "./aliases/duplicate-value.js";
import { pinValues } from "./aliases/pin-values.js";
import { enumLoop } from "./arithmetic/enum-loop.js";
import { enumStep } from "./arithmetic/enum-step.js";
import { flagArithmetic } from "./arithmetic/flag-arithmetic.js";
import { flagStyle } from "./flags/flag-style.js";
import { flagValues } from "./flags/flag-values.js";
import { orPattern } from "./names/or-pattern.js";
import { qualifyNames } from "./names/qualify-names.js";
import { shadowedMember } from "./names/shadowed-member.js";
import { shortenNames } from "./names/shorten-names.js";
import { compareName } from "./strings/compare-name.js";
import { extractEnum } from "./strings/extract-enum.js";
import { parseLiteral } from "./strings/parse-literal.js";
import { preferNameof } from "./strings/prefer-nameof.js";

/** In the order in which `enumshift list` shows them. */
export const builtInTransforms: readonly Transform[] = [
  enumLoop,
  enumStep,
  flagArithmetic,
  aliasedName,
  duplicateValue,
  caseClash,
  pinValues,
  preferNameof,
  compareName,
  parseLiteral,
  extractEnum,
  shadowedMember,
  shortenNames,
  qualifyNames,
  orPattern,
  flagValues,
  flagStyle,
];
