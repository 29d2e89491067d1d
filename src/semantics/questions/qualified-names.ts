// Finds names such as `Suit.Club` by following dotted names through namespaces and types, which needs no parse.
import { obtain } from "../../collections.js";
import { type Code, nameOf } from "../../syntax/code.js";
import type { SyntaxNode } from "../../syntax/node.js";
import type { Span } from "../../syntax/span.js";
import type { View } from "../../syntax/view.js";
import type { Binder } from "../binding/binder.js";
import { typeScopeAt } from "../binding/type-syntax.js";
import type { Compilation } from "../compilation.js";
import type { EnumMember } from "../enums/enum-type.js";
import type { Found } from "../lookup/found.js";
import { declarationAt } from "../lookup/names.js";
import type { QualifiedName } from "./member-names.js";

/** For each type or other declaration, what the first words of the dotted names in it stand for. */
type FirstWordCache = Map<SyntaxNode, Map<string, Found | undefined>>;

/** Leaves out calls such as `a.b(`, which are the bulk of all dotted names, and have no room for an enum's member. */
const DOTTED_NAME = /(?<![\w@.])(?!this\b|base\b)(\w+::)?@?[A-Za-z_]\w*\s*\.\s*@?\w+\b(?!\()(?:\s*\.\s*@?\w+)*/g;
const DOTTED_NAME_HERE = new RegExp(DOTTED_NAME.source, "y");
const WORD = /@?\w+/g;

const lowerCaseNames = new WeakMap<Compilation, Map<string, boolean>>();

export function qualifiedNamesIn(binder: Binder): QualifiedName[] {
  const { view } = binder.scopes;
  const marks = binder.compilation.solution.marksOf(view);
  const dottedNames = marks
    ? dottedNamesAround(view.code, marks.wordsOf("enumName"))
    : spansOf(DOTTED_NAME, view.masked, view.root);

  const cache: FirstWordCache = new Map();
  const names: QualifiedName[] = [];
  for (const dotted of dottedNames) {
    const first = resolveFirstWord(binder, dotted.start, cache);
    const name = first && followToMember(binder, first, dotted);
    if (name) names.push(name);
  }
  return names;
}

/** The matches of a global pattern in a range of a text. */
export function spansOf(pattern: RegExp, text: string, range: Span): Span[] {
  return Array.from(text.slice(range.start, range.end).matchAll(pattern), (match) => {
    const start = range.start + match.index;
    return { start, end: start + match[0].length };
  });
}

/** The dotted names in which a dot follows one of the words at these offsets. */
function dottedNamesAround(code: Code, words: readonly number[]): Span[] {
  const spans: Span[] = [];
  for (const word of words) {
    const isInLastName = word < (spans.at(-1)?.end ?? 0);
    if (isInLastName || code.text[code.afterWord(word)] !== ".") continue;
    const start = startOfDottedName(code, word);
    DOTTED_NAME_HERE.lastIndex = start;
    if (!DOTTED_NAME_HERE.test(code.text)) continue;
    const end = DOTTED_NAME_HERE.lastIndex;
    if (end > word) spans.push({ start, end });
  }
  return spans;
}

/** The start of the run of words, dots and `::` that the word at `at` is in. */
function startOfDottedName(code: Code, at: number): number {
  let end = code.wordEnd(at);
  for (;;) {
    const start = end - code.wordBefore(end).length;
    const separator = separatorBefore(code, start);
    if (separator === undefined) return start;
    end = code.skipSpaceBack(separator);
    if (!code.isWordChar(end - 1)) return start;
  }
}

/** The offset of the `.` or `::` before a word. */
function separatorBefore(code: Code, word: number): number | undefined {
  const before = code.skipSpaceBack(word);
  if (code.text[before - 1] === ".") return before - 1;
  return code.text.startsWith("::", before - 2) ? before - 2 : undefined;
}

/** The type or namespace that a dotted name starts with. All members of a type share one lookup for each word. */
function resolveFirstWord(binder: Binder, start: number, cache: FirstWordCache): Found | undefined {
  const { view } = binder.scopes;
  const end = view.code.wordEnd(start);
  const word = nameOf(view.text.slice(start, end));
  if (view.masked.startsWith("::", end)) return typeScopeAt(binder, start).alias(word);
  if (!mayNameType(binder.compilation, word)) return undefined;

  const declaration = declarationAt(view.root, start);
  const scope = declaration.outline?.kind === "member" ? (declaration.outer ?? declaration) : declaration;
  const byWord = obtain(cache, scope, () => new Map<string, Found | undefined>());
  return obtain(byWord, word, () => typeScopeAt(binder, scope.start).simple(word, 0));
}

/** Most dotted names start with a variable, so a lower-case word counts only if a type, namespace or alias has it. */
function mayNameType(compilation: Compilation, word: string): boolean {
  if (!/^[a-z_]/.test(word)) return true;
  const answers = obtain(lowerCaseNames, compilation, () => new Map<string, boolean>());
  return obtain(answers, word, () => {
    if (compilation.withReferences.some(({ index }) => index.lowerCaseTypeNames.has(word))) return true;
    return compilation.project.usings.some(({ alias }) => alias === word) || compilation.hasNamespace(word);
  });
}

/** Resolves the further words of a dotted name, as far as the first that is an enum's member. */
function followToMember(binder: Binder, first: Found, dotted: Span): QualifiedName | undefined {
  const { view } = binder.scopes;
  let qualifier = first;
  for (const word of spansOf(WORD, view.masked, dotted).slice(1)) {
    const name = nameOf(view.text.slice(word.start, word.end));
    const member = qualifier.kind === "type" ? qualifier.type.enum?.member(name) : undefined;
    if (member) return qualifiedName(view, member, { start: dotted.start, end: word.end }, first.kind === "namespace");
    const next = typeScopeAt(binder, dotted.start).inside(qualifier, name, 0);
    if (!next) return undefined;
    qualifier = next;
  }
  return undefined;
}

function qualifiedName({ root }: View, member: EnumMember, span: Span, startsWithNamespace: boolean): QualifiedName {
  const { start, end } = span;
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
