import type { SyntaxNode } from "../../syntax/node.js";
import { BINARY_OPERATORS, UNARY_OPERATORS } from "../declared/operator-names.js";
import { keywordType, orNull, wellKnown } from "../imported/well-known.js";
import { hasUnknownSupertype } from "../inheritance.js";
import { integerTypeOf } from "../integers.js";
import type { FoundMember } from "../lookup/found.js";
import { findMember } from "../lookup/members.js";
import { DYNAMIC, pointerTo, type Type, UNKNOWN } from "../types.js";
import type { Binder } from "./binder.js";
import { asArgument, resultOf } from "./calls.js";
import { convertNode } from "./expression-conversions.js";
import { Verdict } from "./meaning.js";
import { type Argument, type Candidate, resolveOverloads } from "./overloads.js";
import { convertType, isNumeric } from "./type-conversions.js";

const GIVES_BOOL = new Set(["==", "!=", "<", ">", "<=", ">=", "&&", "||"]);
const BITWISE = new Set(["&", "|", "^"]);
const WIDEST_FIRST = ["decimal", "double", "float", "ulong", "long", "nuint", "nint"];

const isBuiltIn = (type: Type): boolean =>
  type.enum !== undefined ||
  isNumeric(type) ||
  type.is("System.String") ||
  type.is("System.Boolean") ||
  type.kind === "none";

/** The operators that the operands' own types declare and that may apply. */
export function userOperators(
  binder: Binder,
  node: SyntaxNode,
  name: string | undefined,
  operands: readonly Argument[],
): Candidate[] {
  const found = new Map<unknown, FoundMember>();
  for (const { type } of operands) {
    const members =
      name && !isBuiltIn(type.withoutNull)
        ? findMember(type.withoutNull, { name, arity: 0, mode: "value" }, binder.placeAt(node.start)).found
        : undefined;
    if (members?.kind === "members") for (const each of members.members) found.set(each.member, { ...each, depth: 0 });
  }
  return found.size === 0 ? [] : resolveOverloads(binder, [...found.values()], operands, []);
}

function userDefinedResult(
  binder: Binder,
  node: SyntaxNode,
  name: string | undefined,
  operands: readonly Argument[],
): Type | undefined {
  const direct = userOperators(binder, node, name, operands);
  if (direct.length > 0) return resultOf(direct);
  const isLifted = operands.some(({ type }) => type.isNullable);
  const lifted = isLifted
    ? userOperators(
        binder,
        node,
        name,
        operands.map((operand) => ({ ...operand, type: operand.type.withoutNull })),
      )
    : [];
  return lifted.length > 0 ? orNull(resultOf(lifted)) : undefined;
}

function promoted(type: Type): Type {
  return (integerTypeOf(type)?.bits ?? 32) < 32 ? keywordType("int") : type;
}

function numericResult(binder: Binder, operands: readonly Argument[]): Type {
  const types = operands.map(({ type }) => type.withoutNull);
  const widest = WIDEST_FIRST.map(keywordType).find((wide) => types.some((type) => type.equals(wide)));
  if (widest) return widest;
  const unsigned = keywordType("uint");
  if (!types.some((type) => type.equals(unsigned))) return keywordType("int");
  const staysUnsigned = operands.every(
    ({ node }) => node && convertNode(binder, node, orNull(unsigned)) === Verdict.yes,
  );
  return staysUnsigned ? unsigned : keywordType("long");
}

function enumResult(binder: Binder, operator: string, left: Argument, right: Argument): Type {
  const [own, other] = left.type.withoutNull.enum ? [left, right] : [right, left];
  const type = own.type.withoutNull;
  const underlying = wellKnown(type.enum?.underlying.fullName ?? "");
  const isSameEnum = other.type.withoutNull.equals(type);
  if (BITWISE.has(operator)) return isSameEnum || isNumeric(other.type) || other.type.kind === "none" ? type : UNKNOWN;
  if (operator === "-" && isSameEnum) return underlying;
  if ((operator !== "+" && operator !== "-") || !isNumeric(other.type.withoutNull)) return UNKNOWN;
  // A literal zero converts to the enum too, and then the difference is a number unless the zero is exactly of the underlying type.
  return operator === "-" && !other.type.equals(underlying) && binder.constantOf(other.node) === 0n ? underlying : type;
}

function builtInResult(binder: Binder, operator: string, left: Argument, right: Argument): Type {
  const [a, b] = [left.type.withoutNull, right.type.withoutNull];
  if (a.enum || b.enum) return enumResult(binder, operator, left, right);
  if (a.is("System.Boolean") || a.definition?.kind === "delegate") return a;
  if (a.kind === "pointer") return b.kind === "pointer" ? keywordType("long") : a;
  if (!isNumeric(a) || !isNumeric(b)) return UNKNOWN;
  return operator.length > 1 ? promoted(a) : numericResult(binder, [left, right]);
}

/** Whether `+` joins text here. An operand of an unknown type could have its own `+`, but only a string on the other side leaves little doubt. */
export function isConcatenation(binder: Binder, node: SyntaxNode): boolean {
  const operands = node.children.map((operand) => asArgument(binder, operand));
  const isText =
    (node.operator === "+" || node.operator === "+=") && operands.some(({ type }) => type.is("System.String"));
  if (!isText || operands.some(({ type }) => type.kind === "dynamic")) return false;
  return userOperators(binder, node, "op_Addition", operands).length === 0;
}

function coalescedType(binder: Binder, left: Argument, right: Argument): Type {
  const fits = (type: Type): boolean =>
    right.node !== undefined && convertNode(binder, right.node, type) === Verdict.yes;
  if (left.type.kind === "unknown" || right.type.kind === "unknown")
    return left.type.definition?.kind === "class" ? left.type : UNKNOWN;
  if (left.type.kind === "none") return right.type;
  if (fits(left.type.withoutNull)) return left.type.withoutNull;
  if (fits(left.type) || right.type.kind === "none") return left.type;
  return convertType(left.type.withoutNull, right.type) === Verdict.yes ? right.type : UNKNOWN;
}

export function typeOfBinary(binder: Binder, node: SyntaxNode): Type {
  const operator = node.operator ?? "";
  if (GIVES_BOOL.has(operator)) return keywordType("bool");
  const [left, right] = node.children.map((operand) => asArgument(binder, operand));
  if (!left || !right) return UNKNOWN;
  if (left.type.kind === "dynamic" || right.type.kind === "dynamic") return DYNAMIC;
  if (operator === "??") return coalescedType(binder, left, right);
  const userDefined = userDefinedResult(binder, node, BINARY_OPERATORS.get(operator), [left, right]);
  if (userDefined) return userDefined;
  if (operator === "+" && (left.type.is("System.String") || right.type.is("System.String")))
    return keywordType("string");
  if (
    [left, right].some(
      ({ type }) => type.kind === "unknown" || (type.definition?.kind === "class" && hasUnknownSupertype(type)),
    )
  )
    return UNKNOWN;
  const result = builtInResult(binder, operator, left, right);
  return [left, right].some((operand) => operand.type.isNullable || operand.node?.kind === "null_literal")
    ? orNull(result)
    : result;
}

export function typeOfUnary(binder: Binder, node: SyntaxNode): Type {
  const operator = node.operator ?? "";
  const value = node.field("value");
  if (!value) return UNKNOWN;
  if (operator === "!" && node.kind === "prefix_unary_expression") return keywordType("bool");
  if (operator === "^") return wellKnown("System.Index");
  const operand = asArgument(binder, value);
  const { type } = operand;
  if (operator === "++" || operator === "--" || operator === "!" || type.kind === "dynamic" || type.kind === "unknown")
    return type;
  if (operator === "&") return pointerTo(type);
  if (operator === "*") return type.kind === "pointer" ? type.arg(0) : UNKNOWN;
  if (type.withoutNull.enum) return operator === "~" ? type : UNKNOWN;
  if (!isNumeric(type.withoutNull))
    return userDefinedResult(binder, node, UNARY_OPERATORS.get(operator), [operand]) ?? UNKNOWN;
  const result = operator === "-" ? negatedType(binder, value, type.withoutNull) : promoted(type.withoutNull);
  return type.isNullable ? orNull(result) : result;
}

/** The lowest `int` and `long` are written as the negation of a number too large for them. */
function negatedType(binder: Binder, operand: SyntaxNode, type: Type): Type {
  if (operand.kind === "integer_literal" && /^[\d_]+$/.test(operand.text) && binder.constantOf(operand) === 2n ** 31n)
    return keywordType("int");
  return type.is("System.UInt32") || type.is("System.UInt64") ? keywordType("long") : promoted(type);
}
