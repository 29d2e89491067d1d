// A sum of flags as a list of terms, and the same terms combined with `|` and `& ~`.
import {
  code,
  type Context,
  type EnumType,
  isMadeOfNamedBits,
  type Model,
  type SyntaxNode,
  withoutParentheses,
} from "../../src/authoring.js";
import { bareField, integerOf, isInEnumInitializer, isSum, valueCastToInteger } from "./operands.js";

/** One operand of a sum of flags. */
export interface Term {
  readonly node: SyntaxNode;
  /** As a value of the enum: with no cast to an integer, and with names in place of a number. */
  readonly text: string;
  readonly isSubtracted: boolean;
  /** Whether it is a bare number, which only stands for flags. */
  readonly isNumber: boolean;
  /** Undefined where it is no constant. */
  readonly value: bigint | undefined;
}

/** The terms of `a + b - c`, if each one is a value of the enum. Any other expression is one term. */
export function termsOf(context: Context, expression: SyntaxNode, type: EnumType): Term[] | undefined {
  const terms: Term[] = [];
  // A loop, as a sum may be too long for recursion. Its last term is the outermost.
  let rest: SyntaxNode | undefined = withoutParentheses(expression);
  while (rest) {
    const sum: SyntaxNode | undefined = isSum(rest) ? rest : undefined;
    const term = termOf(context, bareField(sum, "right") ?? rest, type, sum?.operator === "-");
    if (!term) return undefined;
    terms.push(term);
    rest = bareField(sum, "left");
  }
  return terms.reverse();
}

function termOf(context: Context, operand: SyntaxNode, type: EnumType, isSubtracted: boolean): Term | undefined {
  const { model } = context;
  const node = valueCastToInteger(model, operand) ?? operand;
  const constant = model.constantOf(node);
  const value = typeof constant === "bigint" ? constant : undefined;
  if (isValueOf(model, node, type)) {
    const isConversion = node.kind === "cast_expression" && value === undefined;
    return isConversion ? undefined : { node, text: node.text, isSubtracted, isNumber: false, value };
  }
  const text = flagsNamedBy(context, node, type);
  return text ? { node, text, isSubtracted, isNumber: true, value } : undefined;
}

function isValueOf(model: Model, node: SyntaxNode, type: EnumType): boolean {
  // In an enum's declaration a member has the underlying type, so only its symbol tells.
  const symbol = isInEnumInitializer(node) ? model.symbolOf(node) : undefined;
  return (symbol?.kind === "enumMember" ? symbol.enum : model.nullableEnumOf(node)) === type;
}

/** `Access.Write` for the `2` in `rights + 2`. */
function flagsNamedBy({ model, edit }: Context, number: SyntaxNode, type: EnumType): string | undefined {
  if (!type.isFlags || number.kind !== "integer_literal" || isInEnumInitializer(number)) return undefined;
  const value = integerOf(model, number);
  return value && isMadeOfNamedBits(type, value) ? edit.nameOfValue(type, value, number) : undefined;
}

/** `a | b` for `a + b`, and `a & ~b` for `a - b`. */
export function combinedText([first, ...others]: readonly Term[]): string {
  let combined = first?.text ?? "";
  for (const { text, isSubtracted } of others) {
    combined = isSubtracted ? code`${combined} & ~${text}` : code`${combined} | ${text}`;
  }
  return combined;
}

/** The value of `combinedText`, where every term is a constant. */
export function combinedValue(terms: readonly Term[]): bigint | undefined {
  let combined = 0n;
  for (const { value, isSubtracted } of terms) {
    if (value === undefined) return undefined;
    combined = isSubtracted ? combined & ~value : combined | value;
  }
  return combined;
}
