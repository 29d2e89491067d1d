// Finds the simple names in a file that are spelled like an enum's members, which a `using static` could affect.
import { groupBy, obtain } from "../../collections.js";
import { nameOf } from "../../syntax/code.js";
import { isExpression } from "../../syntax/expressions.js";
import type { SyntaxNode } from "../../syntax/node.js";
import { hasImpliedReceiver } from "../../syntax/razor/places.js";
import { type Span, spanAt } from "../../syntax/span.js";
import type { View } from "../../syntax/view.js";
import type { Binder } from "../binding/binder.js";
import { ownerOfNamedMember } from "../binding/expressions.js";
import { hashOf, startsOfWords } from "../clues/words.js";
import type { EnumMember, EnumType } from "../enums/enum-type.js";
import type { BareName } from "./member-names.js";
import { spansOf } from "./qualified-names.js";

/** A word with no `.` or `::` before it. The range operator `..` is no qualifier. */
const UNQUALIFIED_WORD = /(?<![\w@]|(?<!\.)\.\s*|::\s*)@?[A-Za-z_]\w*/y;
/** How a `\uXXXX` in an identifier appears in the mask. */
const MASKED_ESCAPE = /_u[\da-fA-F]{4}/g;
const BARE_CREF = /\bcref\s*=\s*["']\s*(@?[\p{L}_][\p{L}\p{N}_]*)(?=\s*["'(])/gu;

const crefsByView = new WeakMap<View, readonly Span[]>();

export function bareNamesIn(binder: Binder, type: EnumType): BareName[] {
  const { view } = binder.scopes;
  const memberNames = type.members.map(({ name }) => name);
  const words = [...unqualifiedWordsLike(view, memberNames), ...crefsIn(view)];
  const wordsByName = groupBy(words, ({ start, end }) => nameOf(view.text.slice(start, end)));
  return type.members.flatMap((member) => {
    const spelledAlike = wordsByName.get(member.name) ?? [];
    return spelledAlike.flatMap((word) => bareName(binder, member, word) ?? []);
  });
}

function bareName(binder: Binder, member: EnumMember, word: Span): BareName | undefined {
  const { code, root } = binder.scopes.view;
  // The mask blanks comments, so after a `cref` the next code is the declaration that it documents.
  const nextCode = code.skipSpace(word.start);
  if (nextCode > word.start) return { ...word, member, node: undefined, place: { start: nextCode, end: nextCode } };
  const node = root.nodeAt(word.start);
  return mayBeLookedUpAsValue(binder, node) ? { ...word, member, node, place: word } : undefined;
}

/** No import of a value affects a type's name, a declared name, or a member that an initializer or pattern names. */
function mayBeLookedUpAsValue(binder: Binder, node: SyntaxNode): boolean {
  if (node.kind === "discard" || node.kind === "ERROR") return true;
  if (hasImpliedReceiver(node)) return false;
  return node.kind === "identifier" && isExpression(node) && !ownerOfNamedMember(binder, node);
}

/** The unqualified words in code that may spell one of these names. It may give others too. */
function unqualifiedWordsLike(view: View, names: readonly string[]): Span[] {
  const { masked } = view;
  const candidates = [...startsOfWords(view, names.map(hashOf)), ...startsOfEscapedWords(view)];
  const starts = new Set(candidates.map((start) => (masked[start - 1] === "@" ? start - 1 : start)));
  const words: Span[] = [];
  for (const start of starts) {
    UNQUALIFIED_WORD.lastIndex = start;
    if (UNQUALIFIED_WORD.test(masked)) words.push({ start, end: UNQUALIFIED_WORD.lastIndex });
  }
  return words;
}

/** A word with a Unicode escape in it may spell any name. */
function startsOfEscapedWords({ text, masked, code, root }: View): number[] {
  if (!text.includes("\\u")) return [];
  return spansOf(MASKED_ESCAPE, masked, root).map(({ start }) => start - code.wordBefore(start).length);
}

/** The simple names in the `cref`s of documentation comments. */
function crefsIn(view: View): readonly Span[] {
  return obtain(crefsByView, view, () => {
    const matches = [...view.text.matchAll(BARE_CREF)].filter(({ index }) => isInDocumentation(view, index));
    return matches.map((match) => {
      const [whole, name = ""] = match;
      const end = match.index + whole.length;
      return { start: end - name.length, end };
    });
  });
}

function isInDocumentation(view: View, offset: number): boolean {
  const comment = spanAt(view.comments(), offset);
  if (!comment) return false;
  return view.text.startsWith("///", comment.start) || view.text.startsWith("/**", comment.start);
}
