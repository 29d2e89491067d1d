import { TYPE_CLUES } from "../../metadata/clues.js";
import type { RazorDocument } from "../../syntax/razor/document.js";
import type { RazorFile } from "../../syntax/razor/razor-file.js";
import type { ClueDictionary } from "../clues/dictionary.js";
import { hashOf } from "../clues/words.js";
import type { Solution } from "../solution.js";

const WORD = /[\p{L}\p{N}_]+/gu;
const PLAIN_NAMESPACE = /^[^\s=]*$/;

/**
 * Whether a Razor file may have an enum's value where none of its words is a clue. Its model, its directives, and the
 * components that give types to its lambdas and to `context` can all bring one.
 */
export function hasHiddenClues(solution: Solution, razor: RazorFile, dictionary: ClueDictionary): boolean {
  const { text, isComponent } = razor.document;
  if (!isComponent || /\bcontext\b/i.test(text)) return true;
  const hasLambda = razor.layout.embedded.some(
    ({ attribute, start, end }) => attribute && text.slice(start, end).includes("=>"),
  );
  if (hasLambda) return true;
  const imported = razor.context.imports.flatMap((path) => solution.file(path)?.razor?.document ?? []);
  return [razor.document, ...imported].some((document) => hasClueInDirectives(document, dictionary));
}

function hasClueInDirectives({ text, directives }: RazorDocument, { clues }: ClueDictionary): boolean {
  return directives.some(({ name, argument }) => {
    const written = text.slice(argument.start, argument.end);
    if (name === "using") return !PLAIN_NAMESPACE.test(written);
    if (name === "page" || name === "namespace") return false;
    return written.match(WORD)?.some((word) => (clues[hashOf(word)]! & TYPE_CLUES) !== 0) ?? false;
  });
}
