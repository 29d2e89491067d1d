import type { Transform } from "../../src/authoring.js";
import { compareName } from "./compare-name.js";
import { parseLiteral } from "./parse-literal.js";
import { preferNameof } from "./prefer-nameof.js";
import { conversionTransforms } from "./conversions/index.js";

export const stringTransforms: readonly Transform[] = [
  preferNameof,
  compareName,
  parseLiteral,
  ...conversionTransforms,
];
