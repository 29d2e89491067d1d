import { groupBy } from "../collections.js";

/** The file and the id of `A.cs(1,9): warning CS0219: …`. */
const WARNING = /^(.*?)(?:\(\d+,\d+\): )?warning (\w+):/;
/** Code that documents nothing gets this warning for every public declaration, and so is not built with it. */
const MISSING_DOCUMENTATION = "CS1591";

/** Fixes move code and rename what messages quote, so warnings are told apart by file and id alone. */
function keyOf(warning: string): string {
  const [, file, id] = WARNING.exec(warning) ?? [];
  return `${file} ${id}`;
}

/** The compiler's warnings of each kind that a file has more of than before. */
export function newWarnings(before: readonly string[], after: readonly string[]): string[] {
  const known = groupBy(before, keyOf);
  const isNew = (key: string, count: number): boolean => {
    const earlier = known.get(key)?.length ?? 0;
    return key.endsWith(MISSING_DOCUMENTATION) ? !before.some(isMissingDocumentation) : count > earlier;
  };
  return [...groupBy(after, keyOf)].flatMap(([key, warnings]) => (isNew(key, warnings.length) ? warnings : []));
}

function isMissingDocumentation(warning: string): boolean {
  return keyOf(warning).endsWith(MISSING_DOCUMENTATION);
}
