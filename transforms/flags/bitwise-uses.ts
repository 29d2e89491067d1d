import { callParts, type EnumType, type Model, type SyntaxNode } from "../../src/authoring.js";

const BITWISE = /^(?:[|&^]=?|~)$/;
/** A lone `|`, `&`, `^` or `~` before an operand, or `HasFlag`. */
const BITWISE_TEXT = /[|&^~](?<!\|\||&&)=?(?=\s*[\w(~@])|\bHasFlag\b/g;
const WORD = /[\w\p{L}\p{N}\p{M}]+/gu;
const DECLARED_NAME = /\??\s+@?([\w\p{L}\p{N}\p{M}]+)/uy;
/** How far from an operator to look for its operands, in characters. */
const REACH = 200;

interface Operators {
  readonly offsets: readonly number[];
  /** The indexes of the operators that each word stands near. */
  readonly byWord: ReadonlyMap<string, readonly number[]>;
}

/** One file is searched for many enums. */
const operatorsByFile = new WeakMap<SyntaxNode, Operators>();

function operatorsIn(root: SyntaxNode): Operators {
  const known = operatorsByFile.get(root);
  if (known) return known;
  const offsets = Array.from(root.text.matchAll(BITWISE_TEXT), ({ index }) => index);
  const byWord = new Map<string, number[]>();
  offsets.forEach((offset, index) => {
    for (const word of statementTextAround(root.text, offset).match(WORD) ?? [])
      if (!byWord.get(word)?.push(index)) byWord.set(word, [index]);
  });
  operatorsByFile.set(root, { offsets, byWord });
  return { offsets, byWord };
}

/** The operators that are worth a parse: those near the name of the enum, of a member, or of a variable of its type. */
function operatorsNear(root: SyntaxNode, type: EnumType): number[] {
  const { offsets, byWord } = operatorsIn(root);
  if (offsets.length === 0) return [];
  const names = [type.name, ...type.members.map(({ name }) => name), ...variablesOf(root.text, type)];
  const indexes = new Set(names.flatMap((name) => byWord.get(name) ?? []));
  return [...indexes].sort((a, b) => a - b).map((index) => offsets[index]!);
}

function variablesOf(text: string, { name }: EnumType): string[] {
  const variables: string[] = [];
  for (let at = text.indexOf(name); at >= 0 && name !== ""; at = text.indexOf(name, at + name.length)) {
    DECLARED_NAME.lastIndex = at + name.length;
    const variable = /\w/.test(text.charAt(at - 1)) ? undefined : DECLARED_NAME.exec(text)?.[1];
    if (variable) variables.push(variable);
  }
  return variables;
}

function statementTextAround(text: string, offset: number): string {
  const before = text.slice(Math.max(0, offset - REACH), offset);
  const start = Math.max(before.lastIndexOf(";"), before.lastIndexOf("{"), before.lastIndexOf("}")) + 1;
  return before.slice(start) + /^[^;{}]*/.exec(text.slice(offset, offset + REACH))![0];
}

/** The value that the operator or `HasFlag` at an offset works on. */
function operandAt(model: Model, offset: number): SyntaxNode | undefined {
  const node = model.root.nodeAt(offset);
  if (node.kind !== "identifier")
    return node.kind.endsWith("_expression") && BITWISE.test(node.operator ?? "") ? node.children[0] : undefined;
  const call = node.parent?.parent;
  return node.name === "HasFlag" && call ? callParts(call)?.receiver : undefined;
}

/** A test that expects a combination to be refused shows the opposite of flags. */
function isExpectedToThrow(use: SyntaxNode): boolean {
  const call = use.ancestor("lambda_expression")?.ancestor("invocation_expression");
  return call !== undefined && /^Throws/.test(callParts(call)?.name ?? "");
}

function useIn(model: Model, type: EnumType): SyntaxNode | undefined {
  for (const offset of operatorsNear(model.root, type)) {
    const operand = operandAt(model, offset);
    if (!operand) continue;
    // In the enum's own declaration its members count as numbers.
    const symbol = model.symbolOf(operand);
    const used = symbol?.kind === "enumMember" ? symbol.enum : model.nullableEnumOf(operand);
    if (
      used?.fullName === type.fullName &&
      used.definition.project === type.definition.project &&
      !isExpectedToThrow(operand)
    )
      return operand;
  }
  return undefined;
}

/** A place where the enum's values are used as bits: in the file that declares it, or with `searchesAllFiles` in any that can see it. */
export function findBitwiseUse(model: Model, type: EnumType, searchesAllFiles: boolean): SyntaxNode | undefined {
  const own = useIn(model, type);
  if (own || !searchesAllFiles) return own;
  for (const other of model.othersMentioning(type.name)) {
    const use = useIn(other, type);
    if (use) return use;
  }
  return undefined;
}
