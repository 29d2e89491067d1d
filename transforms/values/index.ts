import type { Transform } from "../../src/authoring.js";

export const valueTransforms: readonly Transform[] = [];
