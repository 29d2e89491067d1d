// Resource files, grouped with their translations.
import nodePath from "node:path";
import { groupBy, obtain } from "../../../collections.js";
import type { Session } from "../../../engine/session.js";
import type { Solution } from "../../../semantics/solution.js";
import type { Span } from "../../../syntax/span.js";
import { type OtherFile, readOtherFiles } from "../file-kind.js";
import { parseXmlTree, XmlText } from "../xml.js";

/** One `<data>` element. */
export interface Entry {
  readonly file: OtherFile;
  readonly key: XmlText;
  readonly element: Span;
}

/** `Texts.resx`, `Texts.de.resx` and so on. */
export interface Family {
  /** The name of its files, without culture and extension. */
  readonly name: string;
  /** The entries of each key, one for each culture that has it. The neutral culture comes first. */
  readonly entries: ReadonlyMap<string, readonly Entry[]>;
  /** Its files that are not well-formed XML. */
  readonly malformed: readonly OtherFile[];
}

const CULTURE = /\.(?:[a-z]{2,3}|qps)(?:[-_][A-Za-z\d]{2,8})*$/;

/** The path without culture and extension. The culture of a `.resw` file is its folder. */
function stemOf({ path }: OtherFile): string {
  const { dir, name, ext } = nodePath.parse(path);
  const folder = ext.toLowerCase() === ".resw" ? nodePath.dirname(dir) : dir;
  return nodePath.join(folder, name.replace(CULTURE, ""));
}

function entriesOf(file: OtherFile): Entry[] | undefined {
  return parseXmlTree(file.text)?.children.flatMap((element) => {
    const key = element instanceof XmlText || element.name.text !== "data" ? undefined : element.attributes.get("name");
    return key?.text ? { file, key, element: element as Span } : [];
  });
}

function familyOf(stem: string, files: readonly OtherFile[]): Family {
  const neutralFirst = files.toSorted((a, b) => a.path.length - b.path.length);
  const parsed = neutralFirst.map((file) => ({ file, entries: entriesOf(file) }));
  const all = parsed.flatMap(({ entries }) => entries ?? []);
  return {
    name: nodePath.basename(stem),
    entries: groupBy(all, ({ key }) => key.text),
    malformed: parsed.filter(({ entries }) => !entries).map(({ file }) => file),
  };
}

const familiesBySolution = new WeakMap<Solution, Map<string, Family>>();

/** The families of which some key may hold one of these words, in any case. */
export function familiesWith(session: Session, words: readonly string[]): Family[] {
  const known = obtain(familiesBySolution, session.solution, () => new Map<string, Family>());
  const inKey = new RegExp(`name\\s*=\\s*["'][^"']*(?:${words.join("|")})`, "i");
  return [...groupBy(readOtherFiles(session, [".resx", ".resw"]), stemOf)]
    .filter(([, files]) => files.some(({ text }) => inKey.test(text)))
    .map(([stem, files]) => obtain(known, stem, () => familyOf(stem, files)));
}
