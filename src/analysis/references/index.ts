// The part of this folder that transforms and scripts may use.
export { findReferences } from "./find-references.js";
export type { Certainty, Reference, ReferenceForm } from "./reference.js";
