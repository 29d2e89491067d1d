// Following the values of a member such as `Name` or `Path` means binding half of a solution. A look at the text that
// is assigned to it rules most of those out first. A wrong no only costs a finding.
import type { Model } from "../../../src/authoring.js";

/** A name that fewer files have is cheap to follow. */
const FILES_OF_COMMON_NAME = 12;
const MAX_TEXTS = 20;

const LITERAL = /^"[^"]*"/;
/** An interpolated string, or a call. */
const COMPUTED = /^(?:\$|(?:await\s+)?[\w.?]+\()/;

export function seemsToHoldFewTexts(model: Model, member: string, owner: string): boolean {
  const texts = [model, ...model.othersMentioning(member)].map(({ root }) => root.text);
  if (texts.length < FILES_OF_COMMON_NAME) return true;

  const assignment = new RegExp(String.raw`\b${member}(?: \{[^{}]*\})? = (?=(.*))`, "g");
  const nearOwner = texts.filter((text) => text.includes(owner));
  const values = nearOwner.flatMap((text) => [...text.matchAll(assignment)].map(([, value = ""]) => value));
  const literals = new Set(values.flatMap((value) => LITERAL.exec(value) ?? []));
  return literals.size > 0 && literals.size <= MAX_TEXTS && !values.some((value) => COMPUTED.test(value));
}
