// Finds the members in source whose type may come from their receiver or arguments, such as `T First<T>(T[] items)`.
import { Clue } from "../../metadata/clues.js";
import { declarationsOf } from "../../syntax/deferred.js";
import type { SyntaxNode } from "../../syntax/node.js";
import { indexFrom } from "../../syntax/span.js";
import type { View } from "../../syntax/view.js";
import { declarationAt } from "../lookup/names.js";
import { declaratorsAfter } from "./declarators.js";
import type { ClueDictionary } from "./dictionary.js";
import { charAfterWord, charBefore, hasNoneOf } from "./neighbours.js";
import { hashOf, wordsOf, wordsWithClues } from "./words.js";

const TYPE_KEYWORDS = new Set(["class", "struct", "interface", "record"].map(hashOf));
/** What stands before a declared name, or before `extension`. */
const END_OF_TYPE = /[\w>\]?*){};]/;

export function learnGenericMembers(dictionary: ClueDictionary, views: readonly View[]): void {
  for (const view of views) {
    const { masked } = view;
    for (let open = masked.indexOf("<"); open >= 0; open = masked.indexOf("<", open + 1)) {
      readAngleBracket(dictionary, view, open);
    }
  }
  for (const view of views) {
    const words = wordsOf(view);
    for (const index of wordsWithClues(words.hashes, dictionary.clues, Clue.openType)) {
      const names = declaratorsAfter(view.code, words, index);
      for (const name of names) dictionary.learn(words.hashes[name]!, Clue.generic);
    }
  }
}

/** Learns the name of a generic method, and the type parameters of a declaration. */
function readAngleBracket(dictionary: ClueDictionary, view: View, open: number): void {
  const { code, root } = view;
  const { hashes, starts } = wordsOf(view);
  const close = code.angleEnd(open);
  const firstInList = indexFrom(starts, open);
  if (close === open + 1 || firstInList === 0) return;

  const isType = TYPE_KEYWORDS.has(hashes[firstInList - 2] ?? 0);
  if (!isType && code.text[code.skipSpace(close)] !== "(") return;
  if (!isType) dictionary.learn(hashes[firstInList - 1]!, Clue.generic);
  // Most are calls, and it pays to tell them without outlining the type around them.
  if (!END_OF_TYPE.test(charBefore(code, starts[firstInList - 1]!))) return;

  const declaration = declarationAt(root, open);
  if (
    hashOf(nameDeclaredBy(declaration)) !== hashes[firstInList - 1] ||
    !hasNoneOf(code, "{=:", declaration.start, open)
  ) {
    return;
  }
  for (let index = firstInList; index < starts.length && starts[index]! < close; index++) {
    // This leaves out attributes, `in` and `out`.
    if (",>".includes(charAfterWord(code, starts[index]!))) dictionary.learn(hashes[index]!, Clue.openType);
  }
  if (isType) learnNestedTypes(dictionary, declaration);
}

function nameDeclaredBy({ outline }: SyntaxNode): string {
  if (outline?.kind === "type") return outline.name;
  if (outline?.kind === "extension") return "extension";
  return (outline?.kind === "member" ? outline.names[0] : undefined) ?? "";
}

function learnNestedTypes(dictionary: ClueDictionary, type: SyntaxNode): void {
  for (const nested of declarationsOf(type)) {
    if (nested.outline?.kind !== "type") continue;
    dictionary.learn(hashOf(nested.outline.name), Clue.openType);
    learnNestedTypes(dictionary, nested);
  }
}
