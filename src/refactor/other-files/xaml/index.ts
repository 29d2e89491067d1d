import { findWords, followsQualifier } from "../../../analysis/references/words.js";
import { obtain } from "../../../collections.js";
import type { Session } from "../../../engine/session.js";
import type { Solution } from "../../../semantics/solution.js";
import type { Subject } from "../../subject.js";
import type { FileKind, Mention, OtherFile } from "../file-kind.js";
import { isPropertyOfEnum } from "../property-names.js";
import { XamlSearch } from "./mentions.js";
import { parseXaml, type XamlObject } from "./objects.js";
import { projectAround, Schema } from "./schema.js";

/** How much text beside a word tells whether it is a whole value. */
const REACH = 40;

/** A reference to a character among those of ASCII that hold the letters. */
const LETTER_REFERENCE = String.raw`&#0*(?:[6-9]\d|1[0-2]\d|x0*[4-7][\da-f]);`;

interface Document {
  /** Undefined for a file that is not well-formed XML. */
  readonly root: XamlObject | undefined;
  readonly schema: Schema;
}

/** Each change to a file makes a new solution. */
const documentsBySolution = new WeakMap<Solution, Map<string, Document>>();

/** Reads a file once, however many members are looked for in it. */
export function documentOf(solution: Solution, { path, text }: OtherFile): Document {
  const documents = obtain(documentsBySolution, solution, () => new Map<string, Document>());
  return obtain(documents, path, () => ({ root: parseXaml(text), schema: new Schema(solution, path) }));
}

/** Whether the subject may be in a text: by name, spelled with a character reference, or as a number. */
function mayMention(text: string, { name, memberName, variants }: Subject): boolean {
  const value = memberName === undefined ? undefined : variants[0].type.member(memberName)?.value;
  const number = value === undefined ? "" : `|["'=>]\\s*${value}\\s*["',}<]`;
  return new RegExp(`${name}|${LETTER_REFERENCE}${number}`, "i").test(text);
}

/** Nothing can be resolved in such a file, so each value and each qualified name counts. */
function mentionsInMalformed({ path, text }: OtherFile, subject: Subject, { solution }: Session): Mention[] {
  const words = findWords(text, [subject.name]).filter((word) => {
    const before = text.slice(Math.max(0, word.start - REACH), word.start);
    if (subject.memberName === undefined) return /\w[:+]$/.test(before);
    const isValue = /["'=>,]\s*$/.test(before) && /^\s*["'<,}\]]/.test(text.slice(word.end, word.end + REACH));
    return isValue || followsQualifier(text, word, subject.enumName);
  });
  const certainty = projectAround(solution, path)?.path === undefined ? "possible" : "compiled";
  const message = `This may be ${subject.label}, in a file that is not well-formed XML.`;
  return words.map((word) => ({ ...word, certainty, message }));
}

export const XAML: FileKind = {
  extensions: [".xaml", ".axaml"],
  mentionsIn(file, subject, session) {
    if (!mayMention(file.text, subject)) return [];
    const { solution } = session;
    const { root, schema } = documentOf(solution, file);
    if (!root) return mentionsInMalformed(file, subject, session);
    const isPropertyName = (name: string): boolean => isPropertyOfEnum(solution, subject, name);
    return new XamlSearch(schema, subject, isPropertyName).mentionsIn(root, file.text);
  },
};
