import { Clue, cluesOfValue, isReachedWithoutName, TYPE_CLUES } from "../../metadata/clues.js";
import type { Code } from "../../syntax/code.js";
import type { SyntaxNode } from "../../syntax/node.js";
import type { MemberOutline, Outline, TypeOutline, UsingOutline } from "../../syntax/outline.js";
import type { View } from "../../syntax/view.js";
import { declarationAt } from "../lookup/names.js";
import { declaratorsAfter } from "./declarators.js";
import type { ClueDictionary } from "./dictionary.js";
import { charAfterWord, charBefore, hasNoneOf } from "./neighbours.js";
import type { Words } from "./splitter.js";
import { hashOf, wordsOf } from "./words.js";

/** A word in the header of a declaration that is a clue to a type. */
interface Mention {
  readonly code: Code;
  readonly words: Words;
  readonly index: number;
  readonly start: number;
  /** All that the word is a clue to. */
  readonly clues: number;
  /** Those of them that lead to a type. */
  readonly typeClues: number;
  readonly declaration: SyntaxNode;
  /** The indexes of the words that may be declared with the type. */
  readonly declarators: readonly number[];
}

/** How many characters before or after a mention the patterns below get to see. */
const REACH = 120;
const FIELD_OR_PROPERTY = /^\w+\??\s+@?\w+\s*[{=;,]/;
/** What stands before the whole type of a parameter that is not `out`. */
const BEFORE_INPUT_TYPE = /(?:\(|(?<!<[^<>]*),|\])\s*(?:(?:this|in|ref)\s+)?(?:[\w:]+\.)*$/;
const EXTENDED_TYPE = /\(\s*this\s+(?:[\w:]+\.)*(\w+)/;

/** Passes the clues of the type at the word `index` on to the names that other code can reach it through. */
export function learnFromTypeMention(dictionary: ClueDictionary, view: View, index: number): void {
  const { code } = view;
  const words = wordsOf(view);
  const start = words.starts[index]!;
  const declaration = declarationAt(view.root, start);
  const { outline } = declaration;
  if (!outline || !isInHeader(code, outline, start)) return;

  const clues = dictionary.clues[words.hashes[index]!]!;
  const declarators = declaratorsAfter(code, words, index);
  const typeClues = clues & TYPE_CLUES;
  const mention: Mention = { code, words, index, start, clues, typeClues, declaration, declarators };
  learnTupleElements(dictionary, mention);
  if (outline.kind === "using") learnFromUsing(dictionary, mention, outline);
  else if (outline.kind === "member") learnFromMember(dictionary, mention, outline);
  else if (outline.kind === "type") learnFromType(dictionary, mention, outline);
}

/** Whether an offset lies after a declaration's attributes and before its body. */
function isInHeader(code: Code, outline: Outline, offset: number): boolean {
  if (offset > (outline.bodies[0]?.start ?? Infinity)) return false;
  let afterAttributes = outline.start;
  while (code.text[afterAttributes] === "[") afterAttributes = code.skipSpace(code.groupEnd(afterAttributes));
  return offset >= afterAttributes;
}

/** A tuple has the clues of its elements, and hands them on to the `Kind` of `(Suit Kind, int Count)`. */
function learnTupleElements(dictionary: ClueDictionary, { code, words, declarators }: Mention): void {
  for (const index of declarators) {
    if (",)".includes(charAfterWord(code, words.starts[index]!))) dictionary.learn(words.hashes[index]!, Clue.generic);
  }
}

function learnFromUsing(dictionary: ClueDictionary, { typeClues }: Mention, using: UsingOutline): void {
  // A target has lost its spaces, so the types in a tuple cannot be told from its names there.
  if (using.alias !== undefined && using.target.includes("(")) dictionary.learn(hashOf(using.alias), typeClues);
  else dictionary.learnFromUsing(using, using.isGlobal);
}

function learnFromMember(dictionary: ClueDictionary, mention: Mention, member: MemberOutline): void {
  const { code, start, typeClues } = mention;
  const isParameterName = /\w/.test(charBefore(code, start)) && ",)".includes(charAfterWord(code, start));
  if (isParameterName) return;

  const declared = hashesDeclaredWith(mention);
  const namesOfThisType = member.names.filter((name) => declared.includes(hashOf(name.replace("[]", ""))));
  if (namesOfThisType.length > 0) {
    const isEnumField = mention.clues & Clue.enumName && FIELD_OR_PROPERTY.test(code.text.slice(start, start + REACH));
    for (const name of namesOfThisType) {
      // What looks like a field may be the element of a tuple that a method returns.
      learnMember(name, isEnumField && hashOf(name) === declared[0] ? 0 : Clue.callable);
    }
    return;
  }

  const isInParameter = declared.length > 0 && hasNoneOf(code, "{=", member.start, start);
  const [ownName] = member.names;
  if (isInParameter && ownName !== undefined && !isPlainInput(mention)) learnMember(ownName, Clue.callable);

  function learnMember(name: string, extraClues: number): void {
    if (isReachedWithoutName(name)) {
      dictionary.learn(hashOf(ownerOf(mention, member)), typeClues);
      return;
    }
    const spelling = name === ".ctor" ? ownerOf(mention, member) : name;
    dictionary.learn(hashOf(spelling), cluesOfValue(typeClues) | extraClues);
  }
}

/** The name of the type that a member is in, or that it extends. */
function ownerOf({ code, start, declaration }: Mention, member: MemberOutline): string {
  const extended = EXTENDED_TYPE.exec(code.text.slice(member.start, start + REACH))?.[1];
  const container = declaration.outer?.outer?.outline;
  return extended ?? (container?.kind === "type" ? container.name : "");
}

function learnFromType(dictionary: ClueDictionary, mention: Mention, type: TypeOutline): void {
  const { code, words, index, start, typeClues } = mention;
  const typeHash = hashOf(type.name);
  if (type.typeKind === "enum" || words.hashes[index] === typeHash) return;

  const isDelegate = type.typeKind === "delegate";
  const isInParameter = isInParameterList(code, type, start);
  const parameters = isInParameter ? hashesDeclaredWith(mention) : [];
  if (isInParameter && parameters.length === 0) return;

  // Code reaches a base, a constraint or a delegate's signature through the type's own name.
  if (isDelegate || !isInParameter) {
    dictionary.learn(typeHash, isDelegate ? typeClues | Clue.callable : typeClues);
    return;
  }

  const valueClues = cluesOfValue(typeClues);
  const isTypeAClue = type.isRecord || !isPlainInput(mention);
  if (type.isRecord) dictionary.ofRecordParts |= valueClues;
  for (const parameter of parameters) dictionary.learn(parameter, valueClues | Clue.callable);
  if (isTypeAClue) dictionary.learn(typeHash, valueClues | Clue.callable);
}

/** Whether an offset lies in brackets of a type's header, before any base list. */
function isInParameterList(code: Code, type: TypeOutline, offset: number): boolean {
  let at = type.start;
  while (at < offset && code.text[at] !== ":") at = code.groupEnd(at);
  return at > offset;
}

/**
 * Whether this is the type of a parameter that only takes a value in, so that a call yields nothing of that type.
 * An `out` parameter gives its type to an `out var`, and a delegate gives types to the parameters of a lambda.
 */
function isPlainInput({ code, start, clues }: Mention): boolean {
  const mayBeDelegate = clues & Clue.callable && !(clues & Clue.enumName);
  return !mayBeDelegate && BEFORE_INPUT_TYPE.test(code.text.slice(Math.max(0, start - REACH), start));
}

function hashesDeclaredWith({ words, declarators }: Mention): number[] {
  return declarators.map((declarator) => words.hashes[declarator]!);
}
