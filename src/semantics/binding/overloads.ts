import { isLambda, withoutParentheses } from "../../syntax/expressions.js";
import type { SyntaxNode } from "../../syntax/node.js";
import type { FoundMember } from "../lookup/found.js";
import type { Member, Parameter, Passing } from "../symbols.js";
import { seenThrough, substitute, type Type, UNKNOWN } from "../types.js";
import { beats } from "./betterness.js";
import type { Binder } from "./binder.js";
import { convertExpression, convertLambdaBody } from "./expression-conversions.js";
import { inferTypeArguments } from "./inference.js";
import { all, Verdict, verdictOf } from "./meaning.js";
import { elementTypeOf } from "./protocols.js";
import { convertByIdentity, convertReceiver } from "./type-conversions.js";

export interface Argument {
  readonly node: SyntaxNode | undefined;
  readonly type: Type;
  readonly name?: string | undefined;
  readonly passing: Passing;
  /** Set for what an extension member extends. */
  readonly isReceiver?: boolean;
}

/** A method that applies to some arguments, or that may. The lists have an item for each argument. */
export interface Candidate {
  readonly member: Member;
  readonly depth: number;
  readonly args: readonly Argument[];
  readonly parameters: readonly Parameter[];
  /** As declared; for a `params` list, its element type. */
  readonly declaredTypes: readonly Type[];
  readonly parameterTypes: readonly Type[];
  readonly verdicts: readonly number[];
  readonly typeArguments: readonly Type[];
  readonly returnType: Type;
  readonly isExpanded: boolean;
  readonly usesDefaults: boolean;
  /** Whether its type arguments meet their constraints. */
  readonly constraintVerdict: number;
  readonly verdict: number;
}

/** The parameter for each argument, or undefined where their number or names do not fit. */
function matchParameters(
  parameters: readonly Parameter[],
  args: readonly Argument[],
  isExpanded: boolean,
): Parameter[] | undefined {
  if (args.length > parameters.length && !isExpanded) return undefined;
  const matched: Parameter[] = [];
  for (const [index, { name }] of args.entries()) {
    const parameter =
      name === undefined
        ? parameters[Math.min(index, parameters.length - 1)]
        : parameters.find((each) => each.name === name);
    if (!parameter || (name !== undefined && matched.includes(parameter))) return undefined;
    matched.push(parameter);
  }
  return parameters.every(
    (parameter) => parameter.isOptional || (isExpanded && parameter.isParams) || matched.includes(parameter),
  )
    ? matched
    : undefined;
}

function canPass({ passing, isReceiver }: Argument, parameter: Parameter): boolean {
  return passing === parameter.passing || isReceiver === true || (parameter.passing === "in" && passing !== "out");
}

function convertArgument(binder: Binder, argument: Argument, type: Type): number {
  if (argument.isReceiver) return convertReceiver(argument.type, type);
  if (argument.passing === "value") return convertExpression(binder, argument, type);
  return argument.type.kind === "none" || argument.node?.text === "_"
    ? Verdict.yes
    : convertByIdentity(argument.type, type);
}

function tryForm(
  binder: Binder,
  found: FoundMember,
  args: readonly Argument[],
  given: readonly Type[],
  isExpanded: boolean,
): Candidate | undefined {
  const { member, container, depth } = found;
  const { typeParameters } = member;
  const parameters = matchParameters(member.parameters, args, isExpanded);
  if (!parameters?.every((parameter, index) => canPass(args[index]!, parameter))) return undefined;
  const declaredTypes = parameters.map(({ type, isParams }) => (isExpanded && isParams ? elementTypeOf(type) : type));
  const openTypes = declaredTypes.map((type) => seenThrough(container, type));
  const typeArguments =
    given.length > 0 || typeParameters.length === 0
      ? given
      : inferTypeArguments(binder, typeParameters, args, openTypes);
  if (typeArguments?.length !== typeParameters.length) return undefined;
  const close = (type: Type): Type => substitute(type, typeParameters, typeArguments);
  const parameterTypes = openTypes.map(close);
  const verdicts: number[] = [];
  const ofArguments = all(
    args,
    (argument, index) => (verdicts[index] = convertArgument(binder, argument, parameterTypes[index] ?? UNKNOWN)),
  );
  if (ofArguments === Verdict.no) return undefined;
  const constraintVerdict = all(typeParameters, ({ parameter }, index) =>
    all(parameter?.constraints() ?? [], (constraint) =>
      meetsConstraint(typeArguments[index] ?? UNKNOWN, close(seenThrough(container, constraint))),
    ),
  );
  if (constraintVerdict === Verdict.no) return undefined;
  const usesDefaults = member.parameters.some((parameter) => !parameter.isParams && !parameters.includes(parameter));
  const [returnType, verdict] = [close(seenThrough(container, member.type)), Math.min(ofArguments, constraintVerdict)];
  return {
    member,
    depth,
    args,
    parameters,
    declaredTypes,
    parameterTypes,
    verdicts,
    typeArguments,
    returnType,
    isExpanded,
    usesDefaults,
    constraintVerdict,
    verdict,
  };
}

function meetsConstraint(type: Type, constraint: Type): number {
  if (type.kind === "unknown") return Verdict.maybe;
  return type.isNullable
    ? Verdict.no
    : constraint.is("System.ValueType")
      ? verdictOf(type.isValueType)
      : convertReceiver(type, constraint);
}

/** Bodies of lambdas are costly, so they are looked at only where a choice remains. */
function withLambdaBodies(binder: Binder, candidate: Candidate): Candidate | undefined {
  const verdicts = candidate.args.map(({ node }, index) => {
    const [known = Verdict.maybe, lambda] = [candidate.verdicts[index], node && withoutParentheses(node)];
    return lambda && isLambda(lambda)
      ? Math.min(known, convertLambdaBody(binder, lambda, candidate.parameterTypes[index] ?? UNKNOWN))
      : known;
  });
  const verdict = Math.min(candidate.verdict, ...verdicts);
  return verdict === Verdict.no ? undefined : { ...candidate, verdicts, verdict };
}

/** The methods that no other certainly beats. With every type known, that is the one that the compiler picks. */
export function resolveOverloads(
  binder: Binder,
  methods: readonly FoundMember[],
  args: readonly Argument[],
  typeArguments: readonly Type[],
): Candidate[] {
  let applicable: Candidate[] = [];
  for (const found of methods) {
    const normal = tryForm(binder, found, args, typeArguments, false);
    const expanded =
      normal?.verdict !== Verdict.yes && found.member.parameters.at(-1)?.isParams
        ? tryForm(binder, found, args, typeArguments, true)
        : undefined;
    if (normal) applicable.push(normal);
    if (expanded) applicable.push(expanded);
  }
  if (applicable.length <= 1) return applicable;
  if (args.some(({ type }) => type.kind === "none"))
    applicable = applicable.flatMap((candidate) => withLambdaBodies(binder, candidate) ?? []);
  const nearest = Math.min(...applicable.map(({ verdict, depth }) => (verdict === Verdict.yes ? depth : Infinity)));
  applicable = applicable.filter(({ depth }) => depth <= nearest);
  return applicable.filter(
    (loser) =>
      !applicable.some((winner) => winner !== loser && winner.depth <= loser.depth && beats(binder, winner, loser)),
  );
}
