import { callParts, type EnumType, type Model, type SyntaxNode } from "../../src/index.js";

const BITWISE = /^(?:[|&^]=?|~)$/;
/** A lone `|`, `&`, `^` or `~` before an operand, or `HasFlag`. */
const BITWISE_TEXT = /[|&^~](?<!\|\||&&)=?(?=\s*[\w(~@])|\bHasFlag\b/g;
const ENDS_STATEMENT = /[;{}]/;
/** How far from an operator to look for its operands, in characters. */
const REACH = 200;

/** The names of an enum's members and variables of its type: one of them must be near an operator for it to be worth a parse. */
function wordsFor(text: string, type: EnumType): RegExp {
  const variables = [...text.matchAll(new RegExp(String.raw`\b${type.name}\??\s+@?(\w+)`, "g"))].map(([, name = ""]) => name);
  return new RegExp(String.raw`(?<!\w)(?:${[type.name, ...type.members.map(({ name }) => name), ...variables].join("|")})(?!\w)`);
}

function statementTextAround(text: string, offset: number): string {
  let [start, end] = [offset, offset];
  while (start > 0 && offset - start < REACH && !ENDS_STATEMENT.test(text.charAt(start - 1))) start--;
  while (end < text.length && end - offset < REACH && !ENDS_STATEMENT.test(text.charAt(end))) end++;
  return text.slice(start, end);
}

/** The value that the operator or `HasFlag` at an offset works on. */
function operandAt(model: Model, offset: number): SyntaxNode | undefined {
  const node = model.root.nodeAt(offset);
  if (node.kind !== "identifier") return node.kind.endsWith("_expression") && BITWISE.test(node.operator ?? "") ? node.children[0] : undefined;
  const call = node.parent?.parent;
  return node.name === "HasFlag" && call ? callParts(call)?.receiver : undefined;
}

/** A test that expects a combination to be refused shows the opposite of flags. */
function isExpectedToThrow(use: SyntaxNode): boolean {
  const call = use.ancestor("lambda_expression")?.ancestor("invocation_expression");
  return call !== undefined && /^Throws/.test(callParts(call)?.name ?? "");
}

function useIn(model: Model, type: EnumType): SyntaxNode | undefined {
  const { text, start } = model.root;
  const words = wordsFor(text, type);
  for (const { index } of text.matchAll(BITWISE_TEXT)) {
    const operand = words.test(statementTextAround(text, index)) ? operandAt(model, start + index) : undefined;
    if (!operand) continue;
    // In the enum's own declaration its members count as numbers.
    const symbol = model.symbolOf(operand);
    const used = symbol?.kind === "enumMember" ? symbol.enum : model.nullableEnumOf(operand);
    if (used?.fullName === type.fullName && used.definition.project === type.definition.project && !isExpectedToThrow(operand)) return operand;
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
