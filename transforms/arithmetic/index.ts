import type { Transform } from "../../src/authoring.js";
import { enumLoop } from "./enum-loop.js";
import { enumStep } from "./enum-step.js";
import { flagArithmetic } from "./flag-arithmetic.js";

export const arithmeticTransforms: readonly Transform[] = [enumLoop, enumStep, flagArithmetic];
