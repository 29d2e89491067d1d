import { childOf, escapeRegExp } from "./support.js";

/** An escaped character, `/**` as a whole folder name, `**`, `{1..3}`, `[abc]`, or any single character. */
const GLOB_TOKEN = /\\.|\/\*\*(?=\/)|\*\*+|\{-?\d+\.\.-?\d+\}|\[!?[^\]/]+\]|./gs;
const WILDCARDS: Readonly<Record<string, string>> = { "/**": "(?:/.*)?", "*": "[^/]*", "?": "[^/]" };

interface NumberRange {
  low: number;
  high: number;
}

interface CompiledGlob {
  pattern: RegExp;
  /** For each group of the pattern, the range that the number it captures must be in. */
  ranges: readonly NumberRange[];
}

/** Tests absolute paths, with forward slashes, against the name of a section in a folder's `.editorconfig`. */
export function sectionMatcher(folder: string, glob: string): (file: string) => boolean {
  const compiled = compile(glob);
  // The compiler, too, ignores a section whose name is no valid glob.
  if (!compiled) return () => false;
  const folderLength = childOf(folder, "").length - 1;
  return (file) => {
    const match = compiled.pattern.exec(file.slice(folderLength));
    return match !== null && compiled.ranges.every((range, index) => isInRange(match[index + 1], range));
  };
}

/** `digits` is undefined for a range in an alternative that was not taken. */
function isInRange(digits: string | undefined, { low, high }: NumberRange): boolean {
  return digits === undefined || (low <= Number(digits) && Number(digits) <= high);
}

function compile(glob: string): CompiledGlob | undefined {
  const ranges: NumberRange[] = [];
  let openBraces = 0;
  const translate = (token: string): string => {
    if (token === "{") {
      openBraces++;
      return "(?:";
    }
    if (token === "}" && openBraces > 0) {
      openBraces--;
      return ")";
    }
    if (token === "," && openBraces > 0) return "|";
    if (token.startsWith("**")) return ".*";
    if (token.length === 1 || token === "/**") return WILDCARDS[token] ?? escapeRegExp(token);
    if (token.startsWith("[")) return token.replace(/^\[!/, "[^");
    if (token.startsWith("\\")) return escapeRegExp(token.slice(1));
    const bounds = token.slice(1, -1).split("..").map(Number);
    ranges.push({ low: Math.min(...bounds), high: Math.max(...bounds) });
    return "(-?\\d+)";
  };

  // A glob with a slash starts from the folder. One without matches a name at any depth.
  const anchor = glob.includes("/") ? "^" : "";
  const body = glob.replace(/^\/?/, "/").replace(GLOB_TOKEN, translate);
  try {
    return { pattern: new RegExp(`${anchor}${body}$`), ranges };
  } catch {
    return undefined;
  }
}
