// Strings are declared far more often than they are compared with a literal, so searches start from comparisons.
import type { Model, Need, SyntaxNode } from "../../../src/authoring.js";
import { stringEqualityAround } from "../equality.js";
import { subjectMatchedWith } from "../patterns.js";

/** No enum can stand in for a string that is compared in such a way. */
const IGNORING_CASE = ["OrdinalIgnoreCase", "InvariantCultureIgnoreCase", "CurrentCultureIgnoreCase"];

export const COMPARES_WITH_LITERAL: readonly Need[] = [
  { operand: "string", operators: ["==", "!="] },
  { operand: "string", calls: ["Equals"], unless: IGNORING_CASE },
  { operand: "string", operators: ["is"] },
  { literals: ["string"], keywords: ["switch"] },
];

/** What `==`, `!=`, `Equals` or a pattern compares a literal with. */
export function operandComparedWith(model: Model, literal: SyntaxNode): SyntaxNode | undefined {
  const subject = subjectMatchedWith(literal);
  const equality = subject ? undefined : stringEqualityAround(model, literal);
  if (!equality || equality.form === "Compare") return subject;
  return equality.sides.find((side) => side !== literal);
}
