import { isLambda, withoutParentheses } from "../../syntax/expressions.js";
import type { SyntaxNode } from "../../syntax/node.js";
import type { FoundMember } from "../lookup/found.js";
import type { Member, Parameter, Passing } from "../symbols.js";
import { agreedType, type Type, UNKNOWN } from "../types.js";
import { type Call, candidateFor } from "./applicability.js";
import { isBetterMember } from "./betterness.js";
import type { Binder } from "./binder.js";
import { convertLambdaBody } from "./function-conversions.js";
import { both, Verdict } from "./verdict.js";

export interface Argument {
  readonly node: SyntaxNode | undefined;
  readonly type: Type;
  readonly name?: string | undefined;
  readonly passing: Passing;
  /** Set for what an extension member extends. */
  readonly isReceiver?: boolean;
}

/** A method that is, or may be, applicable to some arguments. */
export interface Candidate {
  readonly member: Member;
  /** How many base types up from the receiver's type it is declared. */
  readonly depth: number;
  readonly args: readonly Argument[];
  /** For each argument, its parameter. */
  readonly parameters: readonly Parameter[];
  /** For each argument, its parameter's type as declared; for an expanded `params`, the element type. */
  readonly declaredTypes: readonly Type[];
  /** For each argument, its parameter's type with all type arguments substituted. */
  readonly parameterTypes: readonly Type[];
  /** For each argument, whether it converts to that type. */
  readonly verdicts: readonly Verdict[];
  readonly typeArguments: readonly Type[];
  readonly returnType: Type;
  /** Whether it is applicable in its expanded form, with the elements of `params` given one by one. */
  readonly isExpanded: boolean;
  readonly usesDefaults: boolean;
  /** Whether its type arguments meet their constraints. */
  readonly constraintVerdict: Verdict;
  /** Whether it is applicable. */
  readonly verdict: Verdict;
}

/** Whether some candidate is certainly applicable. */
export function hasApplicable(candidates: readonly Candidate[]): boolean {
  return candidates.some(({ verdict }) => verdict === Verdict.yes);
}

/** The return type, as far as all candidates agree on it. */
export function agreedReturnType(candidates: readonly Candidate[]): Type {
  return agreedType(candidates.map(({ returnType }) => returnType));
}

/** The methods that no other is certainly better than. With every type resolved, that is the compiler's choice. */
export function resolveOverloads(
  binder: Binder,
  methods: readonly FoundMember[],
  args: readonly Argument[],
  typeArguments: readonly Type[],
): Candidate[] {
  let candidates = applicableForms(binder, methods, { args, typeArguments });
  if (candidates.length <= 1) return candidates;
  // Binding the body of a lambda is costly, so it waits until there is a choice to make.
  if (args.some(({ type }) => type.kind === "none")) {
    candidates = candidates.flatMap((candidate) => checkLambdaBodies(binder, candidate) ?? []);
  }
  return withoutWorseMembers(binder, withoutLessDerivedMembers(candidates));
}

function applicableForms(binder: Binder, methods: readonly FoundMember[], call: Call): Candidate[] {
  const candidates: Candidate[] = [];
  for (const method of methods) {
    const normal = candidateFor(binder, method, call, "normal");
    if (normal) candidates.push(normal);
    if (normal?.verdict === Verdict.yes || !method.member.parameters.at(-1)?.isParams) continue;
    const expanded = candidateFor(binder, method, call, "expanded");
    if (expanded) candidates.push(expanded);
  }
  return candidates;
}

/** The candidate with what its lambda arguments return taken into account. Undefined if that rules it out. */
function checkLambdaBodies(binder: Binder, candidate: Candidate): Candidate | undefined {
  const verdicts = candidate.args.map((argument, index) => {
    const soFar = candidate.verdicts[index] ?? Verdict.maybe;
    const node = argument.node && withoutParentheses(argument.node);
    if (!node || !isLambda(node)) return soFar;
    return both(soFar, convertLambdaBody(binder, node, candidate.parameterTypes[index] ?? UNKNOWN));
  });
  const verdict = verdicts.reduce(both, candidate.verdict);
  return verdict === Verdict.no ? undefined : { ...candidate, verdicts, verdict };
}

/** An applicable method rules out all those of base types, even ones that fit better. */
function withoutLessDerivedMembers(candidates: readonly Candidate[]): Candidate[] {
  const applicable = candidates.filter(({ verdict }) => verdict === Verdict.yes);
  const nearest = Math.min(...applicable.map(({ depth }) => depth));
  return candidates.filter(({ depth }) => depth <= nearest);
}

function withoutWorseMembers(binder: Binder, candidates: readonly Candidate[]): Candidate[] {
  const isBeaten = (candidate: Candidate): boolean =>
    candidates.some(
      (other) => other !== candidate && other.depth <= candidate.depth && isBetterMember(binder, other, candidate),
    );
  return candidates.filter((candidate) => !isBeaten(candidate));
}
