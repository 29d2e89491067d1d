import type { Transform } from "../../src/authoring.js";
import { orPattern } from "./or-pattern.js";
import { qualifyNames } from "./qualify-names.js";
import { shadowedMember } from "./shadowed-member.js";
import { shortenNames } from "./shorten-names.js";

export const nameTransforms: readonly Transform[] = [shadowedMember, shortenNames, qualifyNames, orPattern];
