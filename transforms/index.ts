import type { Transform } from "../src/index.js";
import { preferNameof } from "./strings/prefer-nameof.js";

/** In the order in which `enumshift list` shows them. */
export const builtInTransforms: readonly Transform[] = [
  preferNameof,
];
