import { closest, type EnumType, type Report, type Change } from "../../src/authoring.js";

const MAX_LISTED = 5;

export const quoted = (text: string): string => JSON.stringify(text);

/** `A, B and C`, cut short where there are many. */
export function listed(names: readonly string[]): string {
  if (names.length > MAX_LISTED)
    return `${names.slice(0, MAX_LISTED - 1).join(", ")} and ${names.length - MAX_LISTED + 1} more`;
  return names.length > 1 ? `${names.slice(0, -1).join(", ")} and ${names.at(-1)}` : names.join("");
}

/** A sentence that offers the member that a wrong name most likely stands for, or else the members. */
export function nearestName(type: EnumType, wrong: string): string {
  const names = type.members.map(({ name }) => name);
  const nearest = wrong === "" ? undefined : closest(wrong, names);
  if (nearest !== undefined) return `Did you mean ${type.name}.${nearest}?`;
  return names.length === 0 ? `${type.name} has no members.` : `${type.name} has ${listed(names)}.`;
}

/** A message with its fix, which is safe unless there is a risk to tell of. */
export function withFix(message: string, edits: Change, risk: string | undefined): Pick<Report, "message" | "fix"> {
  return risk
    ? { message: `${message} The fix is unsafe, as ${risk}.`, fix: { safety: "unsafe", edits } }
    : { message, fix: { safety: "safe", edits } };
}
