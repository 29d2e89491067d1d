import { isLambda, parametersOf } from "../../syntax/expressions.js";
import type { SyntaxNode } from "../../syntax/node.js";
import { EXPRESSION_OF, keywordType, TASK_OF, wellKnown } from "../imported/well-known.js";
import type { Member } from "../symbols.js";
import { nameWithArity, NO_TYPE, seenThrough, type Type, UNKNOWN } from "../types.js";
import type { Binder } from "./binder.js";
import { resolveMethodGroup } from "./extensions.js";
import { agreedReturnType, type Argument } from "./overloads.js";
import { bestCommonType } from "./type-conversions.js";

export interface Signature {
  readonly parameters: readonly Type[];
  readonly returns: Type;
}

/** Whether an expression is a lambda or a method group. */
export function isFunction(binder: Binder, node: SyntaxNode): boolean {
  return isLambda(node) || binder.bind(node).kind === "methods";
}

/** The signature of a delegate type, or of the delegate in an `Expression<T>`. */
export function signatureOf(type: Type): Signature | undefined {
  const delegate = type.is(EXPRESSION_OF) ? type.arg(0) : type;
  if (delegate.definition?.kind !== "delegate") return undefined;
  const [invoke] = delegate.definition.members("Invoke");
  if (!invoke) return undefined;
  return {
    parameters: invoke.parameters.map((parameter) => seenThrough(delegate, parameter.type)),
    returns: seenThrough(delegate, invoke.type),
  };
}

/** The expressions that a lambda returns. */
export function returnedValues(lambda: SyntaxNode): SyntaxNode[] {
  const body = lambda.field("body");
  if (body?.kind !== "block") return body ? [body] : [];
  const values: SyntaxNode[] = [];
  const pending = [body];
  for (let node = pending.pop(); node; node = pending.pop()) {
    const value = node.kind === "return_statement" ? node.field("value") : undefined;
    // A `return` inside a local function or an expression belongs to another function.
    const mayHoldOwnReturn = node.kind !== "local_function_statement" && !node.kind.endsWith("_expression");
    if (value) values.push(value);
    else if (mayHoldOwnReturn) pending.push(...node.children);
  }
  return values;
}

/**
 * The type that a function's `return` statements must give: its return type or, if it is async, what its task holds.
 * Undefined if it is async and the return type is not a task.
 */
export function awaitedResultOf(owner: SyntaxNode, returns: Type): Type | undefined {
  if (!owner.has("async") || returns.kind === "unknown" || returns.is("System.Void")) return returns;
  if (!returns.definition?.name.endsWith("Task")) return undefined;
  return returns.args.length === 1 ? returns.arg(0) : keywordType("void");
}

/** A lambda's inferred return type, given its parameter types. `none` if it returns nothing that has a type. */
export function inferReturnType(binder: Binder, lambda: SyntaxNode, parameterTypes: readonly Type[]): Type {
  const written = lambda.field("type");
  if (written) return binder.resolveType(written);

  const bodyBinder = binder.speculate(lambda, parameterTypes);
  if (!bodyBinder) return UNKNOWN;
  const returnedTypes = returnedValues(lambda).map((value) => bodyBinder.typeOf(value));
  const nonVoidTypes = returnedTypes.filter((type) => !type.is("System.Void"));
  const isAsync = lambda.has("async");
  if (nonVoidTypes.length === 0 && isAsync) return wellKnown("System.Threading.Tasks.Task");

  const naturalTypes = nonVoidTypes.filter(({ kind }) => kind !== "none");
  const [first] = naturalTypes;
  if (!first) return NO_TYPE;
  const result = naturalTypes.length === 1 ? first : bestCommonType(naturalTypes);
  return isAsync ? wellKnown(TASK_OF, result) : result;
}

/** What a method group returns for arguments of these types. Undefined if none of its methods takes them. */
export function returnTypeOfGroup(binder: Binder, node: SyntaxNode, parameterTypes: readonly Type[]): Type | undefined {
  const group = binder.bind(node);
  if (group.kind !== "methods") return UNKNOWN;
  const args = parameterTypes.map((type): Argument => ({ node: undefined, type, passing: "value" }));
  const applicable = resolveMethodGroup(binder, group, args, node.start);
  // A conversion to a delegate uses neither default values nor the expanded form of `params`.
  const candidates = applicable.filter(({ usesDefaults, isExpanded }) => !usesDefaults && !isExpanded);
  if (candidates.length > 0) return agreedReturnType(candidates);

  // A signature does not record `ref`, `out` or `in`, so a method that has them may still fit.
  const mayStillFit = group.isIncomplete || group.candidates.some(({ member }) => hasReferenceParameter(member));
  return mayStillFit ? UNKNOWN : undefined;
}

function hasReferenceParameter(method: Member): boolean {
  return method.parameters.some(({ passing }) => passing !== "value");
}

/** The `Func` or `Action` that `var` makes of a lambda whose parameters have types. */
export function naturalTypeOf(binder: Binder, lambda: SyntaxNode): Type {
  if (!isLambda(lambda)) return UNKNOWN;
  const parameters = parametersOf(lambda).map((parameter) => binder.resolveType(parameter.field("type")));
  const returns = inferReturnType(binder, lambda, parameters);
  if (returns.kind === "none") return wellKnown(nameWithArity("System.Action", parameters.length), ...parameters);
  return wellKnown(nameWithArity("System.Func", parameters.length + 1), ...parameters, returns);
}
