import type { Transform } from "../../src/authoring.js";
import { aliasedName } from "./aliased-name.js";
import { caseClash } from "./case-clash.js";
import { duplicateValue } from "./duplicate-value.js";
import { pinValues } from "./pin-values.js";

export const aliasTransforms: readonly Transform[] = [aliasedName, duplicateValue, caseClash, pinValues];
