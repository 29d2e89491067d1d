import type { Transform } from "../src/authoring.js";
import { aliasTransforms } from "./aliases/index.js";
import { arithmeticTransforms } from "./arithmetic/index.js";
import { flagTransforms } from "./flags/index.js";
import { historyTransforms } from "./history/index.js";
import { nameTransforms } from "./names/index.js";
import { stringTransforms } from "./strings/index.js";
import { valueTransforms } from "./values/index.js";

/** In the order in which `enumshift list` shows them. */
export const builtInTransforms: readonly Transform[] = [
  ...arithmeticTransforms,
  ...aliasTransforms,
  ...stringTransforms,
  ...nameTransforms,
  ...flagTransforms,
  ...valueTransforms,
  ...historyTransforms,
];
