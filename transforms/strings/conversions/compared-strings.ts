// Strings are declared far more often than they are compared with a literal, so searches start from comparisons.
import type { Model, Need, SyntaxNode } from "../../../src/authoring.js";
import { stringEqualityAround } from "../equality.js";
import { subjectMatchedWith } from "../patterns.js";

export const COMPARES_WITH_LITERAL: readonly Need[] = [
  { literals: ["string"], operators: ["==", "!="] },
  { literals: ["string"], keywords: ["is", "switch", "case"] },
  { literals: ["string"], calls: ["Equals"] },
];

/** What `==`, `!=`, `Equals` or a pattern compares a literal with. */
export function operandComparedWith(model: Model, literal: SyntaxNode): SyntaxNode | undefined {
  const subject = subjectMatchedWith(literal);
  const equality = subject ? undefined : stringEqualityAround(model, literal);
  if (!equality || equality.form === "Compare") return subject;
  return equality.sides.find((side) => side !== literal);
}
