import { callOfArgument } from "../../syntax/expressions.js";
import type { SyntaxNode } from "../../syntax/node.js";
import type { Binder } from "../binding/binder.js";
import { boundArguments, resolveCall } from "../binding/calls.js";
import type { Candidate } from "../binding/overloads.js";
import type { Member, Parameter } from "../symbols.js";
import { type Type, UNKNOWN } from "../types.js";

export interface CallArgument {
  readonly value: SyntaxNode;
  readonly parameter: Parameter;
  /** What the value is converted to: the parameter's type with type arguments filled in, or the element type of a `params` list. */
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

function receiverOf(call: SyntaxNode): SyntaxNode | undefined {
  return call.field("function")?.field("expression");
}

function asCall(node: SyntaxNode, { member, args, parameters, parameterTypes, typeArguments }: Candidate): Call {
  const bound = args.flatMap((argument, index) => {
    const [value, parameter] = [argument.node ?? receiverOf(node), parameters[index]];
    return value && parameter ? { value, parameter, type: parameterTypes[index] ?? UNKNOWN } : [];
  });
  return { method: member, arguments: bound, typeArguments };
}

/** The catalog lists a method once for each form that it has had, as with another parameter name. */
function isSameMethod({ member: a }: Candidate, { member: b }: Candidate): boolean {
  const spelling = (method: Member): string => method.parameters.map(({ type }) => type.toString()).join();
  return (
    a.owner === b.owner &&
    !a.declaration &&
    a.typeParameters.length === b.typeParameters.length &&
    spelling(a) === spelling(b)
  );
}

export function candidatesOf(binder: Binder, node: SyntaxNode, assumed?: ReadonlyMap<SyntaxNode, Type>): Call[] {
  const args =
    assumed &&
    boundArguments(binder, node).map((argument) => {
      const type = argument.node && assumed.get(argument.node);
      return type
        ? { ...argument, type, node: undefined, stoodFor: argument.node }
        : { ...argument, stoodFor: argument.node };
    });
  const candidates = args ? resolveCall(binder, node, args) : binder.callOf(node);
  const distinct = candidates.filter(
    (candidate, index) => !candidates.slice(0, index).some((other) => isSameMethod(other, candidate)),
  );
  const restore = (candidate: Candidate): Candidate => ({
    ...candidate,
    args: candidate.args.map((arg) => ({ ...arg, node: args?.find((each) => each === arg)?.stoodFor })),
  });
  return distinct.map((candidate) => asCall(node, args ? restore(candidate) : candidate));
}

/** Whether `[CallerArgumentExpression]` hands the source text of this node to some method. */
export function isCapturedAsText(binder: Binder, node: SyntaxNode): boolean {
  for (let value = node; value.parent && !value.outline; value = value.parent) {
    const { parent } = value;
    const isReceiver = value.role === "expression" && parent.role === "function";
    const call = parent.kind === "argument" ? callOfArgument(parent) : isReceiver ? parent.parent : undefined;
    const captures = ({ method, arguments: given }: Call): boolean => {
      const name = given.find((argument) => argument.value === value)?.parameter.name;
      return method.parameters.some(
        (parameter) =>
          name && parameter.capturesTextOf === name && !given.some((argument) => argument.parameter === parameter),
      );
    };
    const isWorthAsking =
      call && binder.callOf(call).some(({ member }) => member.parameters.some(({ capturesTextOf }) => capturesTextOf));
    if (isWorthAsking && candidatesOf(binder, call).some(captures)) return true;
  }
  return false;
}
