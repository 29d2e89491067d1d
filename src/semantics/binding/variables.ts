import { callOfArgument, parametersOf, withoutParentheses } from "../../syntax/expressions.js";
import type { SyntaxNode } from "../../syntax/node.js";
import { keywordType } from "../imported/well-known.js";
import type { Variable } from "../symbols.js";
import { arrayOf, type Type, UNKNOWN } from "../types.js";
import type { Binder } from "./binder.js";
import { parameterTypeFor } from "./calls.js";
import { naturalTypeOf, signatureOf } from "./lambdas.js";
import { inputTypeOf, narrowedTypeOf } from "./patterns.js";
import { deconstructedTypeOf, iteratedType } from "./protocols.js";
import { typeOfRangeVariable } from "./queries.js";

/** The type that a declaration spells out. Undefined for `var`, or where there is none. */
export function writtenTypeOf(binder: Binder, declaration: SyntaxNode | undefined): Type | undefined {
  let written = declaration?.field("type");
  while (written?.kind === "ref_type" || written?.kind === "scoped_type") written = written.field("type");
  if (!written || written.text === "var" || written.text === "var?") return undefined;
  return binder.resolveType(written);
}

export function typeOfVariable(binder: Binder, { kind, declaration }: Variable): Type {
  if (kind === "rangeVariable") return typeOfRangeVariable(binder, declaration);
  switch (declaration.kind) {
    case "compilation_unit": // The `args` of top-level statements.
      return arrayOf(keywordType("string"));
    case "accessor_declaration": // The `value` of an accessor.
      return binder.resolveType(declaration.parent?.parent?.field("type"));
    case "property_declaration": // The `field` keyword.
      return binder.resolveType(declaration.field("type"));
    case "implicit_parameter":
      return typeOfLambdaParameter(binder, declaration, declaration.parent);
    default:
      return declaration.parent ? typeDeclaredBy(binder, declaration, declaration.parent) : UNKNOWN;
  }
}

/** The type of a parameter that is written without one, which comes from the lambda's delegate type. */
function typeOfLambdaParameter(binder: Binder, parameter: SyntaxNode, lambda: SyntaxNode | undefined): Type {
  if (!lambda) return UNKNOWN;
  const types = binder.assumedParameterTypes(lambda) ?? signatureOf(binder.targetTypeOf(lambda))?.parameters;
  return types?.[parametersOf(lambda).indexOf(parameter)] ?? UNKNOWN;
}

/** The type that `var` takes from a declarator's initializer. */
function typeOfInitializer(binder: Binder, declarator: SyntaxNode): Type {
  const value = declarator.field("value");
  if (!value) return UNKNOWN;
  const type = binder.typeOf(value);
  return type.kind === "none" ? naturalTypeOf(binder, withoutParentheses(value)) : type;
}

function typeDeclaredBy(binder: Binder, identifier: SyntaxNode, parent: SyntaxNode): Type {
  switch (parent.kind) {
    case "variable_declarator":
      return writtenTypeOf(binder, parent.parent) ?? typeOfInitializer(binder, parent);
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
      if (parent.kind.endsWith("_pattern")) return narrowedTypeOf(binder, parent);
      return writtenTypeOf(binder, parent) ?? UNKNOWN;
  }
}

/** The type of the value that an implicitly typed target receives from `out var`, `foreach` or a deconstruction. */
function receivedBy(binder: Binder, target: SyntaxNode): Type {
  const { parent } = target;
  switch (parent?.kind) {
    case "tuple_pattern":
    case "parenthesized_variable_designation":
      return receivedByPart(binder, target);
    case "argument": {
      const call = callOfArgument(parent);
      return call ? parameterTypeFor(binder.callOf(call), target) : receivedByPart(binder, parent);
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

function receivedByPart(binder: Binder, part: SyntaxNode): Type {
  const whole = part.parent;
  if (!whole) return UNKNOWN;
  const type = deconstructedTypeOf(binder, receivedBy(binder, whole), part, whole);
  return type.kind === "none" ? UNKNOWN : type;
}
