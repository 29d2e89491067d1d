/** How many items a message spells out. */
const MAX_ITEMS = 4;

/** Such as `A, B, C, D, and 3 more`. */
export function shortList(items: readonly string[]): string {
  const hidden = items.length - MAX_ITEMS;
  return (hidden > 0 ? [...items.slice(0, MAX_ITEMS), `and ${hidden} more`] : items).join(", ");
}
