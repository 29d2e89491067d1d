import type { FunctionResult } from "./functions.js";

/** The members of `String` that project files commonly use, by their names in lower case. */
export function callOnString(value: string, name: string, args: readonly string[]): FunctionResult {
  const [first = "", second = ""] = args;
  const ignoresCase = /IgnoreCase$/i.test(second);
  const fold = (text: string): string => (ignoresCase ? text.toLowerCase() : text);
  switch (name) {
    case "contains":
      return fold(value).includes(fold(first));
    case "startswith":
      return fold(value).startsWith(fold(first));
    case "endswith":
      return fold(value).endsWith(fold(first));
    case "equals":
      return fold(value) === fold(first);
    case "replace":
      return first === "" ? undefined : value.split(first).join(second);
    case "tolower":
    case "tolowerinvariant":
      return value.toLowerCase();
    case "toupper":
    case "toupperinvariant":
      return value.toUpperCase();
    case "trim":
      return trimEnd(trimStart(value, args), args);
    case "trimstart":
      return trimStart(value, args);
    case "trimend":
      return trimEnd(value, args);
    case "length":
      return String(value.length);
    default:
      return undefined;
  }
}

/** Removes the characters that the arguments hold, or white space if there is no argument. */
function trimStart(value: string, args: readonly string[]): string {
  if (args.length === 0) return value.trimStart();
  const characters = args.join("");
  let start = 0;
  while (start < value.length && characters.includes(value.charAt(start))) start++;
  return value.slice(start);
}

function trimEnd(value: string, args: readonly string[]): string {
  if (args.length === 0) return value.trimEnd();
  const characters = args.join("");
  let end = value.length;
  while (end > 0 && characters.includes(value.charAt(end - 1))) end--;
  return value.slice(0, end);
}
