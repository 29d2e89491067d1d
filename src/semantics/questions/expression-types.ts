// The type of an expression, and the enum or enum member that it is.
import { withoutParentheses } from "../../syntax/expressions.js";
import type { NodeKind } from "../../syntax/kinds.js";
import type { SyntaxNode } from "../../syntax/node.js";
import type { Span } from "../../syntax/span.js";
import type { Binder } from "../binding/binder.js";
import type { Marks, Subject } from "../clues/marks.js";
import type { EnumMember, EnumType } from "../enums/enum-type.js";
import { type Type, UNKNOWN } from "../types.js";
import { symbolOf } from "./symbols.js";

/** Expressions whose type follows from the names in them, so that their words can rule out an enum. */
const TYPED_BY_THEIR_WORDS: ReadonlySet<NodeKind> = new Set<NodeKind>([
  "identifier",
  "member_access_expression",
  "element_access_expression",
  "invocation_expression",
  "binary_expression",
  "prefix_unary_expression",
  "postfix_unary_expression",
]);

/** The natural type of an expression, or the target type of `default` and `new()`. */
export function typeOf(binder: Binder, expression: SyntaxNode): Type {
  const meaning = binder.bind(expression);
  if (meaning.kind !== "value") return UNKNOWN;
  const { kind } = expression;
  if (kind === "declaration_expression") {
    const declared = symbolOf(binder, expression.field("name") ?? expression);
    if (declared?.kind === "local") return binder.typeOfVariable(declared);
  }
  const takesTargetType = kind === "default_expression" || kind === "implicit_object_creation_expression";
  return takesTargetType && meaning.type.kind === "none" ? binder.targetTypeOf(expression) : meaning.type;
}

export function enumOf(binder: Binder, expression: SyntaxNode): EnumType | undefined {
  return mayBeEnum(binder, expression) ? asEnum(typeOf(binder, expression)) : undefined;
}

export function nullableEnumOf(binder: Binder, expression: SyntaxNode): EnumType | undefined {
  return mayBeEnum(binder, expression) ? asEnum(typeOf(binder, expression).withoutNull) : undefined;
}

export function enumMemberOf(binder: Binder, expression: SyntaxNode): EnumMember | undefined {
  const name = withoutParentheses(expression);
  const clue = wordThatLeadsToEnum(name);
  if (!clue || !mayInvolve(binder, "enumName", clue)) return undefined;
  const symbol = symbolOf(binder, name);
  return symbol?.kind === "enumMember" && enumOf(binder, name) ? symbol : undefined;
}

export function mayInvolve(binder: Binder, subject: Subject, range: Span): boolean {
  return marksOf(binder)?.mayInvolve(subject, range) ?? true;
}

export function marksOf({ compilation, scopes }: Binder): Marks | undefined {
  return compilation.solution.marksOf(scopes.view);
}

/** The `Suit` of `Cards.Suit.Club`, or a simple name itself. Undefined for any other expression. */
function wordThatLeadsToEnum(name: SyntaxNode): SyntaxNode | undefined {
  if (name.kind === "identifier") return name;
  if (name.kind !== "member_access_expression") return undefined;
  const qualifier = name.field("expression");
  return qualifier?.field("name") ?? qualifier;
}

/** False where the words of an expression rule out an enum, which spares binding it. */
function mayBeEnum(binder: Binder, expression: SyntaxNode): boolean {
  const { kind, parent } = expression;
  if (!TYPED_BY_THEIR_WORDS.has(kind)) return true;
  // A name in a property pattern or an initializer is a member of a type that is named elsewhere.
  if (parent?.kind === "subpattern" || parent?.parent?.kind === "initializer_expression") return true;
  return marksOf(binder)?.mayBe("enum", expression) ?? true;
}

/** An enum in a generic type is another type for each set of type arguments. Only its instance type counts as it. */
function asEnum(type: Type): EnumType | undefined {
  const isInstanceType = type.args.length === 0 || type.equals(type.definition?.type ?? UNKNOWN);
  return isInstanceType ? type.enum : undefined;
}
