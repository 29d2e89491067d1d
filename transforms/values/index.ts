import type { Transform } from "../../src/authoring.js";
import { genericOverload } from "./generic-overload.js";
import { impossibleTest } from "./impossible-test.js";
import { magicNumber } from "./magic-number.js";
import { missingCase } from "./missing-case.js";
import { obsoleteMember } from "./obsolete-member.js";
import { uncheckedParse } from "./unchecked-parse.js";

export const valueTransforms: readonly Transform[] = [
  impossibleTest,
  missingCase,
  magicNumber,
  genericOverload,
  uncheckedParse,
  obsoleteMember,
];
