import type { SyntaxNode } from "../../syntax/node.js";
import type { Compilation } from "../compilation.js";
import { wellKnown } from "../imported/well-known.js";
import { Lazy } from "../tracking.js";
import { type Type, typeParameter, type TypeParameter } from "../types.js";

export function typeParameterNames(declaration: SyntaxNode): string[] {
  return declaration.child("type_parameter_list")?.children.map((parameter) => parameter.name ?? "") ?? [];
}

/** `parts` declare the type, method or extension block. They are parsed only for variance or constraints. */
export function declaredTypeParameters(
  compilation: Compilation,
  names: readonly string[],
  parts: readonly SyntaxNode[],
): Type[] {
  return names.map((name, index) => {
    const constraints = new Lazy(() => parts.flatMap((part) => constraintsOf(compilation, part, name)), []);
    return typeParameter({
      name,
      constraints: () => constraints.get(),
      get variance(): TypeParameter["variance"] {
        return varianceOf(parts[0]?.child("type_parameter_list")?.children[index]);
      },
    });
  });
}

function varianceOf(parameter: SyntaxNode | undefined): TypeParameter["variance"] {
  if (parameter?.has("out")) return "out";
  return parameter?.has("in") ? "in" : "none";
}

function constraintsOf(compilation: Compilation, declaration: SyntaxNode, name: string): Type[] {
  const clauses = declaration.childrenOf("type_parameter_constraints_clause");
  const clause = clauses.find((each) => each.children[0]?.name === name);
  const constraints = clause?.childrenOf("type_parameter_constraint") ?? [];
  return constraints.flatMap((constraint) => constraintType(compilation, constraint) ?? []);
}

/** The type that a constraint makes a type argument derive from. Undefined for one such as `new()` or `notnull`. */
function constraintType(compilation: Compilation, constraint: SyntaxNode): Type | undefined {
  if (constraint.text === "struct" || constraint.text === "unmanaged") return wellKnown("System.ValueType");
  const type = constraint.field("type");
  if (!type || type.text === "notnull" || type.text === "default") return undefined;
  return compilation.binderAt(type).resolveType(type);
}
