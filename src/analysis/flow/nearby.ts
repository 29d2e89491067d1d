import type { Model } from "../../semantics/model.js";
import type { TypeDefinition } from "../../semantics/symbols.js";
import type { SourceFile } from "../../syntax/source-file.js";
import { filesWithWord, findWords } from "../references/words.js";

function filesWithWholeWord(model: Model, words: readonly string[]): SourceFile[] {
  const files = filesWithWord(model.compilation.solution, words);
  return files.filter(({ text }) => findWords(text, words).length > 0);
}

export function filesNaming(model: Model, type: TypeDefinition): SourceFile[] {
  return filesWithWholeWord(model, [type.name]);
}

/**
 * The files that are likely to handle values of a type: those that name it, a type that derives from it, or a member
 * that is declared with it. It goes by words alone.
 */
export function filesHandling(model: Model, type: TypeDefinition): SourceFile[] {
  const member = new RegExp(`\\b${type.name}\\b[>\\[\\]?)]*\\s+(\\p{Lu}\\w*)\\s*[({=;,)]`, "gu");
  const derived = new RegExp(`\\b(?:class|record)\\s+(\\w+)[^;{}]*?:\\s*${type.name}\\b`, "g");
  const matches = filesNaming(model, type).flatMap(({ text }) => [...text.matchAll(member), ...text.matchAll(derived)]);
  return filesWithWholeWord(model, [...new Set([type.name, ...matches.map((match) => match[1]!)])]);
}
