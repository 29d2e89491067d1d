import type { Transform } from "../../src/authoring.js";
import { lostName } from "./lost-name.js";
import { shiftedValue } from "./shifted-value.js";
import { unhandledMember } from "./unhandled-member.js";

export const historyTransforms: readonly Transform[] = [unhandledMember, shiftedValue, lostName];
