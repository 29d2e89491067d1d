// Generic methods outside the framework that only hand their values on, and so do the same for an enum as for a string.
import type { Member } from "../../semantics/symbols.js";
import { callParts, isLambda, parametersOf, withParentheses } from "../../syntax/expressions.js";
import type { SyntaxNode } from "../../syntax/node.js";

/** The setters of the MVVM libraries, which compare a field with a value and assign it. */
const OBSERVABLE_SETTER =
  /^(?:CommunityToolkit\.Mvvm\.ComponentModel\.ObservableObject|Prism\.Mvvm\.BindableBase)\.SetProperty$|\.RaiseAndSetIfChanged$/;

/** A method's declaration, one of its type parameters, and the names of the parameters that have just that type. */
interface Generic {
  readonly method: SyntaxNode;
  readonly type: string;
  readonly values: readonly string[];
}

function returnTypeOf(method: SyntaxNode): SyntaxNode | undefined {
  return method.field("returns") ?? method.field("type");
}

function isEqualityTest(argument: SyntaxNode, { type, values }: Generic): boolean {
  const call = callParts(argument.parent!.parent!);
  const comparers = ["", "object", "Object", `EqualityComparer<${type}>.Default`];
  if (call?.name !== "Equals" || !comparers.includes(call.receiver?.text ?? "")) return false;
  return call.values.length === 2 && call.values.every(({ text }) => values.includes(text));
}

function isInOwnFunction(node: SyntaxNode, method: SyntaxNode): boolean {
  for (let outer = node.parent; outer && outer !== method; outer = outer.parent) {
    if (isLambda(outer) || outer.kind === "local_function_statement") return false;
  }
  return true;
}

/** Whether a value is only returned, assigned to another such parameter, or compared with one. */
function isHandedOn(use: SyntaxNode, generic: Generic): boolean {
  const { method, type, values } = generic;
  const { parent, role } = withParentheses(use);
  switch (parent?.kind) {
    case "conditional_expression":
      return role !== "condition" && isHandedOn(parent, generic);
    case "return_statement":
    case "arrow_expression_clause":
      return returnTypeOf(method)?.text === type && isInOwnFunction(parent, method);
    case "assignment_expression":
      return (
        parent.parent?.kind === "expression_statement" && parent.children.every(({ text }) => values.includes(text))
      );
    case "argument":
      return isEqualityTest(parent, generic);
    default:
      return false;
  }
}

/** Whether the body makes no value of the type by itself, as `default` or a call of a generic method would. */
function givesOnlyItsValues(body: SyntaxNode, { type }: Generic): boolean {
  const code = body.text.replaceAll(`EqualityComparer<${type}>.Default.Equals`, "");
  return !new RegExp(`\\b(?:${type}|default|dynamic)\\b`).test(code);
}

/** It goes by a few plain forms, and errs towards no. */
export function passesThrough({ declaration: method, name, owner, typeParameters }: Member, index: number): boolean {
  if (!method) return OBSERVABLE_SETTER.test(`${owner?.fullName}.${name}`) && index === typeParameters.length - 1;
  const body = method.field("body");
  const isOverridable = method.has("virtual") || method.has("override") || owner?.kind === "interface";
  if (!body || isOverridable || method.child("type_parameter_constraints_clause") || body.text.includes("#if")) {
    return false;
  }
  const type = typeParameters[index]!.toString();
  const mentionsType = (node: SyntaxNode | undefined): boolean => new RegExp(`\\b${type}\\b`).test(node?.text ?? "");
  const parameters = parametersOf(method).filter((parameter) => mentionsType(parameter.field("type")));
  const written = [returnTypeOf(method), ...parameters.map((parameter) => parameter.field("type"))];
  if (written.some((node) => mentionsType(node) && node!.text !== type)) return false;
  if (parameters.length === 0 || parameters.some(({ text }) => /\bdefault\b/.test(text))) return false;

  const generic = { method, type, values: parameters.map((parameter) => parameter.name ?? "") };
  const uses = [...body.descendants("identifier")].filter(({ text }) => generic.values.includes(text));
  return givesOnlyItsValues(body, generic) && uses.every((use) => isHandedOn(use, generic));
}
