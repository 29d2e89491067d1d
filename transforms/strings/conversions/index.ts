import type { Transform } from "../../../src/authoring.js";
import { extractEnum } from "./extract-enum.js";

export const conversionTransforms: readonly Transform[] = [extractEnum];
