// Puts a constant in the place of a call of `Enum.Parse`, whose result is a run-time value and may be an `object`.
import {
  callOfArgument,
  code,
  type Context,
  type Edit,
  type EnumType,
  fitsIn,
  integerTypeOf,
  type Model,
  type SyntaxNode,
  withParentheses,
} from "../../src/authoring.js";

export interface EnumConstant {
  readonly type: EnumType;
  readonly value: bigint;
  /** The value as C#. */
  readonly written: string;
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

/**
 * Keeps the type of the expression, unless nothing around it can tell. Undefined where the code around it would treat
 * a constant differently.
 */
export function replaceWithConstant(context: Context, call: SyntaxNode, constant: EnumConstant): Edit | undefined {
  const { model, edit } = context;
  const { type, value, written } = constant;
  const unboxed = unboxedResultOf(model, call, type);
  if (unboxed) return mayBeConstant(model, unboxed, value) ? edit.replace(unboxed, written) : undefined;
  return edit.replace(call, isBoxedAnyway(model, call, type) ? written : code`(object)${written}`);
}

/** What a value of the enum can replace: the call or the cast around it. Undefined where it stays an `object`. */
function unboxedResultOf(model: Model, call: SyntaxNode, type: EnumType): SyntaxNode | undefined {
  if (model.enumOf(call)) return call;
  const cast = withParentheses(call).parent;
  if (cast?.kind !== "cast_expression") return undefined;
  const target = model.typeOf(cast);
  if (target.equals(type.type)) return cast;
  return target.withoutNull.equals(type.type) || integerTypeOf(target) === type.underlying ? call : undefined;
}

/** Whether the place does the same with the enum as with an `object` that holds it. */
function isBoxedAnyway(model: Model, node: SyntaxNode, type: EnumType): boolean {
  const { parent } = withParentheses(node);
  const goesToObject = (): boolean => model.targetTypeOf(node).is("System.Object");
  switch (parent?.kind) {
    case "member_access_expression":
      return parent.name === "ToString" && parent.operator === "." && parent.role === "function";
    case "interpolation":
      return parent.parent !== undefined && model.interpolationUseOf(parent.parent) === "string";
    case "binary_expression":
      return parent.operator === "+" && parent.children.some((operand) => model.typeOf(operand).is("System.String"));
    case "cast_expression":
      return model.typeOf(parent).is("System.Enum") || model.typeOf(parent).is("System.Object");
    case "variable_declarator":
    case "assignment_expression":
    case "arrow_expression_clause":
      return goesToObject();
    case "return_statement":
      // A lambda's return type may be inferred from what it returns.
      return goesToObject() && !parent.ancestor("lambda_expression");
    case "argument":
      return goesToObject() && bindsAlike(model, parent, type);
    default:
      return false;
  }
}

/** Whether a call would go to the same method if an argument were of the enum's type. */
function bindsAlike(model: Model, argument: SyntaxNode, type: EnumType): boolean {
  const call = callOfArgument(argument);
  const value = argument.field("value");
  const before = call && model.callOf(call);
  if (!call || !value || !before || before.typeArguments.length > 0) return false;
  const after = model.candidatesOf(call, new Map([[value, type.type]]));
  return after.length === 1 && after[0]?.method === before.method;
}

/** The compiler checks constants for overflow and for division by zero, and converts them more freely. */
function mayBeConstant(model: Model, expression: SyntaxNode, value: bigint): boolean {
  const node = withParentheses(expression);
  const { parent } = node;
  switch (parent?.kind) {
    case "cast_expression":
      return mayFoldTo(model, parent, value);
    case "prefix_unary_expression":
      return parent.operator !== "-" || mayFoldTo(model, parent, -value);
    case "assignment_expression":
      return value !== 0n || (parent.operator !== "/=" && parent.operator !== "%=");
    case "binary_expression":
      return mayBeConstantOperand(model, parent, node, value);
    case "argument":
      return !mayPickOtherOverload(model, parent, node);
    default:
      return true;
  }
}

/** Whether an expression that becomes constant can hold its result, and be a constant in its turn. */
function mayFoldTo(model: Model, expression: SyntaxNode, result: bigint): boolean {
  const type = model.typeOf(expression);
  const storage = type.enum?.underlying ?? integerTypeOf(type);
  return !storage || (fitsIn(result, storage) && mayBeConstant(model, expression, result));
}

function mayBeConstantOperand(model: Model, binary: SyntaxNode, operand: SyntaxNode, value: bigint): boolean {
  const { operator = "", children } = binary;
  const [left, right] = children.map((each) => (each === operand ? value : model.constantOf(each)));
  if (right === 0n && (operator === "/" || operator === "%")) return false;
  // `uint + int` is a long, but with a constant for the int it is a uint.
  const hasUint = children.some((each) => model.typeOf(each).is("System.UInt32"));
  if (hasUint && model.typeOf(binary).is("System.Int64")) return false;

  const operation = ARITHMETIC[operator];
  if (!operation || typeof left !== "bigint" || typeof right !== "bigint") return true;
  return mayFoldTo(model, binary, operation(left, right));
}

/** A constant integer converts to narrower types too, which may make another overload the best. */
function mayPickOtherOverload(model: Model, argument: SyntaxNode, value: SyntaxNode): boolean {
  const type = model.typeOf(value);
  const call = callOfArgument(argument);
  if (!call || !integerTypeOf(type)) return false;
  return !model.targetTypeOf(value).equals(type) && model.overloadsOf(call).length !== 1;
}
