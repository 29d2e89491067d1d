// Finds, with no parse, the bitwise operators that may apply to an enum. Looking at every operator would parse much of
// each file that mentions the enum.
import { type EnumType, obtain, type SyntaxNode } from "../../src/authoring.js";

/** A lone `|`, `&`, `^` or `~` before an operand, or `HasFlag`. */
const BITWISE_OPERATOR = /[|&^~](?<!\|\||&&)=?(?=\s*[\w(~@])|\bHasFlag\b/g;
const WORD = /[\w\p{L}\p{N}\p{M}]+/gu;
/** The name that follows a type in a declaration. */
const DECLARED_NAME = /\??\s+@?([\w\p{L}\p{N}\p{M}]+)/uy;
const STATEMENT = /[^;{}]*/y;

/** The offsets of one statement's operators. */
type Operators = readonly number[];
/** For each word, the statements with operators that it stands in. */
type OperatorIndex = ReadonlyMap<string, readonly Operators[]>;

/** One file is searched for many enums. */
const indexesByFile = new WeakMap<SyntaxNode, OperatorIndex>();

/** The offsets, in order, of the operators in statements that name the enum, a member, or a variable of its type. */
export function bitwiseOperatorsNear(root: SyntaxNode, type: EnumType): number[] {
  const index = obtain(indexesByFile, root, () => indexOperators(root.text));
  if (index.size === 0) return [];
  const words = [type.name, ...type.members.map(({ name }) => name), ...variablesOfType(root.text, type.name)];
  const statements = new Set(words.flatMap((word) => index.get(word) ?? []));
  return [...statements].flat().sort((a, b) => a - b);
}

function indexOperators(text: string): OperatorIndex {
  const index = new Map<string, Operators[]>();
  let operators: number[] = [];
  let statementEnd = 0;
  for (const { index: offset } of text.matchAll(BITWISE_OPERATOR)) {
    if (offset >= statementEnd) {
      const start = startOfStatement(text, offset);
      STATEMENT.lastIndex = start;
      const statement = STATEMENT.exec(text)![0];
      statementEnd = start + statement.length;
      operators = [];
      for (const word of new Set(statement.match(WORD))) obtain(index, word, () => []).push(operators);
    }
    operators.push(offset);
  }
  return index;
}

function startOfStatement(text: string, offset: number): number {
  let start = offset;
  while (start > 0 && !";{}".includes(text.charAt(start - 1))) start--;
  return start;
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
