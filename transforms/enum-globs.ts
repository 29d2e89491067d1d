// Options that choose enums by name or by glob.
import type { EnumType } from "../src/authoring.js";

/** The items of an option that takes a list. */
export function itemsOf(option: string | number | boolean | undefined): string[] {
  return String(option ?? "")
    .split(/[\s,;]+/)
    .filter((item) => item !== "");
}

/** Whether any glob matches the enum's full name, or the part of it after some dot. `*` matches dots too. */
export function matchesAnyGlob(type: EnumType, globs: readonly string[]): boolean {
  return globs.some((glob) => new RegExp(`(?:^|\\.)${patternOf(glob)}$`).test(type.fullName));
}

function patternOf(glob: string): string {
  const literal = glob.replace(/^global::/, "").replace(/[.+^${}()|[\]\\]/g, "\\$&");
  return literal.replace(/\*+/g, ".*").replaceAll("?", ".");
}
