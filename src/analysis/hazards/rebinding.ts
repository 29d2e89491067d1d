// A constant converts to types that a variable of its type does not, so the code around it may bind differently.
import { asArgument } from "../../semantics/binding/calls.js";
import type { Candidate } from "../../semantics/binding/overloads.js";
import { convertType, implicitOperators, isNumeric } from "../../semantics/binding/type-conversions.js";
import { userOperators } from "../../semantics/binding/user-defined-operators.js";
import { Verdict } from "../../semantics/binding/verdict.js";
import { BINARY_OPERATORS } from "../../semantics/declared/operator-names.js";
import type { Model } from "../../semantics/model.js";
import { callOfArgument, isExpression, isInterpolation, withParentheses } from "../../syntax/expressions.js";
import type { NodeKind } from "../../syntax/kinds.js";
import type { SyntaxNode } from "../../syntax/node.js";
import { counterpartOf, type Rewrite } from "./rewrite.js";

const OTHER_OVERLOAD = "the value would be a constant, and so pick another overload or conversion";
const UNKNOWN_OVERLOAD = "the value would be a constant, which may pick another overload of a method that is not known";
const NEEDS_CONSTANT = "this place needs a constant";
const OTHER_TYPE = "the value would be a constant, and so give the expression around it another type";

const PLACES_OF_CONSTANTS: ReadonlySet<NodeKind | undefined> = new Set<NodeKind>([
  "constant_pattern",
  "relational_pattern",
  "attribute_argument",
  "enum_member_declaration",
  "parameter",
  "goto_statement",
]);

/** Why an expression that has become a constant, or has stopped being one, may not stand where `original` did. */
export function rebindingOf(rewrite: Rewrite, node: SyntaxNode, original: SyntaxNode): string | undefined {
  const { before, after } = rewrite;
  const isConstant = after.constantOf(node) !== undefined;
  if (isConstant === (before.constantOf(original) !== undefined)) return undefined;
  if (!isConstant) {
    if (!callsMethod(after, node)) return undefined;
    if (isPlaceOfConstant(node)) return NEEDS_CONSTANT;
  }
  // A constant goes to an overload that takes a string, and no longer to one that takes a handler.
  if (isConstant && isInterpolation(original) && before.interpolationUseOf(original) === "handler") {
    return OTHER_OVERLOAD;
  }
  const hasConversions = isConstant ? hasConstantConversions(after, node) : hasConstantConversions(before, original);
  if (!hasConversions || !after.typeOf(node).equals(before.typeOf(original))) return undefined;
  if (isConstant && mayPickOtherConversion(after, node)) return OTHER_OVERLOAD;
  if (!isConstant && isNarrowed(before, original)) return NEEDS_CONSTANT;
  // An element of a collection initializer is an argument of `Add`.
  const isElement = node.parent?.kind === "initializer_expression";
  if (isElement && String(after.targetTypeOf(node)) !== String(before.targetTypeOf(original))) return OTHER_OVERLOAD;
  return changeAround(rewrite, node);
}

function callsMethod(model: Model, node: SyntaxNode): boolean {
  return [...node.descendants("invocation_expression")].some((call) => !model.isNameof(call));
}

function isPlaceOfConstant(node: SyntaxNode): boolean {
  const { parent } = withParentheses(node);
  if (parent?.kind === "variable_declarator") return parent.parent?.parent?.has("const") ?? false;
  return PLACES_OF_CONSTANTS.has(parent?.kind);
}

/** An `int` or `long` converts to any integer type that can hold it, and zero of any numeric type to any enum. */
function hasConstantConversions(model: Model, constant: SyntaxNode): boolean {
  const type = model.typeOf(constant);
  if (type.is("System.Int32") || type.is("System.Int64")) return true;
  return isNumeric(type) && Number(model.constantOf(constant)) === 0;
}

/** Whether only a constant may stand here, as in `byte b = 1`. */
function isNarrowed(model: Model, constant: SyntaxNode): boolean {
  if (withParentheses(constant).parent?.kind === "cast_expression") return false;
  const target = model.targetTypeOf(constant).withoutNull;
  const isNumber = isNumeric(target) || target.enum !== undefined;
  return isNumber && convertType(model.typeOf(constant), target) === Verdict.no;
}

/** A type with several conversion operators takes a constant through the narrowest that can hold it. */
function mayPickOtherConversion(model: Model, constant: SyntaxNode): boolean {
  const type = model.typeOf(constant);
  const target = model.targetTypeOf(constant).withoutNull;
  if (!target.definition || isNumeric(target)) return false;
  const taken = implicitOperators(type, target).map(({ takes }) => takes.withoutNull);
  return taken.length > 1 && !taken.some((each) => each.equals(type));
}

/** By the nodes of edited files: the change at or above one. All the constants in a long chain share it. */
const changesFromNode = new WeakMap<SyntaxNode, string | undefined>();

/** Goes outward as far as the first call or cast, beyond which the constant is just a value. */
function changeAround(rewrite: Rewrite, constant: SyntaxNode): string | undefined {
  const taker = withParentheses(constant).parent;
  const passed: SyntaxNode[] = [];
  let change: string | undefined;
  for (let node = constant.parent; node && !endsValue(node) && change === undefined; node = node.parent) {
    const call = node.kind === "argument" ? callOfArgument(node) : undefined;
    if (call || changesFromNode.has(node)) {
      change = call ? changeOfCall(rewrite, call, node === taker) : changesFromNode.get(node);
      break;
    }
    if (node.kind === "binary_expression") passed.push(node);
    change = changeOfExpression(rewrite, node);
  }
  for (const node of passed) changesFromNode.set(node, change);
  return change;
}

function endsValue({ kind, outline }: SyntaxNode): boolean {
  return outline !== undefined || /^(?:cast_expression|expression_statement|local_declaration_statement)$/.test(kind);
}

function changeOfExpression(rewrite: Rewrite, node: SyntaxNode): string | undefined {
  const { before, after } = rewrite;
  const original = isExpression(node) ? counterpartOf(rewrite, node) : undefined;
  if (original?.kind !== node.kind) return undefined;
  const type = after.typeOf(node);
  if (type.isFullyKnown && type.toString() !== before.typeOf(original).toString()) return OTHER_TYPE;
  return operatorsOf(after, node) === operatorsOf(before, original) ? undefined : OTHER_OVERLOAD;
}

function changeOfCall(rewrite: Rewrite, call: SyntaxNode, isOwnArgument: boolean): string | undefined {
  const original = counterpartOf(rewrite, call);
  if (original?.kind !== call.kind) return undefined;
  const receiver = call.kind === "element_access_expression" ? call.field("expression") : undefined;
  if (receiver && rewrite.after.typeOf(receiver).kind === "array") return undefined;
  const candidates = rewrite.after.binder.callOf(call);
  if (signaturesOf(candidates) !== signaturesOf(rewrite.before.binder.callOf(original))) return OTHER_OVERLOAD;
  return isOwnArgument && candidates.length === 0 ? UNKNOWN_OVERLOAD : undefined;
}

function operatorsOf({ binder }: Model, node: SyntaxNode): string {
  if (node.kind !== "binary_expression" && node.kind !== "assignment_expression") return "";
  const operator = node.kind === "binary_expression" ? node.operator : node.operator?.slice(0, -1);
  const operands = node.children.map((operand) => asArgument(binder, operand));
  return signaturesOf(userOperators(binder, node, BINARY_OPERATORS.get(operator ?? ""), operands));
}

/** As text, since a local function is another symbol in the edited file. */
function signaturesOf(candidates: readonly Candidate[]): string {
  const signatures = candidates.map(
    ({ member, parameterTypes }) => `${member.owner?.fullName}(${parameterTypes.join()})`,
  );
  return [...new Set(signatures)].join();
}
