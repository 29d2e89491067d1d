import { obtain } from "../../collections.js";
import { climber } from "../../syntax/climber.js";
import { callOfArgument } from "../../syntax/expressions.js";
import type { SyntaxNode } from "../../syntax/node.js";
import type { Binder } from "../binding/binder.js";
import { boundArguments, overloadsAt, resolveCall } from "../binding/calls.js";
import type { Argument, Candidate } from "../binding/overloads.js";
import type { Member, Parameter } from "../symbols.js";
import { type Type, UNKNOWN } from "../types.js";

export interface CallArgument {
  readonly value: SyntaxNode;
  readonly parameter: Parameter;
  /** What the value is converted to: the parameter's type after substitution, or the element type of `params`. */
  readonly type: Type;
}

/** A method, constructor or indexer, with the arguments that a call gives it. */
export interface Call {
  readonly method: Member;
  /** As written, with an extension method's receiver first. */
  readonly arguments: readonly CallArgument[];
  /** The method's own, whether written or inferred. */
  readonly typeArguments: readonly Type[];
}

/** What overload resolution leaves for a call. With `assumed`, it runs as if some arguments had other types. */
export function candidatesOf(binder: Binder, node: SyntaxNode, assumed?: ReadonlyMap<SyntaxNode, Type>): Call[] {
  if (assumed) return speculativeCandidatesOf(binder, node, assumed);
  return distinctMethods(binder.callOf(node)).map((candidate) => asCall(node, candidate, (argument) => argument.node));
}

function speculativeCandidatesOf(binder: Binder, node: SyntaxNode, assumed: ReadonlyMap<SyntaxNode, Type>): Call[] {
  const writtenAs = new Map<Argument, SyntaxNode | undefined>();
  for (const argument of boundArguments(binder, node)) {
    const type = argument.node && assumed.get(argument.node);
    // An argument with an assumed type loses its node, so that no conversion goes by the expression as written.
    writtenAs.set(type ? { ...argument, type, node: undefined } : argument, argument.node);
  }
  const candidates = distinctMethods(resolveCall(binder, node, [...writtenAs.keys()]));
  return candidates.map((candidate) => asCall(node, candidate, (argument) => writtenAs.get(argument)));
}

function asCall(
  node: SyntaxNode,
  candidate: Candidate,
  syntaxOf: (argument: Argument) => SyntaxNode | undefined,
): Call {
  const { member, args, parameters, parameterTypes, typeArguments } = candidate;
  const bound = args.flatMap((argument, index) => {
    const value = syntaxOf(argument) ?? receiverOf(node);
    const parameter = parameters[index];
    return value && parameter ? { value, parameter, type: parameterTypes[index] ?? UNKNOWN } : [];
  });
  return { method: member, arguments: bound, typeArguments };
}

function receiverOf(call: SyntaxNode): SyntaxNode | undefined {
  return call.field("function")?.field("expression");
}

/** The catalog lists a method once for each form that it has had, as with another parameter name. Keeps the first. */
function distinctMethods(candidates: readonly Candidate[]): Candidate[] {
  return candidates.filter(({ member }, index) => {
    const earlier = candidates.slice(0, index);
    return !earlier.some((other) => isSameImportedMethod(other.member, member));
  });
}

function isSameImportedMethod(a: Member, b: Member): boolean {
  if (a.declaration || a.owner !== b.owner) return false;
  return a.typeParameters.length === b.typeParameters.length && signatureOf(a) === signatureOf(b);
}

function signatureOf(method: Member): string {
  return method.parameters.map(({ type }) => type.toString()).join();
}

const climbersToCapture = new WeakMap<Binder, (start: SyntaxNode) => SyntaxNode>();

/** Whether `[CallerArgumentExpression]` hands the source text of this node to some method. */
export function isCapturedAsText(binder: Binder, node: SyntaxNode): boolean {
  const climb = obtain(climbersToCapture, binder, () =>
    climber((value: SyntaxNode) => (value.outline || isCapturedArgument(binder, value) ? undefined : value.parent)),
  );
  const end = climb(node);
  return end.parent !== undefined && !end.outline;
}

function isCapturedArgument(binder: Binder, value: SyntaxNode): boolean {
  const call = callReceiving(value);
  if (!call) return false;
  const methods = overloadsAt(binder, call) ?? binder.callOf(call).map(({ member }) => member);
  if (!methods.some(capturesAnyText)) return false;
  return candidatesOf(binder, call).some((candidate) => capturesArgument(candidate, value));
}

/** The call of which an expression is an argument or the receiver. */
function callReceiving({ parent, role }: SyntaxNode): SyntaxNode | undefined {
  if (parent?.kind === "argument") return callOfArgument(parent);
  return role === "expression" && parent?.role === "function" ? parent.parent : undefined;
}

function capturesAnyText(method: Member): boolean {
  return method.parameters.some(({ capturesTextOf }) => capturesTextOf);
}

/** The compiler passes the text only where the call leaves the capturing parameter out. */
function capturesArgument(call: Call, value: SyntaxNode): boolean {
  const name = call.arguments.find((argument) => argument.value === value)?.parameter.name;
  if (!name) return false;
  const isOmitted = (parameter: Parameter): boolean => !call.arguments.some((given) => given.parameter === parameter);
  return call.method.parameters.some((parameter) => parameter.capturesTextOf === name && isOmitted(parameter));
}
