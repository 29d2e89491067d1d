// Parts of messages that the transforms of this family share.
import { type Change, closest, type EnumType, type Report } from "../../src/authoring.js";
import { shortList } from "../lists.js";

/** A name that begins with X and a consonant is spelled out, as in "an XmlKind". */
const VOWEL_SOUND = /^(?:[aeio]|x[^aeiouy])/i;

export function quoted(text: string): string {
  return JSON.stringify(text);
}

/** `a Phase` or `an Order`. */
export function withArticle({ name }: EnumType): string {
  return `${VOWEL_SOUND.test(name) ? "an" : "a"} ${name}`;
}

/** A sentence that offers the member that a wrong name most likely stands for, or else lists the members. */
export function nearestName(type: EnumType, wrong: string): string {
  const names = type.members.map(({ name }) => name);
  const nearest = wrong === "" ? undefined : closest(wrong, names);
  if (nearest !== undefined) return `Did you mean ${type.name}.${nearest}?`;
  return names.length === 0 ? `${type.name} has no members.` : `${type.name} has ${shortList(names)}.`;
}

/** A message with its fix, which is safe unless there is a risk. A risk is a clause that can follow "unsafe, as". */
export function withFix(message: string, edits: Change, risk?: string): Pick<Report, "message" | "fix"> {
  if (!risk) return { message, fix: { safety: "safe", edits } };
  return { message: `${message} The fix is unsafe, as ${risk}.`, fix: { safety: "unsafe", edits } };
}

/** A message with the reason why it has no fix. */
export function withoutFix(message: string, obstacle: string): Pick<Report, "message"> {
  return { message: `${message} There is no fix, as ${obstacle}.` };
}
