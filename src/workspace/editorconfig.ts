import path from "node:path";
import { obtain } from "../collections.js";
import { sectionMatcher } from "./editorconfig-glob.js";
import type { FileSystem } from "./file-system.js";
import { childOf, memoize, withForwardSlashes } from "./support.js";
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

const SECTION_HEADER = /^\s*\[((?:[^#;]|\\[#;])+)\]\s*(?:[#;].*)?$/;
const PROPERTY = /^\s*([\w.-]+)\s*[=:]([^#;]*)/;
const CASE_INSENSITIVE_VALUES =
  /^(root|charset|end_of_line|indent_s(tyle|ize)|insert_final_newline|trim_trailing_whitespace|generated_code)$/;

/**
 * Reads `.editorconfig` files as the C# compiler does. The editorconfig package would not do: here `#` or `;` starts a
 * comment anywhere in a line, messages need the line of each setting, and the files may be in memory.
 */
export function editorConfigSettings(disk: FileSystem): Settings {
  /** The sections of the folder's own file and of those above it, outermost first. */
  const sectionsOver = memoize((folder: string): readonly Section[] => {
    const file = childOf(folder, ".editorconfig");
    const content = disk.find(file) && disk.read(file);
    const { preamble, sections } = parseConfig(file, content?.ok ? decode(content.bytes).text : "");
    const isRoot = preamble.get("root")?.value === "true";
    const parent = path.dirname(folder);
    return isRoot || parent === folder ? sections : [...sectionsOver(parent), ...sections];
  });
  const sectionsFor = (file: string): Section[] => {
    const name = withForwardSlashes(file);
    // `A.CS` is C# too, and `[*.cs]` is meant for it.
    const usualName = name.replace(/\.cs$/i, ".cs");
    const applies = (section: Section): boolean =>
      section.matches(name) || (usualName !== name && section.matches(usualName));
    return sectionsOver(path.dirname(file)).filter(applies);
  };
  const settingsBySections = new Map<string, Readonly<Record<string, string>>>();
  return {
    settingsFor: memoize((file: string) => {
      const sections = sectionsFor(file);
      const key = sections.map((section) => `${section.path}:${section.line}`).join("\n");
      return obtain(settingsBySections, key, () => merge(sections));
    }),
    originOfSetting(file, key) {
      const section = sectionsFor(file).findLast(({ properties }) => properties.has(key));
      const property = section?.properties.get(key);
      return section && property && { path: section.path, line: property.line };
    },
  };
}

/** A later section wins, and the value `unset` removes a key. */
function merge(sections: readonly Section[]): Readonly<Record<string, string>> {
  const values = new Map<string, string>();
  for (const { properties } of sections) {
    for (const [key, { value }] of properties) values.set(key, value);
  }
  const effective = [...values].filter(([, value]) => value.toLowerCase() !== "unset");
  return Object.freeze(Object.fromEntries(effective));
}

/** `preamble` has the properties before the first section, which are all that a `.globalconfig` needs. */
export function parseConfig(file: string, text: string): { preamble: Section["properties"]; sections: Section[] } {
  const sections: Section[] = [];
  const preamble: Section["properties"] = new Map();
  let properties = preamble;
  for (const [index, content] of text.split(/\r\n?|\n/).entries()) {
    const line = index + 1;
    const glob = SECTION_HEADER.exec(content)?.[1];
    if (glob !== undefined) {
      properties = new Map();
      sections.push({ path: file, line, matches: sectionMatcher(path.dirname(file), glob), properties });
      continue;
    }
    const [, name, rawValue = ""] = PROPERTY.exec(content) ?? [];
    if (name === undefined) continue;
    const key = name.toLowerCase();
    const value = CASE_INSENSITIVE_VALUES.test(key) ? rawValue.toLowerCase() : rawValue;
    properties.set(key, { value: value.trim(), line });
  }
  return { preamble, sections };
}
