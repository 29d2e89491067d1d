// Finds, by words alone, the methods that take a value and return one of its type, such as `With(this T flags, T
// flag)`.
import { obtain } from "../collections.js";
import { charAfterWord, hasNoneOf } from "../semantics/clues/neighbours.js";
import { startsWithCapital } from "../semantics/clues/splitter.js";
import { startsOfWords, wordsOf } from "../semantics/clues/words.js";
import type { ProjectIndex } from "../semantics/declared/project-index.js";
import type { Compilation } from "../semantics/compilation.js";
import type { Model } from "../semantics/model.js";
import type { Solution } from "../semantics/solution.js";
import type { Code } from "../syntax/code.js";
import type { SyntaxNode } from "../syntax/node.js";
import type { View } from "../syntax/view.js";

/** How many words after a method's name its first parameter's type may come. */
const REACH = 5;
/** From a return type to the bracket after the method's name. */
const HEADER = /\w+\??\s+@?\w+\s*[(<]/y;
const TYPE_PARAMETER = /^(?:[A-Z]\d?|T[A-Z]\w*)$/;
/** In the text before a call: a keyword or operator that takes its result, unless a lambda starts after it. */
const USES_RESULT = /(?:^(?:return|if|foreach|while)\b|=(?!>))(?![^]*(?:=>|\{))/;
/** In the text before a call: what lets a statement end in `,` or `)`. */
const MAY_HOLD_STATEMENT = /=>|^for\b/;

const namesByProject = new WeakMap<ProjectIndex, readonly number[]>();
const namesByCompilation = new WeakMap<Compilation, readonly number[]>();

/**
 * Where the name of such a method stands in code that may involve an enum and may drop the result. The file's
 * project, or one that it refers to, must declare the method.
 * @internal
 */
export function mentionsOfSameTypeMethods(model: Model): number[] {
  const { compilation, view, root } = model;
  if (!model.mayInvolve("enum", root)) return [];
  const hashes = obtain(namesByCompilation, compilation, () => compilation.withReferences.flatMap(namesDeclaredIn));
  if (hashes.length === 0) return [];
  return startsOfWords(view, hashes).filter((offset) => {
    if (!"(<".includes(charAfterWord(view.code, offset))) return false;
    const piece = root.pieceAt(offset);
    return mayDropResult(view.code, piece, offset) && model.mayInvolve("enum", piece);
  });
}

/** False where the text around a method's name shows that it is declared there, or that its result is used. */
function mayDropResult(code: Code, piece: SyntaxNode, name: number): boolean {
  if (piece.outline?.kind === "member" && hasNoneOf(code, "{=:", piece.start, name)) return false;
  const before = code.text.slice(piece.start, name);
  const after = code.text.charAt(code.afterGroup(code.find("(", name, piece.end)));
  const mayEndHere = after === ";" || (",)".includes(after) && MAY_HOLD_STATEMENT.test(before));
  return mayEndHere && !USES_RESULT.test(before);
}

function namesDeclaredIn({ solution, project, index }: Compilation): readonly number[] {
  return obtain(namesByProject, index, () => {
    const views = project.files.flatMap((path) => solution.file(path)?.views() ?? []);
    return [...new Set(views.flatMap((view) => namesIn(solution, view)))];
  });
}

/** The hashes of the names. The keywords `string` and `int` can stand for no enum, so a type has to have a capital. */
function namesIn(solution: Solution, view: View): number[] {
  const { hashes, starts } = wordsOf(view);
  const names: number[] = [];
  for (let index = nextRepeat(hashes, 0); index < hashes.length; index = nextRepeat(hashes, index + 1)) {
    const start = starts[index]!;
    HEADER.lastIndex = start;
    if (!HEADER.test(view.masked)) continue;
    const type = view.code.wordAt(start);
    const mayBeEnum = solution.mayNameEnum(hashes[index]!) || TYPE_PARAMETER.test(type);
    const open = view.masked.indexOf("(", start);
    if (mayBeEnum && view.masked.slice(open, view.code.groupEnd(open)).includes(type)) names.push(hashes[index + 1]!);
  }
  return names;
}

/** The index of the next capitalized word that comes again soon after the word that follows it. */
function nextRepeat(hashes: Int32Array, from: number): number {
  for (let index = from; index < hashes.length; index++) {
    const hash = hashes[index]!;
    if (!startsWithCapital(hash)) continue;
    const end = Math.min(index + 2 + REACH, hashes.length);
    for (let later = index + 2; later < end; later++) {
      if (hashes[later] === hash) return index;
    }
  }
  return hashes.length;
}
