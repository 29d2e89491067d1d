import type { SyntaxNode } from "../../syntax/node.js";
import type { Compilation } from "../compilation.js";
import { wellKnown } from "../imported/well-known.js";
import { Lazy } from "../tracking.js";
import { type Type, typeParameter, type TypeParameter } from "../types.js";

export function typeParameterNames(declaration: SyntaxNode): string[] {
  return declaration.child("type_parameter_list")?.children.map((parameter) => parameter.name ?? "") ?? [];
}

/** `parts` are the declarations of the type, method or extension block. Nothing is parsed until variance or constraints are asked for. */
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
        const node = parts[0]?.child("type_parameter_list")?.children[index];
        return node?.has("out") ? "out" : node?.has("in") ? "in" : "none";
      },
    });
  });
}

function constraintsOf(compilation: Compilation, declaration: SyntaxNode, name: string): Type[] {
  const clause = declaration
    .childrenOf("type_parameter_constraints_clause")
    .find((each) => each.children[0]?.name === name);
  return (clause?.childrenOf("type_parameter_constraint") ?? []).flatMap((constraint) => {
    if (constraint.text === "struct" || constraint.text === "unmanaged") return wellKnown("System.ValueType");
    const type = constraint.field("type");
    return type && type.text !== "notnull" && type.text !== "default"
      ? compilation.binderAt(type).resolveType(type)
      : [];
  });
}
