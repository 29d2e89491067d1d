import { isLambda, parametersOf } from "../../syntax/expressions.js";
import type { SyntaxNode } from "../../syntax/node.js";
import { EXPRESSION_OF, keywordType, TASK_OF, wellKnown } from "../imported/well-known.js";
import { agreedType, nameWithArity, NO_TYPE, seenThrough, type Type, UNKNOWN } from "../types.js";
import type { Binder } from "./binder.js";
import { resolveMethodGroup } from "./extensions.js";
import { bestCommonType } from "./type-conversions.js";

export interface Signature {
  readonly parameters: readonly Type[];
  readonly returns: Type;
}

/** Of a delegate type, or of the delegate in an `Expression<T>`. */
export function signatureOf(type: Type): Signature | undefined {
  const delegate = type.is(EXPRESSION_OF) ? type.arg(0) : type;
  const [invoke] = delegate.definition?.kind === "delegate" ? delegate.definition.members("Invoke") : [];
  return (
    invoke && {
      parameters: invoke.parameters.map((parameter) => seenThrough(delegate, parameter.type)),
      returns: seenThrough(delegate, invoke.type),
    }
  );
}

/** The expressions that a lambda returns. */
export function returnedValues(lambda: SyntaxNode): SyntaxNode[] {
  const body = lambda.field("body");
  if (body?.kind !== "block") return body ? [body] : [];
  const values: SyntaxNode[] = [];
  const pending = [body];
  for (let node = pending.pop(); node; node = pending.pop()) {
    const value = node.kind === "return_statement" ? node.field("value") : undefined;
    if (value) values.push(value);
    else if (node.kind !== "local_function_statement" && !node.kind.endsWith("_expression"))
      pending.push(...node.children);
  }
  return values;
}

/** What the `return` statements of a function with this return type give. Undefined where an async one cannot have that type. */
export function awaitedResultOf(owner: SyntaxNode, returns: Type): Type | undefined {
  if (!owner.has("async") || returns.kind === "unknown" || returns.is("System.Void")) return returns;
  if (!returns.definition?.name.endsWith("Task")) return undefined;
  return returns.args.length === 1 ? returns.arg(0) : keywordType("void");
}

/** `none` where the lambda returns nothing that has a type. */
export function inferReturnType(binder: Binder, lambda: SyntaxNode, parameterTypes: readonly Type[]): Type {
  if (lambda.field("type")) return binder.resolveType(lambda.field("type"));
  const inner = binder.trying(lambda, parameterTypes);
  const values = returnedValues(lambda)
    .map((value) => inner.typeOf(value))
    .filter((type) => !type.is("System.Void"));
  const typed = values.filter(({ kind }) => kind !== "none");
  if (typed.length === 0)
    return lambda.has("async") && values.length === 0 ? wellKnown("System.Threading.Tasks.Task") : NO_TYPE;
  const result = typed.length === 1 ? typed[0]! : bestCommonType(typed);
  return lambda.has("async") ? wellKnown(TASK_OF, result) : result;
}

/** What a method group gives for arguments of these types. Undefined where none of its methods takes them. */
export function returnTypeOfGroup(binder: Binder, node: SyntaxNode, parameterTypes: readonly Type[]): Type | undefined {
  const group = binder.bind(node);
  if (group.kind !== "methods") return UNKNOWN;
  const args = parameterTypes.map((type) => ({ node: undefined, type, passing: "value" as const }));
  const candidates = resolveMethodGroup(binder, group, args, node.start).filter(
    ({ usesDefaults, isExpanded }) => !usesDefaults && !isExpanded,
  );
  if (candidates.length > 0) return agreedType(candidates.map(({ returnType }) => returnType));
  return group.isIncomplete ||
    group.candidates.some(({ member }) => member.parameters.some(({ passing }) => passing !== "value"))
    ? UNKNOWN
    : undefined;
}

/** The `Func` that `var` makes of a lambda whose parameters have types. */
export function naturalTypeOf(binder: Binder, lambda: SyntaxNode): Type {
  if (!isLambda(lambda)) return UNKNOWN;
  const parameters = parametersOf(lambda).map((parameter) => binder.resolveType(parameter.field("type")));
  const returns = inferReturnType(binder, lambda, parameters);
  const args = returns.kind === "none" ? parameters : [...parameters, returns];
  return wellKnown(nameWithArity(returns.kind === "none" ? "System.Action" : "System.Func", args.length), ...args);
}
