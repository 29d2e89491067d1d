import type { Transform } from "../../src/authoring.js";
import { lostName } from "./lost-name.js";
import { shiftedValue } from "./shifted-value.js";

export const historyTransforms: readonly Transform[] = [shiftedValue, lostName];
