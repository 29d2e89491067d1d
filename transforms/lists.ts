// How messages word a list.

const MAX_IN_SHORT_LIST = 5;
const MAX_IN_COMMA_LIST = 4;

/** `A, B and C`. */
export function listed(items: readonly string[], conjunction: "and" | "or"): string {
  return items.length < 2 ? items.join("") : `${items.slice(0, -1).join(", ")} ${conjunction} ${items.at(-1)}`;
}

/** The first items, and one such as `3 more` for the rest. */
export function truncated(items: readonly string[], shown: number): readonly string[] {
  return items.length > shown ? [...items.slice(0, shown), `${items.length - shown} more`] : items;
}

/** `A, B and C`, or `A, B, C, D and 2 more`. */
export function shortList(items: readonly string[]): string {
  return listed(items.length > MAX_IN_SHORT_LIST ? truncated(items, MAX_IN_SHORT_LIST - 1) : items, "and");
}

/** `A, B, C`, or `A, B, C, D, and 3 more`. */
export function commaList(items: readonly string[]): string {
  const hidden = items.length - MAX_IN_COMMA_LIST;
  return (hidden > 0 ? [...items.slice(0, MAX_IN_COMMA_LIST), `and ${hidden} more`] : items).join(", ");
}
