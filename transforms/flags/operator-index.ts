// Finds, with no parse, the bitwise operators that may apply to an enum. Looking at every operator would parse much of
// each file that mentions the enum.
import { type EnumType, groupBy, obtain, type SyntaxNode } from "../../src/authoring.js";

/** A lone `|`, `&`, `^` or `~` before an operand, or `HasFlag`. */
const BITWISE_OPERATOR = /[|&^~](?<!\|\||&&)=?(?=\s*[\w(~@])|\bHasFlag\b/g;
const WORD = /[\w\p{L}\p{N}\p{M}]+/gu;
/** The name that follows a type in a declaration. */
const DECLARED_NAME = /\??\s+@?([\w\p{L}\p{N}\p{M}]+)/uy;
const STATEMENT_ENDS = [";", "{", "}"];
/** How far from an operator to look for its operands, in characters. */
const REACH = 200;

/** For each word, the operators that it stands near. */
type OperatorIndex = ReadonlyMap<string, readonly { readonly offset: number }[]>;

/** One file is searched for many enums. */
const indexesByFile = new WeakMap<SyntaxNode, OperatorIndex>();

/** The offsets, in order, of the operators near the name of the enum, of a member, or of a variable of its type. */
export function bitwiseOperatorsNear(root: SyntaxNode, type: EnumType): number[] {
  const index = obtain(indexesByFile, root, () => indexOperators(root.text));
  if (index.size === 0) return [];
  const words = [type.name, ...type.members.map(({ name }) => name), ...variablesOfType(root.text, type.name)];
  const operators = words.flatMap((word) => index.get(word) ?? []);
  const offsets = new Set(operators.map(({ offset }) => offset));
  return [...offsets].sort((a, b) => a - b);
}

function indexOperators(text: string): OperatorIndex {
  const neighbours: { word: string; offset: number }[] = [];
  for (const { index: offset } of text.matchAll(BITWISE_OPERATOR)) {
    for (const word of statementAround(text, offset).match(WORD) ?? []) neighbours.push({ word, offset });
  }
  return groupBy(neighbours, ({ word }) => word);
}

function statementAround(text: string, offset: number): string {
  const before = text.slice(Math.max(0, offset - REACH), offset);
  const after = text.slice(offset, offset + REACH);
  const start = Math.max(...STATEMENT_ENDS.map((mark) => before.lastIndexOf(mark))) + 1;
  const end = after.search(/[;{}]|$/);
  return before.slice(start) + after.slice(0, end);
}

/** The names that a text seems to declare with a type. */
function variablesOfType(text: string, typeName: string): string[] {
  if (typeName === "") return [];
  const variables: string[] = [];
  for (let start = text.indexOf(typeName); start >= 0; start = text.indexOf(typeName, start + typeName.length)) {
    const isInLongerWord = /\w/.test(text.charAt(start - 1));
    if (isInLongerWord) continue;
    DECLARED_NAME.lastIndex = start + typeName.length;
    const variable = DECLARED_NAME.exec(text)?.[1];
    if (variable) variables.push(variable);
  }
  return variables;
}
