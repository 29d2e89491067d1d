import type { Transform } from "../../../src/authoring.js";
import { enumCandidate } from "./enum-candidate.js";
import { extractEnum } from "./extract-enum.js";

export const conversionTransforms: readonly Transform[] = [extractEnum, enumCandidate];
