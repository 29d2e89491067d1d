// What a place in the code allows: where a call can give way to a constant.
import {
  type Call,
  callOfArgument,
  type Context,
  type EnumMember,
  fitsIn,
  integerTypeOf,
  type Model,
  type Span,
  type SyntaxNode,
  type Type,
  withParentheses,
} from "../../src/authoring.js";

/** Why a rewrite is unsafe in or near an expression tree, to follow "as". */
export function expressionTreeRisk(model: Model, node: SyntaxNode): string | undefined {
  const isInTree = model.isInExpressionTree(node);
  return isInTree === false
    ? undefined
    : `it ${isInTree ? "changes" : "may change"} an expression tree, which a query provider can translate differently`;
}

/** Whether `nameof` is the operator at this place. */
export function hasNameof(model: Model, at: Span): boolean {
  return model.project.languageVersion >= 6 && model.lookup("nameof", at, "invoked").symbols.length === 0;
}

/** Whether a fix may bring in a use of this member. A string is the way to mention one that is obsolete, or that some target lacks. */
export function isUsable(model: Model, member: EnumMember): boolean {
  return !member.isObsolete && model.isAvailable(member);
}

/** `nameof(Enum.Member)`. */
export function nameofMember({ model, edit }: Context, member: EnumMember, at: Span): string | undefined {
  const name = hasNameof(model, at) && isUsable(model, member) ? edit.nameOfMember(member, at) : undefined;
  return name && `nameof(${name})`;
}

/** The call that a node is an argument of, as it would bind if the node had another type. */
export function callAssuming(model: Model, node: SyntaxNode, type: Type): Call | undefined {
  const value = withParentheses(node);
  const call = value.parent?.kind === "argument" ? callOfArgument(value.parent) : undefined;
  const candidates = call ? model.candidatesOf(call, new Map([[value, type]])) : [];
  return candidates.length === 1 ? candidates[0] : undefined;
}

const ARITHMETIC: Readonly<Record<string, (left: bigint, right: bigint) => bigint>> = {
  "+": (left, right) => left + right,
  "-": (left, right) => left - right,
  "*": (left, right) => left * right,
  "/": (left, right) => left / right,
  "%": (left, right) => left % right,
  "&": (left, right) => left & right,
  "|": (left, right) => left | right,
  "^": (left, right) => left ^ right,
};

/** Whether a run-time value may become a constant. The compiler checks constants for overflow, and converts them more freely. */
export function mayBeConstant(model: Model, expression: SyntaxNode, value: bigint): boolean {
  const node = withParentheses(expression);
  const { parent } = node;
  const goesOnAs = (outer: SyntaxNode, result: bigint): boolean => {
    const type = model.typeOf(outer);
    const storage = type.enum?.underlying ?? integerTypeOf(type);
    return !storage || (fitsIn(result, storage) && mayBeConstant(model, outer, result));
  };
  switch (parent?.kind) {
    case "cast_expression":
      return goesOnAs(parent, value);
    case "prefix_unary_expression":
      return parent.operator !== "-" || goesOnAs(parent, -value);
    case "assignment_expression":
      return value !== 0n || (parent.operator !== "/=" && parent.operator !== "%=");
    case "binary_expression": {
      const [left, right] = parent.children.map((operand) => (operand === node ? value : model.constantOf(operand)));
      if (right === 0n && (parent.operator === "/" || parent.operator === "%")) return false;
      if (
        parent.children.some((operand) => model.typeOf(operand).is("System.UInt32")) &&
        model.typeOf(parent).is("System.Int64")
      )
        return false;
      const operation = ARITHMETIC[parent.operator ?? ""];
      return (
        !operation || typeof left !== "bigint" || typeof right !== "bigint" || goesOnAs(parent, operation(left, right))
      );
    }
    case "argument": {
      const call = integerTypeOf(model.typeOf(node)) && callOfArgument(parent);
      return !call || model.targetTypeOf(node).equals(model.typeOf(node)) || model.overloadsOf(call).length === 1;
    }
    default:
      return true;
  }
}
