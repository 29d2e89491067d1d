import { accessOf, callParts, type EnumType, type Model, type SyntaxNode, withParentheses } from "../../src/index.js";
import { isSingleBit } from "../shared/bits.js";

const BITWISE = /^[|&^]=?$/;
/** A lone `|`, `&` or `^`, or `HasFlag`. */
const BITWISE_TEXT = String.raw`(?<![|&])[|&^](?![|&])|HasFlag`;

/** Whether the member that an identifier names is combined with, or tested against, other bits. */
function isUsedAsBit(model: Model, name: SyntaxNode, type: EnumType): boolean {
  const value = withParentheses(name.role === "name" && name.parent?.kind === "member_access_expression" ? name.parent : name);
  const consumer = value.parent;
  const call = consumer?.kind === "argument" ? consumer.parent?.parent : undefined;
  const isBitwise = call ? callParts(call)?.name === "HasFlag" : BITWISE.test(consumer?.operator ?? "") || consumer?.operator === "~";
  if (!isBitwise || accessOf(value) !== "read") return false;
  const symbol = model.symbolOf(name);
  return symbol?.kind === "enumMember" && symbol.enum.fullName === type.fullName && symbol.enum.definition.project === type.definition.project;
}

/** Whether a value that is known by its type alone, such as a parameter, is combined with another. */
function combinesValues(model: Model, typeName: SyntaxNode, type: EnumType): SyntaxNode | undefined {
  const member = typeName.ancestor("method_declaration", "constructor_declaration", "local_function_statement");
  if (typeName.role !== "type" || !member || !new RegExp(BITWISE_TEXT).test(member.text)) return undefined;
  return [...member.descendants("binary_expression", "assignment_expression")].find((node) => BITWISE.test(node.operator ?? "") && model.nullableEnumOf(node) === type);
}

function useIn(model: Model, type: EnumType, names: readonly string[]): SyntaxNode | undefined {
  for (const name of names) {
    const use = model.mentionsOf(name).find((mention) => mention.kind === "identifier" && isUsedAsBit(model, mention, type));
    if (use) return use;
  }
  return undefined;
}

/** A place where the enum's members are used as bits: in the file that declares it, or with `searchesAllFiles` in any that can see it. */
export function findBitwiseUse(model: Model, type: EnumType, searchesAllFiles: boolean): SyntaxNode | undefined {
  const names = type.members.filter(({ value }) => isSingleBit(type, value)).map(({ name }) => name);
  const own = useIn(model, type, names) ?? model.mentionsOf(type.name).reduce<SyntaxNode | undefined>((use, mention) => use ?? combinesValues(model, mention, type), undefined);
  if (own || !searchesAllFiles) return own;
  // Starting at the name keeps the search through every file fast.
  const member = String.raw`\.(?:${names.join("|")})\b`;
  const pattern = String.raw`${type.name}(?:(?<=(?:${BITWISE_TEXT}|~)=?[\s(]*[\w.]+)${member}|${member}[\s)]*(?:${BITWISE_TEXT})|(?<=using\s+static\s[\w.:\s]+);)`;
  for (const other of model.othersMatching(new RegExp(pattern))) {
    const use = useIn(other, type, names);
    if (use) return use;
  }
  return undefined;
}
