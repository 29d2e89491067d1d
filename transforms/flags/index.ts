import type { Transform } from "../../src/authoring.js";
import { flagStyle } from "./flag-style.js";
import { flagValues } from "./flag-values.js";
import { hasFlag } from "./has-flag.js";

export const flagTransforms: readonly Transform[] = [flagValues, flagStyle, hasFlag];
