import { isInterpolation, isLambda, withoutParentheses } from "../../syntax/expressions.js";
import { integerTypeOf } from "../integers.js";
import { type Type, UNKNOWN } from "../types.js";
import type { Binder } from "./binder.js";
import { inferReturnType, signatureOf } from "./lambdas.js";
import { Verdict } from "./meaning.js";
import type { Argument, Candidate } from "./overloads.js";
import { convertType, isSpan } from "./type-conversions.js";

/** Positive where the first is better, negative where the second is, 0 for neither, and undefined where we cannot tell. */
type Preference = number | undefined;

const prefer = (first: boolean, second: boolean): number => Number(first) - Number(second);

function betterTarget(first: Type, second: Type): Preference {
  const [forward, backward] = [convertType(first, second), convertType(second, first)];
  if (forward === Verdict.maybe || backward === Verdict.maybe) return undefined;
  if (forward !== backward) return forward - backward;
  if (first.definition?.name === "Task" && first.definition === second.definition && first.args.length === 1)
    return betterTarget(first.arg(0), second.arg(0));
  const [a, b] = [integerTypeOf(first.withoutNull), integerTypeOf(second.withoutNull)];
  return a && b ? prefer(a.isSigned, b.isSigned) : 0;
}

function betterForType(type: Type, first: Type, second: Type): Preference {
  const exact = prefer(type.equals(first), type.equals(second));
  if (exact !== 0 || first.equals(second)) return exact;
  return type.isFullyKnown ? betterTarget(first, second) : undefined;
}

function betterForLambda(binder: Binder, argument: Argument, first: Type, second: Type): Preference {
  const [a, b] = [signatureOf(first), signatureOf(second)];
  if (!a || !b || !argument.node) return betterTarget(first, second);
  const returnsValue = prefer(!a.returns.is("System.Void"), !b.returns.is("System.Void"));
  const lambda = withoutParentheses(argument.node);
  if (a.returns.is("System.Void") && b.returns.is("System.Void")) return 0;
  const returned = isLambda(lambda) ? inferReturnType(binder, lambda, a.parameters) : UNKNOWN;
  return returnsValue || betterForType(returned, a.returns, b.returns);
}

function betterConversion(binder: Binder, argument: Argument, first: Type, second: Type): Preference {
  const node = argument.node && withoutParentheses(argument.node);
  if (node && isInterpolation(node) && binder.constantOf(node) === undefined) {
    const handler = prefer(
      first.definition?.isInterpolatedStringHandler === true,
      second.definition?.isInterpolatedStringHandler === true,
    );
    if (handler !== 0) return handler;
  }
  if (node?.kind === "collection_expression" && isSpan(first) !== isSpan(second)) return undefined;
  const isFunction = argument.type.kind === "none" && node && (isLambda(node) || binder.bind(node).kind === "methods");
  return isFunction ? betterForLambda(binder, argument, first, second) : betterForType(argument.type, first, second);
}

function specificity(first: Type, second: Type): number {
  const own = prefer(first.kind !== "parameter", second.kind !== "parameter");
  return (
    own ||
    Math.sign(
      first.args.reduce(
        (sum, arg, index) => sum + (index < second.args.length ? specificity(arg, second.arg(index)) : 0),
        0,
      ),
    )
  );
}

function winsTie(a: Candidate, b: Candidate): boolean {
  const paramsOf = ({ member }: Candidate): Type => member.parameters.at(-1)?.type ?? UNKNOWN;
  const bothExpanded = a.isExpanded && b.isExpanded;
  const rules = [
    prefer(a.typeArguments.length === 0, b.typeArguments.length === 0),
    prefer(!a.isExpanded, !b.isExpanded),
    bothExpanded ? a.member.parameters.length - b.member.parameters.length : 0,
    prefer(!a.usesDefaults, !b.usesDefaults),
    a.declaredTypes.reduce((sum, type, index) => sum + specificity(type, b.declaredTypes[index] ?? UNKNOWN), 0),
    bothExpanded ? prefer(isSpan(paramsOf(a)), isSpan(paramsOf(b))) : 0,
  ];
  return (rules.find((rule) => rule !== 0) ?? 0) > 0;
}

/** Whether `a` applies wherever `b` does, and is then certainly the better of the two. */
export function beats(binder: Binder, a: Candidate, b: Candidate): boolean {
  if (a.constraintVerdict !== Verdict.yes) return false;
  let [isBetter, isSame] = [false, true];
  for (const [index, argument] of a.args.entries()) {
    const [first = UNKNOWN, second = UNKNOWN] = [a.parameterTypes[index], b.parameterTypes[index]];
    if (first.equals(second)) continue;
    isSame = false;
    const preference =
      a.verdicts[index] === Verdict.yes ? betterConversion(binder, argument, first, second) : undefined;
    if (preference === undefined || preference < 0) return false;
    isBetter ||= preference > 0;
  }
  return isBetter || (isSame && winsTie(a, b));
}
