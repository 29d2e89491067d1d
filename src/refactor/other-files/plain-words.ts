// The kinds of file that are only searched for words, and never edited.
import path from "node:path";
import { findWords, followsQualifier } from "../../analysis/references/words.js";
import { isInside } from "../../paths.js";
import type { Span } from "../../syntax/span.js";
import type { Subject } from "../subject.js";
import type { FileKind, Mention } from "./file-kind.js";

/** How far from a word the quotes of its string, or the member after it, are looked for. */
const REACH = 200;

/** Whether a word is a whole JSON string, or one of a list of flags in one. */
function isWholeString(text: string, { start, end }: Span): boolean {
  const before = text.slice(Math.max(0, start - REACH), start);
  const after = text.slice(end, end + REACH);
  return /"(?:\w+, ?)*$/.test(before) && /^(?:, ?\w+)*"/.test(after);
}

/** Whether a word is the subject's part of `Enum.Member`, or ends the enum's full name. */
function isQualified(text: string, word: Span, { variants, enumName, memberName }: Subject): boolean {
  if (memberName !== undefined) return followsQualifier(text, word, enumName);
  const next = /^\s*\.\s*(\w+)/.exec(text.slice(word.end, word.end + REACH))?.[1];
  const { fullName } = variants[0].type;
  const isFullName = fullName !== enumName && text.endsWith(fullName, word.end);
  return isFullName || (next !== undefined && variants.some(({ type }) => type.member(next)));
}

function wordsIn(text: string, subject: Subject, ignoresCase: boolean): Mention[] {
  return findWords(text, [subject.name], { ignoresCase }).map((word) => ({
    ...word,
    certainty: isQualified(text, word, subject) ? "certain" : "possible",
  }));
}

export const MARKUP: FileKind = {
  extensions: [".razor", ".cshtml", ".aspx", ".ascx", ".xaml", ".axaml"],
  mentionsIn: ({ text }, subject) => wordsIn(text, subject, false),
};

/** A qualified name is compiled where the file lies in the folder of a project of its language. */
export const OTHER_LANGUAGES: FileKind = {
  extensions: [".vb", ".fs"],
  mentionsIn(file, subject, { workspace }) {
    const extension = path.extname(file.path).toLowerCase();
    const projects = workspace.otherFiles([`${extension}proj`]);
    const isCompiled = projects.some((project) => isInside(path.dirname(project), file.path));
    return wordsIn(file.text, subject, extension === ".vb").map((word) =>
      isCompiled && word.certainty === "certain" ? { ...word, certainty: "compiled" } : word,
    );
  },
};

/** Data holds the names of members. That of a type is a key there, and means a property. */
export const JSON_DATA: FileKind = {
  extensions: [".json"],
  mentionsIn({ text }, subject) {
    const mayBeValue = (word: Span): boolean => subject.memberName !== undefined && isWholeString(text, word);
    return wordsIn(text, subject, true).filter((word) => word.certainty === "certain" || mayBeValue(word));
  },
};
