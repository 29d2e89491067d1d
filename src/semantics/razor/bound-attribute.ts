import type { ValueKind } from "../../syntax/razor/layout.js";
import { type Type, UNKNOWN } from "../types.js";

/** What an attribute's value is, and the type of the parameter that it sets. */
export interface BoundAttribute {
  readonly kind: ValueKind;
  readonly type: Type;
}

export const TEXT: BoundAttribute = { kind: "text", type: UNKNOWN };
export const EXPRESSION: BoundAttribute = { kind: "expression", type: UNKNOWN };
export const IN_DOUBT: BoundAttribute = { kind: "unknown", type: UNKNOWN };

/** The value of a parameter is C# unless it is a string. A type that cannot be resolved is not that one. */
export function attributeOfType(type: Type): BoundAttribute {
  const isOpen = type.mentions(({ kind }) => kind === "parameter");
  return { kind: type.is("System.String") ? "text" : "expression", type: isOpen ? UNKNOWN : type };
}

/** What several components or tag helpers that match one element say together. */
export function agreedAttribute(answers: readonly BoundAttribute[]): BoundAttribute {
  const [first = TEXT, ...others] = answers;
  if (others.some(({ kind }) => kind !== first.kind)) return IN_DOUBT;
  return others.every(({ type }) => type.equals(first.type)) ? first : { kind: first.kind, type: UNKNOWN };
}
