import { FIELDS_BY_KIND } from "./kinds.generated.js";

/** The kind of a node, such as `invocation_expression`. */
export type NodeKind = keyof typeof FIELDS_BY_KIND;

/** The name of a field that a node fills in its parent, such as `left`. */
export type FieldName = (typeof FIELDS_BY_KIND)[NodeKind][number];

/** A parameter that takes one of the `Known` literals or any value of type `string`, but no misspelt literal. */
export type KnownOrString<Given extends string, Known extends string> = string extends Given ? Given : Known;

/** Every kind of node, sorted. */
export const NODE_KINDS = Object.keys(FIELDS_BY_KIND) as readonly NodeKind[];

/** Whether a text is the name of a kind of node. */
export function isNodeKind(name: string): name is NodeKind {
  return Object.hasOwn(FIELDS_BY_KIND, name);
}
