import type { SyntaxNode } from "../../syntax/node.js";
import { outlineOf } from "../declared/definition.js";
import { IENUMERABLE, keywordType, TASK_OF, wellKnown } from "../imported/well-known.js";
import { instancesOf, supertypesOf } from "../inheritance.js";
import { agreedType, NO_TYPE, seenThrough, type Type, UNKNOWN } from "../types.js";
import type { Binder } from "./binder.js";
import { resolveMethodGroup } from "./extensions.js";
import { instanceMember, instanceMethods } from "./names.js";
import { isSpan } from "./type-conversions.js";

/** The `T` of an array, a span or an `IEnumerable<T>`. */
export function elementTypeOf(collection: Type): Type {
  if (collection.kind === "array" || isSpan(collection)) return collection.arg(0);
  return agreedType(instancesOf(collection, wellKnown(IENUMERABLE).definition).map((instance) => instance.arg(0)));
}

function resultOfCalling(binder: Binder, receiver: Type, name: string, at: SyntaxNode): Type {
  if (receiver.kind === "unknown") return UNKNOWN;
  return agreedType(
    resolveMethodGroup(binder, instanceMethods(binder, receiver, name, at), [], at.start).map(
      ({ returnType }) => returnType,
    ),
  );
}

/** The type of a `foreach` variable. */
export function iteratedType(binder: Binder, collection: SyntaxNode, isAsync: boolean): Type {
  const type = binder.typeOf(collection);
  if (type.kind === "dynamic") return type;
  if (type.kind === "array") return type.arg(0);
  const enumerator =
    type.definition?.kind === "interface" && !isAsync && elementTypeOf(type).kind !== "unknown"
      ? UNKNOWN
      : resultOfCalling(binder, type, isAsync ? "GetAsyncEnumerator" : "GetEnumerator", collection);
  if (enumerator.kind !== "unknown") return instanceMember(binder, enumerator, "Current", collection.start).type;
  const hidesEnumerator =
    instanceMethods(binder, type, "GetEnumerator", collection).isIncomplete && type.definition?.kind !== "interface";
  return isAsync || hidesEnumerator ? UNKNOWN : elementTypeOf(type);
}

export function awaitedType(binder: Binder, operand: SyntaxNode): Type {
  const type = binder.typeOf(operand);
  if (type.kind === "dynamic") return type;
  if (type.is(TASK_OF) || type.is("System.Threading.Tasks.ValueTask`1")) return type.arg(0);
  if (type.is("System.Threading.Tasks.Task")) return keywordType("void");
  return resultOfCalling(binder, resultOfCalling(binder, type, "GetAwaiter", operand), "GetResult", operand);
}

/** The types that a value comes apart into. */
export function deconstructedTypes(binder: Binder, type: Type, count: number, at: SyntaxNode): readonly Type[] {
  if (type.isTuple) return type.args;
  if (type.kind === "unknown") return [];
  const args = Array.from({ length: count }, () => ({ node: undefined, type: NO_TYPE, passing: "out" as const }));
  const candidates = resolveMethodGroup(binder, instanceMethods(binder, type, "Deconstruct", at), args, at.start);
  if (candidates.length > 0)
    return args.map((_, index) =>
      agreedType(candidates.map(({ parameterTypes }) => parameterTypes.at(index - count) ?? UNKNOWN)),
    );
  for (const record of [type, ...supertypesOf(type)]) {
    const part = record.definition?.declarations.find(
      (each) => outlineOf(each).isRecord && outlineOf(each).hasParameters,
    );
    const primary = part && record.definition?.members(".ctor").find(({ declaration }) => declaration === part);
    if (primary?.parameters.length === count)
      return primary.parameters.map((parameter) => seenThrough(record, parameter.type));
  }
  return [];
}
