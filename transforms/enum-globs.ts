// Options that choose enums by name or by glob.
import { type EnumType, matchesEnumGlob } from "../src/authoring.js";

/** The items of an option that takes a list. */
export function itemsOf(option: string | number | boolean | undefined): string[] {
  return String(option ?? "")
    .split(/[\s,;]+/)
    .filter((item) => item !== "");
}

/** Whether any glob matches the enum, as those of `--enum` do. */
export function matchesAnyGlob(type: EnumType, globs: readonly string[]): boolean {
  return matchesEnumGlob(type.fullName, globs);
}
