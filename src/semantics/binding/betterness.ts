import { isInterpolation, isLambda, withoutParentheses } from "../../syntax/expressions.js";
import type { SyntaxNode } from "../../syntax/node.js";
import { integerTypeOf } from "../integers.js";
import { type Type, UNKNOWN } from "../types.js";
import type { Binder } from "./binder.js";
import { inferReturnType, isFunction, signatureOf } from "./lambdas.js";
import type { Argument, Candidate } from "./overloads.js";
import { convertType, isSpan } from "./type-conversions.js";
import { Verdict } from "./verdict.js";

/** Positive if the first of two is better, negative if the second is, 0 if neither is, and undefined if unknown. */
type Preference = number | undefined;

/** Prefers the one of two that alone has some quality. */
function prefer(firstHasIt: boolean, secondHasIt: boolean): number {
  return Number(firstHasIt) - Number(secondHasIt);
}

/** The specification's "better conversion target". */
function betterTarget(first: Type, second: Type): Preference {
  const forward = convertType(first, second);
  const backward = convertType(second, first);
  if (forward === Verdict.maybe || backward === Verdict.maybe) return undefined;
  if (forward !== backward) return prefer(forward === Verdict.yes, backward === Verdict.yes);

  const areTasks = first.definition?.name === "Task" && first.definition === second.definition;
  if (areTasks && first.args.length === 1) return betterTarget(first.arg(0), second.arg(0));

  const firstInteger = integerTypeOf(first.withoutNull);
  const secondInteger = integerTypeOf(second.withoutNull);
  return firstInteger && secondInteger ? prefer(firstInteger.isSigned, secondInteger.isSigned) : 0;
}

function betterForType(type: Type, first: Type, second: Type): Preference {
  const exact = prefer(type.equals(first), type.equals(second));
  if (exact !== 0 || first.equals(second)) return exact;
  return type.isFullyKnown ? betterTarget(first, second) : undefined;
}

/** Compares two delegate types as targets of a lambda or a method group. */
function betterForFunction(binder: Binder, node: SyntaxNode, first: Type, second: Type): Preference {
  const firstSignature = signatureOf(first);
  const secondSignature = signatureOf(second);
  if (!firstSignature || !secondSignature) return betterTarget(first, second);

  const firstReturnsValue = !firstSignature.returns.is("System.Void");
  const secondReturnsValue = !secondSignature.returns.is("System.Void");
  if (!firstReturnsValue && !secondReturnsValue) return 0;

  const returned = isLambda(node) ? inferReturnType(binder, node, firstSignature.parameters) : UNKNOWN;
  if (firstReturnsValue !== secondReturnsValue) return prefer(firstReturnsValue, secondReturnsValue);
  return betterForType(returned, firstSignature.returns, secondSignature.returns);
}

function isStringHandler(type: Type): boolean {
  return type.definition?.isInterpolatedStringHandler === true;
}

/** The specification's "better conversion from expression". */
function betterConversion(binder: Binder, argument: Argument, first: Type, second: Type): Preference {
  if (!argument.node) return betterForType(argument.type, first, second);
  const node = withoutParentheses(argument.node);
  if (isInterpolation(node) && binder.constantOf(node) === undefined) {
    const byHandler = prefer(isStringHandler(first), isStringHandler(second));
    if (byHandler !== 0) return byHandler;
  }
  if (node.kind === "collection_expression" && isSpan(first) !== isSpan(second)) return undefined;
  if (argument.type.kind === "none" && isFunction(binder, node)) return betterForFunction(binder, node, first, second);
  return betterForType(argument.type, first, second);
}

/** A type parameter is less specific than any other type. Other types are compared by their type arguments. */
function moreSpecificType(first: Type, second: Type): number {
  const byKind = prefer(first.kind !== "parameter", second.kind !== "parameter");
  if (byKind !== 0) return byKind;
  return moreSpecificTypes(first.args.slice(0, second.args.length), second.args);
}

function moreSpecificTypes(first: readonly Type[], second: readonly Type[]): number {
  let balance = 0;
  for (const [index, type] of first.entries()) balance += moreSpecificType(type, second[index] ?? UNKNOWN);
  return Math.sign(balance);
}

function takesParamsSpan({ member }: Candidate): boolean {
  return isSpan(member.parameters.at(-1)?.type ?? UNKNOWN);
}

/** The tie-breaking rules for candidates with the same parameter types. The first rule that prefers one decides. */
function winsTie(first: Candidate, second: Candidate): boolean {
  const bothExpanded = first.isExpanded && second.isExpanded;
  const nonGeneric = prefer(first.typeArguments.length === 0, second.typeArguments.length === 0);
  const normalForm = prefer(!first.isExpanded, !second.isExpanded);
  const moreParameters = bothExpanded ? first.member.parameters.length - second.member.parameters.length : 0;
  const noDefaults = prefer(!first.usesDefaults, !second.usesDefaults);
  const moreSpecific = moreSpecificTypes(first.declaredTypes, second.declaredTypes);
  const paramsSpan = bothExpanded ? prefer(takesParamsSpan(first), takesParamsSpan(second)) : 0;
  return (nonGeneric || normalForm || moreParameters || noDefaults || moreSpecific || paramsSpan) > 0;
}

/**
 * The specification's "better function member". True only if `first` is certain to be applicable whenever `second`
 * is, and certain to be better then, whatever the unresolved types are.
 */
export function isBetterMember(binder: Binder, first: Candidate, second: Candidate): boolean {
  if (first.constraintVerdict !== Verdict.yes) return false;
  let hasBetterConversion = false;
  let hasSameTypes = true;
  for (const [index, argument] of first.args.entries()) {
    const firstType = first.parameterTypes[index] ?? UNKNOWN;
    const secondType = second.parameterTypes[index] ?? UNKNOWN;
    if (firstType.equals(secondType)) continue;
    hasSameTypes = false;
    if (first.verdicts[index] !== Verdict.yes) return false;
    const preference = betterConversion(binder, argument, firstType, secondType);
    if (preference === undefined || preference < 0) return false;
    if (preference > 0) hasBetterConversion = true;
  }
  return hasBetterConversion || (hasSameTypes && winsTie(first, second));
}
