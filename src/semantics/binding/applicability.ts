import type { FoundMember } from "../lookup/found.js";
import type { Parameter } from "../symbols.js";
import { seenThrough, substitute, type Type, UNKNOWN } from "../types.js";
import type { Binder } from "./binder.js";
import { convertExpression } from "./expression-conversions.js";
import { inferTypeArguments } from "./inference.js";
import type { Argument, Candidate } from "./overloads.js";
import { elementTypeOf } from "./protocols.js";
import { convertByIdentity, convertReceiver } from "./type-conversions.js";
import { all, both, Verdict, verdictOf } from "./verdict.js";

/** What a call gives a method. */
export interface Call {
  readonly args: readonly Argument[];
  /** Empty if the call writes none. */
  readonly typeArguments: readonly Type[];
}

/** Whether a `params` parameter takes one collection (normal form) or any number of elements (expanded form). */
type Form = "normal" | "expanded";

/** Checks one form of a method against a call. Undefined if it is certainly not applicable. */
export function candidateFor(binder: Binder, found: FoundMember, call: Call, form: Form): Candidate | undefined {
  const { member, container, depth } = found;
  const { typeParameters } = member;
  const { args } = call;
  const isExpanded = form === "expanded";
  const parameters = correspondingParameters(member.parameters, args, isExpanded);
  if (!parameters) return undefined;

  const declaredTypes = parameters.map(({ type, isParams }) => (isExpanded && isParams ? elementTypeOf(type) : type));
  const openTypes = declaredTypes.map((type) => seenThrough(container, type));
  const needsInference = typeParameters.length > 0 && call.typeArguments.length === 0;
  const typeArguments = needsInference
    ? inferTypeArguments(binder, typeParameters, args, openTypes)
    : call.typeArguments;
  if (typeArguments?.length !== typeParameters.length) return undefined;

  const parameterTypes = openTypes.map((type) => substitute(type, typeParameters, typeArguments));
  const verdicts = convertArguments(binder, args, parameterTypes);
  if (!verdicts) return undefined;
  const constraintVerdict = meetsConstraints(found, typeArguments);
  if (constraintVerdict === Verdict.no) return undefined;

  return {
    member,
    depth,
    args,
    parameters,
    declaredTypes,
    parameterTypes,
    verdicts,
    typeArguments,
    returnType: substitute(seenThrough(container, member.type), typeParameters, typeArguments),
    isExpanded,
    usesDefaults: member.parameters.some((parameter) => !parameter.isParams && !parameters.includes(parameter)),
    constraintVerdict,
    verdict: verdicts.reduce(both, constraintVerdict),
  };
}

/** The parameter for each argument. Undefined if the arguments' number, names or `ref` kinds do not fit. */
function correspondingParameters(
  parameters: readonly Parameter[],
  args: readonly Argument[],
  isExpanded: boolean,
): Parameter[] | undefined {
  if (args.length > parameters.length && !isExpanded) return undefined;
  const matched: Parameter[] = [];
  for (const [index, argument] of args.entries()) {
    const isNamed = argument.name !== undefined;
    // Surplus positional arguments go to the last parameter, which is the `params` one.
    const parameter = isNamed
      ? parameters.find(({ name }) => name === argument.name)
      : parameters[Math.min(index, parameters.length - 1)];
    if (!parameter || !canPass(argument, parameter)) return undefined;
    if (isNamed && matched.includes(parameter)) return undefined;
    matched.push(parameter);
  }
  const isSatisfied = (parameter: Parameter): boolean =>
    parameter.isOptional || (isExpanded && parameter.isParams) || matched.includes(parameter);
  return parameters.every(isSatisfied) ? matched : undefined;
}

function canPass({ passing, isReceiver }: Argument, parameter: Parameter): boolean {
  if (isReceiver || passing === parameter.passing) return true;
  return parameter.passing === "in" && passing !== "out";
}

/** Whether each argument converts to its parameter's type. Undefined as soon as one certainly does not. */
function convertArguments(binder: Binder, args: readonly Argument[], types: readonly Type[]): Verdict[] | undefined {
  const verdicts: Verdict[] = [];
  for (const [index, argument] of args.entries()) {
    const verdict = convertArgument(binder, argument, types[index] ?? UNKNOWN);
    if (verdict === Verdict.no) return undefined;
    verdicts.push(verdict);
  }
  return verdicts;
}

function convertArgument(binder: Binder, argument: Argument, type: Type): Verdict {
  if (argument.isReceiver) return convertReceiver(argument.type, type);
  if (argument.passing === "value") return convertExpression(binder, argument, type);
  // `out var x` and `out _` take the parameter's type.
  if (argument.type.kind === "none" || argument.node?.text === "_") return Verdict.yes;
  return convertByIdentity(argument.type, type);
}

function meetsConstraints({ member, container }: FoundMember, typeArguments: readonly Type[]): Verdict {
  const { typeParameters } = member;
  return all(typeParameters, ({ parameter }, index) =>
    all(parameter?.constraints() ?? [], (declared) => {
      const constraint = substitute(seenThrough(container, declared), typeParameters, typeArguments);
      return meetsConstraint(typeArguments[index] ?? UNKNOWN, constraint);
    }),
  );
}

function meetsConstraint(type: Type, constraint: Type): Verdict {
  if (type.kind === "unknown") return Verdict.maybe;
  if (type.isNullable) return Verdict.no;
  if (constraint.is("System.ValueType")) return verdictOf(type.isValueType);
  return convertReceiver(type, constraint);
}
