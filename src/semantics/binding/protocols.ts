import type { SyntaxNode } from "../../syntax/node.js";
import { outlineOf } from "../declared/definition.js";
import { elementTypesOf } from "../imported/tuples.js";
import { IENUMERABLE, keywordType, TASK_OF, wellKnown } from "../imported/well-known.js";
import { instancesOf, supertypesOf } from "../inheritance.js";
import { agreedType, NO_TYPE, seenThrough, type Type, UNKNOWN } from "../types.js";
import type { Binder } from "./binder.js";
import { resolveMethodGroup } from "./extensions.js";
import { instanceMethods } from "./member-access.js";
import { instanceMember } from "./names.js";
import { agreedReturnType, type Argument } from "./overloads.js";
import { isSpan } from "./type-conversions.js";

/** The `T` of an array, a span or an `IEnumerable<T>`. */
export function elementTypeOf(collection: Type): Type {
  if (collection.kind === "array" || isSpan(collection)) return collection.arg(0);
  return agreedType(instancesOf(collection, wellKnown(IENUMERABLE).definition).map((instance) => instance.arg(0)));
}

/** The return type of a call with no arguments that the compiler generates. */
function resultOfCalling(binder: Binder, receiver: Type, name: string, at: SyntaxNode): Type {
  if (receiver.kind === "unknown") return UNKNOWN;
  const group = instanceMethods(binder, receiver, name, at);
  return agreedReturnType(resolveMethodGroup(binder, group, [], at.start));
}

/** The type of a `foreach` variable. */
export function iteratedType(binder: Binder, collection: SyntaxNode, isAsync: boolean): Type {
  const type = binder.typeOf(collection);
  if (type.kind === "dynamic") return type;
  if (type.kind === "array") return type.arg(0);
  const isInterface = type.definition?.kind === "interface";
  if (isInterface && !isAsync) {
    const element = elementTypeOf(type);
    if (element.kind !== "unknown") return element;
  }

  const enumerator = resultOfCalling(binder, type, isAsync ? "GetAsyncEnumerator" : "GetEnumerator", collection);
  if (enumerator.kind !== "unknown") return instanceMember(binder, enumerator, "Current", collection.start).type;
  // An unresolved base class may have a `GetEnumerator`, which would take precedence over `IEnumerable<T>`.
  const mayInheritEnumerator = instanceMethods(binder, type, "GetEnumerator", collection).isIncomplete && !isInterface;
  return isAsync || mayInheritEnumerator ? UNKNOWN : elementTypeOf(type);
}

/** The type of `await operand`. */
export function awaitedType(binder: Binder, operand: SyntaxNode): Type {
  const type = binder.typeOf(operand);
  if (type.kind === "dynamic") return type;
  if (type.is(TASK_OF) || type.is("System.Threading.Tasks.ValueTask`1")) return type.arg(0);
  if (type.is("System.Threading.Tasks.Task")) return keywordType("void");
  const awaiter = resultOfCalling(binder, type, "GetAwaiter", operand);
  return resultOfCalling(binder, awaiter, "GetResult", operand);
}

/** The type that one part of a deconstruction or a positional pattern receives from a value of some type. */
export function deconstructedTypeOf(binder: Binder, type: Type, part: SyntaxNode, at: SyntaxNode): Type {
  const parts = part.parent?.children ?? [];
  return deconstructedTypes(binder, type, parts.length, at)[parts.indexOf(part)] ?? UNKNOWN;
}

function deconstructedTypes(binder: Binder, type: Type, count: number, at: SyntaxNode): readonly Type[] {
  if (type.isTuple) return elementTypesOf(type);
  if (type.kind === "unknown") return [];
  const args = Array.from({ length: count }, (): Argument => ({ node: undefined, type: NO_TYPE, passing: "out" }));
  const candidates = resolveMethodGroup(binder, instanceMethods(binder, type, "Deconstruct", at), args, at.start);
  if (candidates.length === 0) return positionalRecordTypes(type, count);
  return args.map((_, index) => {
    // Counted from the end, as an extension method has its receiver first.
    const types = candidates.map(({ parameterTypes }) => parameterTypes.at(index - count) ?? UNKNOWN);
    return agreedType(types);
  });
}

/** The parameter types of the `Deconstruct` method that the compiler synthesizes for a positional record. */
function positionalRecordTypes(type: Type, count: number): readonly Type[] {
  for (const record of [type, ...supertypesOf(type)]) {
    const { definition } = record;
    const part = definition?.declarations.find((each) => outlineOf(each).isRecord && outlineOf(each).hasParameters);
    if (!definition || !part) continue;
    const primaryConstructor = definition.members(".ctor").find(({ declaration }) => declaration === part);
    if (primaryConstructor?.parameters.length !== count) continue;
    return primaryConstructor.parameters.map((parameter) => seenThrough(record, parameter.type));
  }
  return [];
}
