import { callOfArgument, parametersOf, withoutParentheses } from "../../syntax/expressions.js";
import type { SyntaxNode } from "../../syntax/node.js";
import { keywordType } from "../imported/well-known.js";
import type { Variable } from "../symbols.js";
import { arrayOf, type Type, UNKNOWN } from "../types.js";
import type { Binder } from "./binder.js";
import { parameterTypeFor } from "./calls.js";
import { naturalTypeOf, signatureOf } from "./lambdas.js";
import { inputTypeOf, narrowedTypeOf } from "./patterns.js";
import { deconstructedTypes, iteratedType } from "./protocols.js";
import { typeOfRangeVariable } from "./queries.js";

/** The type that a declaration spells out. Undefined for `var`, or where there is none. */
export function writtenTypeOf(binder: Binder, declaration: SyntaxNode | undefined): Type | undefined {
  let written = declaration?.field("type");
  while (written?.kind === "ref_type" || written?.kind === "scoped_type") written = written.field("type");
  return !written || /^var\??$/.test(written.text) ? undefined : binder.resolveType(written);
}

export function typeOfVariable(binder: Binder, { kind, declaration }: Variable): Type {
  if (kind === "rangeVariable") return typeOfRangeVariable(binder, declaration);
  switch (declaration.kind) {
    case "compilation_unit":
      return arrayOf(keywordType("string"));
    case "accessor_declaration":
      return binder.resolveType(declaration.parent?.parent?.field("type"));
    case "property_declaration":
      return binder.resolveType(declaration.field("type"));
    case "implicit_parameter":
      return typeOfLambdaParameter(binder, declaration, declaration.parent);
    default:
      return declaration.parent ? typeDeclaredBy(binder, declaration, declaration.parent) : UNKNOWN;
  }
}

function typeOfLambdaParameter(binder: Binder, parameter: SyntaxNode, lambda: SyntaxNode | undefined): Type {
  const types = lambda && (binder.triedTypesOf(lambda) ?? signatureOf(binder.targetTypeOf(lambda))?.parameters);
  return (lambda && types?.[parametersOf(lambda).indexOf(parameter)]) ?? UNKNOWN;
}

function typeDeclaredBy(binder: Binder, identifier: SyntaxNode, parent: SyntaxNode): Type {
  switch (parent.kind) {
    case "variable_declarator": {
      const written = writtenTypeOf(binder, parent.parent);
      const value = parent.field("value");
      if (written || !value) return written ?? UNKNOWN;
      const type = binder.typeOf(value);
      return type.kind === "none" ? naturalTypeOf(binder, withoutParentheses(value)) : type;
    }
    case "parameter":
      return writtenTypeOf(binder, parent) ?? typeOfLambdaParameter(binder, parent, parent.parent?.parent);
    case "foreach_statement":
      return writtenTypeOf(binder, parent) ?? receivedBy(binder, identifier);
    case "declaration_expression":
      return writtenTypeOf(binder, parent) ?? receivedBy(binder, parent);
    case "tuple_pattern":
    case "parenthesized_variable_designation":
      return receivedBy(binder, identifier);
    default:
      return parent.kind.endsWith("_pattern")
        ? narrowedTypeOf(binder, parent)
        : (writtenTypeOf(binder, parent) ?? UNKNOWN);
  }
}

/** The type of the value that goes into an untyped target: of `out var`, of `foreach`, or of a deconstruction or one of its parts. */
function receivedBy(binder: Binder, target: SyntaxNode): Type {
  const { parent } = target;
  const partOf = (whole: SyntaxNode, part: SyntaxNode): Type => {
    const type = deconstructedTypes(binder, receivedBy(binder, whole), whole.children.length, whole)[
      whole.children.indexOf(part)
    ];
    return !type || type.kind === "none" ? UNKNOWN : type;
  };
  switch (parent?.kind) {
    case "tuple_pattern":
    case "parenthesized_variable_designation":
      return partOf(parent, target);
    case "argument": {
      const call = callOfArgument(parent);
      return call ? parameterTypeFor(binder.callOf(call), target) : partOf(parent.parent ?? parent, parent);
    }
    case "foreach_statement":
      return iteratedType(binder, parent.field("right") ?? parent, parent.has("await"));
    case "variable_declarator":
      return binder.typeOf(parent.field("value"));
    case "assignment_expression":
      return binder.typeOf(parent.field("right"));
    default:
      return parent?.kind.endsWith("_pattern") ? inputTypeOf(binder, parent) : UNKNOWN;
  }
}
