import { obtain } from "../../collections.js";
import type { Model } from "../../semantics/model.js";
import type { Solution } from "../../semantics/solution.js";
import type { SyntaxNode } from "../../syntax/node.js";
import type { SourceFile } from "../../syntax/source-file.js";
import { contains, type Span } from "../../syntax/span.js";

/** How far before a word its qualifier is looked for. */
const LOOK_BACK = 200;

/** An escape of a name or a string, or a formatting character, which the compiler drops from a name. */
const DISGUISE =
  /\\u[\da-fA-F]{4}|\\U00(?:0[\da-fA-F]|10)[\da-fA-F]{4}|\\x[\da-fA-F]{1,4}|[\u00ad\u200b-\u200f\u2060]/g;
const WORD_WITH_DISGUISES = new RegExp(`(?:[\\p{L}\\p{N}_]|${DISGUISE.source})+`, "gu");

function undisguised(spelling: string): string {
  const decode = (part: string): string => (part.length > 1 ? String.fromCodePoint(parseInt(part.slice(2), 16)) : part);
  return spelling.replace(DISGUISE, decode).replace(/\p{Cf}/gu, "");
}

/** The words of a text that are not spelled plainly, such as `\u0053ent`, each with the name that it stands for. */
function disguisedWordsIn(text: string): (Span & { name: string })[] {
  if (text.search(DISGUISE) < 0) return [];
  return [...text.matchAll(WORD_WITH_DISGUISES)]
    .filter(([spelling]) => spelling.search(DISGUISE) >= 0)
    .map(({ 0: spelling, index }) => ({ start: index, end: index + spelling.length, name: undisguised(spelling) }));
}

const disguisedWordsByFile = new WeakMap<SourceFile, readonly (Span & { name: string })[]>();

function disguisedWordsOf(file: SourceFile): readonly (Span & { name: string })[] {
  if (!disguisedWordsByFile.has(file)) disguisedWordsByFile.set(file, disguisedWordsIn(file.text));
  return disguisedWordsByFile.get(file)!;
}

/** Whether a file has any of these words, if only in a comment or as a part of another. */
export function mayHaveWord(file: SourceFile, words: readonly string[]): boolean {
  return (
    words.some((word) => file.text.includes(word)) || disguisedWordsOf(file).some(({ name }) => words.includes(name))
  );
}

/** The searches for related members and slots ask for the same words again and again. */
const filesByWord = new WeakMap<Solution, Map<string, ReadonlySet<SourceFile>>>();

export function filesWithWord(solution: Solution, words: readonly string[]): SourceFile[] {
  const all = solution.allFiles();
  const known = obtain(filesByWord, solution, () => new Map<string, ReadonlySet<SourceFile>>());
  const sets = words.map((word) => obtain(known, word, () => new Set(all.filter((file) => mayHaveWord(file, [word])))));
  return all.filter((file) => sets.some((files) => files.has(file)));
}

/** Like `Model.mentionsOf`, but it also finds the identifiers that spell the name with escapes. */
export function identifiersNamed(model: Model, word: string, within: Span = model.root): SyntaxNode[] {
  const disguised = disguisedWordsOf(model.file)
    .filter((each) => each.name === word && contains(within, each))
    .map(({ start }) => model.root.nodeAt(start))
    .filter((node) => node.kind === "identifier" && node.name === word);
  return [...new Set([...model.mentionsOf(word, within), ...disguised])];
}

/** Where a text of any language has one of these names as a whole word, however it is escaped. */
export function findWords(text: string, names: readonly string[], { ignoresCase = false } = {}): Span[] {
  // A name holds no character that is special in a pattern.
  const anyName = `(?:${names.join("|")})`;
  const pattern = new RegExp(`(?<![\\p{L}\\p{N}_])${anyName}(?![\\p{L}\\p{N}_])`, ignoresCase ? "giu" : "gu");
  const plain = [...text.matchAll(pattern)].map((match) => ({
    start: match.index,
    end: match.index + match[0].length,
  }));
  const wholeName = new RegExp(`^${anyName}$`, ignoresCase ? "iu" : "u");
  const disguised = disguisedWordsIn(text)
    .filter((word) => wholeName.test(word.name) && !plain.some((each) => contains(word, each)))
    .map(({ start, end }) => ({ start, end }));
  return [...plain, ...disguised].sort((a, b) => a.start - b.start);
}

/** Whether `qualifier.` stands before a word. Case is ignored, as Visual Basic does. */
export function followsQualifier(text: string, word: Span, qualifier: string): boolean {
  const before = text.slice(Math.max(0, word.start - LOOK_BACK), word.start);
  return new RegExp(`\\b${qualifier}\\s*\\.\\s*@?$`, "i").test(before);
}
