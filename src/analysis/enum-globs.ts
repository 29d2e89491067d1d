// How users choose enums by name or by glob, with `--enum` and in the options of transforms.

/** Whether any glob matches an enum's full name, or the part of it after some dot. `*` matches dots too. */
export function matchesEnumGlob(fullName: string, globs: readonly string[]): boolean {
  return globs.some((glob) => new RegExp(`(?:^|\\.)${patternOf(glob)}$`).test(fullName));
}

function patternOf(glob: string): string {
  const literal = glob.replace(/^global::/, "").replace(/[.+^${}()|[\]\\]/g, "\\$&");
  return literal.replace(/\*+/g, ".*").replaceAll("?", ".");
}
