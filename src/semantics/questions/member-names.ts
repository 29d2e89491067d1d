import { groupBy, obtain } from "../../collections.js";
import { type Code, nameOf } from "../../syntax/code.js";
import { isExpression } from "../../syntax/expressions.js";
import type { SyntaxNode } from "../../syntax/node.js";
import { type Span, spanAt } from "../../syntax/span.js";
import type { View } from "../../syntax/view.js";
import type { Binder } from "../binding/binder.js";
import { ownerOfNamedMember } from "../binding/expressions.js";
import { typeScopeAt } from "../binding/type-syntax.js";
import { hashOf, startsOfWords } from "../clues/words.js";
import type { Compilation } from "../compilation.js";
import type { EnumMember, EnumType } from "../enums/enum-type.js";
import type { Found } from "../lookup/found.js";
import { declarationAt } from "../lookup/names.js";

/** A dotted name that ends in an enum's member, unless a value hides its first part. `memberOf(node)` tells. */
export interface QualifiedName extends Span {
  readonly member: EnumMember;
  readonly startsWithNamespace: boolean;
  /** Its `member_access_expression`. The statement is parsed only when this is read. */
  readonly node: SyntaxNode | undefined;
}

/** A name with no qualifier that is spelled like an enum's member, whatever it means. */
export interface BareName extends Span {
  readonly member: EnumMember;
  /** Its `identifier`. Undefined in a `cref`, and the `ERROR` node in code that does not parse. */
  readonly node: SyntaxNode | undefined;
  /** Where to look it up: the name itself, or the declaration that a `cref` documents. */
  readonly place: Span;
}

/** Calls such as `a.b(` are the bulk of all dotted names, and have no room for an enum's member. */
const DOTTED_NAME = /(?<![\w@.])(?!this\b|base\b)(\w+::)?@?[A-Za-z_]\w*\s*\.\s*@?\w+\b(?!\()(?:\s*\.\s*@?\w+)*/g;
const DOTTED_NAME_HERE = new RegExp(DOTTED_NAME.source, "y");
const WORD = /@?\w+/g;
const UNQUALIFIED_WORD = /(?<![\w@]|(?<!\.)\.\s*|::\s*)@?[A-Za-z_]\w*/y;
const BARE_CREF = /\bcref\s*=\s*["']\s*(@?[\p{L}_][\p{L}\p{N}_]*)(?=\s*["'(])/gu;

const lowerCaseNames = new WeakMap<Compilation, Map<string, boolean>>();
const crefsByView = new WeakMap<View, readonly Span[]>();

function spansOf(pattern: RegExp, text: string, { start, end }: Span): Span[] {
  return [...text.slice(start, end).matchAll(pattern)].map(({ index, 0: { length } }) => ({
    start: start + index,
    end: start + index + length,
  }));
}

/** The start of the run of words, dots and `::` that the word at `at` is in. */
function startOfPath(code: Code, at: number): number {
  for (let end = code.wordEnd(at); ;) {
    const start = end - code.wordBefore(end).length;
    const before = code.skipSpaceBack(start);
    const separator = code.text[before - 1] === "." ? 1 : code.text.startsWith("::", before - 2) ? 2 : 0;
    end = code.skipSpaceBack(before - separator);
    if (separator === 0 || !code.isWordChar(end - 1)) return start;
  }
}

/** The dotted names in which a dot follows one of these words. */
function dottedNamesAround(code: Code, words: readonly number[]): Span[] {
  const spans: Span[] = [];
  for (const word of words) {
    if (word < (spans.at(-1)?.end ?? 0) || code.text[code.afterWord(word)] !== ".") continue;
    const start = (DOTTED_NAME_HERE.lastIndex = startOfPath(code, word));
    if (DOTTED_NAME_HERE.test(code.text) && DOTTED_NAME_HERE.lastIndex > word)
      spans.push({ start, end: DOTTED_NAME_HERE.lastIndex });
  }
  return spans;
}

function qualifiedName(
  { root }: View,
  member: EnumMember,
  { start, end }: Span,
  startsWithNamespace: boolean,
): QualifiedName {
  return {
    member,
    startsWithNamespace,
    start,
    end,
    get node() {
      const { parent } = root.nodeAt(end - 1);
      return parent?.kind === "member_access_expression" && parent.start === start ? parent : undefined;
    },
  };
}

/** Most dotted names start with a variable. A name in lower case is worth a lookup only if source declares it as a type, namespace or alias. */
function mayNameType(compilation: Compilation, name: string): boolean {
  let names = lowerCaseNames.get(compilation);
  if (!names) lowerCaseNames.set(compilation, (names = new Map()));
  return obtain(names, name, () => {
    const isDeclared = compilation.withReferences.some(({ index }) => index.lowerCaseTypeNames.has(name));
    return (
      isDeclared || compilation.project.usings.some(({ alias }) => alias === name) || compilation.hasNamespace(name)
    );
  });
}

/** Follows dotted names as paths of types, which needs no parser, and costs one lookup for each first part in each type. */
export function qualifiedNamesIn(binder: Binder): QualifiedName[] {
  const { view } = binder.scopes;
  const heads = new Map<SyntaxNode, Map<string, Found | undefined>>();
  const names: QualifiedName[] = [];
  const marks = binder.compilation.solution.marksOf(view);
  for (const dotted of marks
    ? dottedNamesAround(view.code, marks.wordsOf("enumName"))
    : spansOf(DOTTED_NAME, view.masked, view.root)) {
    const { start } = dotted;
    const alias = view.masked.startsWith("::", view.code.wordEnd(start));
    const head = nameOf(view.text.slice(start, view.code.wordEnd(start)));
    if (!alias && /^[a-z_]/.test(head) && !mayNameType(binder.compilation, head)) continue;
    const declaration = declarationAt(view.root, start);
    const home = (declaration.outline?.kind === "member" && declaration.outer) || declaration;
    const known = obtain(heads, home, () => new Map<string, Found | undefined>());
    if (!alias && !known.has(head)) known.set(head, typeScopeAt(binder, home.start).simple(head, 0));
    let found = alias ? typeScopeAt(binder, start).alias(head) : known.get(head);
    const startsWithNamespace = found?.kind === "namespace";
    for (const word of found ? spansOf(WORD, view.masked, dotted).slice(1) : []) {
      const name = nameOf(view.text.slice(word.start, word.end));
      const member = found?.kind === "type" ? found.type.enum?.member(name) : undefined;
      if (member) names.push(qualifiedName(view, member, { start, end: word.end }, startsWithNamespace));
      found = member ? undefined : typeScopeAt(binder, start).inside(found, name, 0);
      if (!found) break;
    }
  }
  return names;
}

function crefsIn(view: View): readonly Span[] {
  return obtain(crefsByView, view, () =>
    [...view.text.matchAll(BARE_CREF)].flatMap(({ index, 0: { length }, 1: name = "" }) => {
      const comment = spanAt(view.comments(), index);
      const isDocumentation = comment && /^\/(?:\/\/|\*\*)/.test(view.text.slice(comment.start, comment.start + 3));
      return isDocumentation ? { start: index + length - name.length, end: index + length } : [];
    }),
  );
}

/** By name, the words with no qualifier that may be spelled like one of these. A name with `\u` in it is always among them. */
function unqualifiedWordsIn(view: View, names: readonly string[]): Map<string, Span[]> {
  const { masked, text } = view;
  const escaped = text.includes("\\u")
    ? spansOf(/_u[\da-fA-F]{4}/g, masked, view.root).map(({ start }) => start - view.code.wordBefore(start).length)
    : [];
  const starts = new Set(
    [...startsOfWords(view, names.map(hashOf)), ...escaped].map((start) =>
      masked[start - 1] === "@" ? start - 1 : start,
    ),
  );
  const inCode = [...starts].flatMap((start) => {
    UNQUALIFIED_WORD.lastIndex = start;
    return UNQUALIFIED_WORD.test(masked) ? { start, end: UNQUALIFIED_WORD.lastIndex } : [];
  });
  return groupBy([...inCode, ...crefsIn(view)], ({ start, end }) => nameOf(text.slice(start, end)));
}

/** Names of types, declared names and the members that initializers and patterns name are left out: no import of a value affects them. */
export function bareNamesIn(binder: Binder, type: EnumType): BareName[] {
  const { view } = binder.scopes;
  const words = unqualifiedWordsIn(
    view,
    type.members.map(({ name }) => name),
  );
  return type.members.flatMap((member) =>
    (words.get(member.name) ?? []).flatMap((word): BareName | [] => {
      const code = view.code.skipSpace(word.start);
      if (code > word.start) return { ...word, member, node: undefined, place: { start: code, end: code } };
      const node = view.root.nodeAt(word.start);
      const isLookedUp =
        node.kind === "discard" ||
        (node.kind === "identifier" && isExpression(node) && !ownerOfNamedMember(binder, node));
      return isLookedUp || node.kind === "ERROR" ? { ...word, member, node, place: word } : [];
    }),
  );
}
