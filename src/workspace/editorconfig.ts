import path from "node:path";
import type { FileSystem } from "./file-system.js";
import { childOf, escapeRegExp, memoize, withForwardSlashes } from "./support.js";
import { decode } from "./text/decode.js";
import type { Workspace } from "./types.js";

export type Settings = Pick<Workspace, "settingsFor" | "originOfSetting">;

interface Section {
  /** The `.editorconfig` that holds it. */
  path: string;
  line: number;
  matches(file: string): boolean;
  properties: Map<string, { value: string; line: number }>;
}

const CASE_INSENSITIVE_VALUES =
  /^(root|charset|end_of_line|indent_s(tyle|ize)|insert_final_newline|trim_trailing_whitespace|generated_code)$/;

/**
 * Reads `.editorconfig` files as the C# compiler does, where `#` or `;` starts a comment anywhere in a line.
 * The editorconfig package takes longer to load than this takes to serve a large solution.
 */
export function editorConfigSettings(disk: FileSystem): Settings {
  const sectionsOver = memoize((folder: string): readonly Section[] => {
    const file = childOf(folder, ".editorconfig");
    const content = disk.find(file) && disk.read(file);
    const { isRoot, sections } = parse(file, content?.ok ? decode(content.bytes).text : "");
    const parent = path.dirname(folder);
    return isRoot || parent === folder ? sections : [...sectionsOver(parent), ...sections];
  });
  const sectionsFor = (file: string): Section[] => {
    // `A.CS` is C# too, and `[*.cs]` is meant for it.
    const name = withForwardSlashes(file);
    const usualName = name.replace(/\.cs$/i, ".cs");
    return sectionsOver(path.dirname(file)).filter(
      (section) => section.matches(name) || (usualName !== name && section.matches(usualName)),
    );
  };
  const shared = new Map<string, Readonly<Record<string, string>>>();
  return {
    settingsFor: memoize((file: string) => {
      const sections = sectionsFor(file);
      const key = sections.map((section) => `${section.path}:${section.line}`).join("\n");
      const settings = shared.get(key) ?? merge(sections);
      shared.set(key, settings);
      return settings;
    }),
    originOfSetting(file, key) {
      const section = sectionsFor(file).findLast(({ properties }) => properties.has(key));
      const property = section?.properties.get(key);
      return section && property && { path: section.path, line: property.line };
    },
  };
}

function merge(sections: readonly Section[]): Readonly<Record<string, string>> {
  const effective = new Map(
    sections.flatMap(({ properties }) => [...properties].map(([key, { value }]) => [key, value] as const)),
  );
  return Object.freeze(Object.fromEntries([...effective].filter(([, value]) => value.toLowerCase() !== "unset")));
}

function parse(file: string, text: string): { isRoot: boolean; sections: Section[] } {
  const sections: Section[] = [];
  const preamble: Section["properties"] = new Map();
  text.split(/\r\n?|\n/).forEach((content, index) => {
    const line = index + 1;
    const glob = /^\s*\[((?:[^#;]|\\[#;])+)\]\s*(?:[#;].*)?$/.exec(content)?.[1];
    if (glob !== undefined)
      sections.push({ path: file, line, matches: matcherOf(path.dirname(file), glob), properties: new Map() });
    const [, name, rawValue = ""] = /^\s*([\w.-]+)\s*[=:]([^#;]*)/.exec(content) ?? [];
    if (name === undefined) return;
    const key = name.toLowerCase();
    const value = CASE_INSENSITIVE_VALUES.test(key) ? rawValue.trim().toLowerCase() : rawValue.trim();
    (sections.at(-1)?.properties ?? preamble).set(key, { value, line });
  });
  return { isRoot: preamble.get("root")?.value === "true", sections };
}

const GLOB_TOKEN = /\\.|\/\*\*(?=\/)|\*\*+|\{-?\d+\.\.-?\d+\}|\[!?[^\]/]+\]|./gs;
const WILDCARDS: Readonly<Record<string, string>> = { "/**": "(?:/.*)?", "*": "[^/]*", "?": "[^/]" };

function matcherOf(folder: string, glob: string): (file: string) => boolean {
  const ranges: number[][] = [];
  let openBraces = 0;
  const translate = (token: string): string => {
    if (token.startsWith("**")) return ".*";
    if (token === "{" || (token === "}" && openBraces > 0)) {
      openBraces += token === "{" ? 1 : -1;
      return token === "{" ? "(?:" : ")";
    }
    if (token === "," && openBraces > 0) return "|";
    if (token.length === 1 || token === "/**") return WILDCARDS[token] ?? escapeRegExp(token);
    if (token.startsWith("[")) return token.replace(/^\[!/, "[^");
    if (token.startsWith("\\")) return escapeRegExp(token.slice(1));
    ranges.push(token.slice(1, -1).split("..").map(Number));
    return "(-?\\d+)";
  };
  const anchored = glob.includes("/") ? glob.replace(/^\/?/, "/") : `/${glob}`;
  const source = `${glob.includes("/") ? "^" : ""}${anchored.replace(GLOB_TOKEN, translate)}$`;
  const prefixLength = childOf(folder, "").length - 1;
  try {
    const pattern = new RegExp(source);
    const isInRange = (digits: string | undefined, index: number): boolean => {
      const bounds = ranges[index] ?? [];
      return digits === undefined || (Number(digits) >= Math.min(...bounds) && Number(digits) <= Math.max(...bounds));
    };
    return (file) => pattern.exec(file.slice(prefixLength))?.slice(1).every(isInRange) ?? false;
  } catch {
    // The compiler, too, ignores a section whose name is no valid glob.
    return () => false;
  }
}
