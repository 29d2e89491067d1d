// Calls of the static methods of `System.Enum`, and the forms of them that a project has.
import { callParts, type Model, type SyntaxNode, type Type } from "../../src/authoring.js";

export function callsEnumMethod(model: Model, call: SyntaxNode): boolean {
  const candidates = callParts(call) ? model.candidatesOf(call) : [];
  return candidates.length > 0 && candidates.every(({ method }) => method.owner?.type.is("System.Enum"));
}

/** Whether every target framework has the overload with no `Type` parameter that takes this many arguments. */
export function hasGenericOverload(model: Model, name: string, parameterCount: number): boolean {
  const methods = model.findType("System.Enum").definition?.members(name) ?? [];
  return methods.some((method) => {
    const { parameters } = method;
    const isGeneric = parameters.length === parameterCount && !parameters[0]?.type.is("System.Type");
    return isGeneric && model.isAvailable(method);
  });
}

/** Whether a type meets `where T : struct, Enum`, or with `needsEnum` false, `where T : struct`. */
export function meetsConstraints(type: Type, at: SyntaxNode, needsEnum: boolean): boolean {
  if (type.kind !== "parameter") return type.enum !== undefined;
  const constraints = constraintsOn(type.toString(), at);
  const isStruct = constraints.includes("struct") || constraints.includes("unmanaged");
  return isStruct && (!needsEnum || constraints.some((text) => /^(?:(?:global::)?System\.)?Enum$/.test(text)));
}

function constraintsOn(name: string, at: SyntaxNode): string[] {
  for (let outer = at.parent; outer; outer = outer.parent) {
    if (!outer.child("type_parameter_list")?.children.some((parameter) => parameter.name === name)) continue;
    const clauses = outer.childrenOf("type_parameter_constraints_clause");
    const clause = clauses.find(({ children }) => children[0]?.name === name);
    return clause?.children.slice(1).map(({ text }) => text) ?? [];
  }
  return [];
}
