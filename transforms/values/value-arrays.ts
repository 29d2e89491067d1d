// Where `Enum.GetValues<E>()`, an `E[]`, can stand for `Enum.GetValues(typeof(E))`, an `Array`, and the casts after it.
import {
  callOfArgument,
  callParts,
  type Model,
  type SyntaxNode,
  type Type,
  withParentheses,
} from "../../src/authoring.js";

/** The expression that a new call replaces, and what must follow that call. */
export interface Replacement {
  readonly node: SyntaxNode;
  readonly suffix: string;
}

/** On an array these bind to another overload, or to a method for spans. */
const DIFFERENT_ON_ARRAYS = new Set(["Reverse", "Contains", "SequenceEqual"]);
const MEMBERS_OF_ARRAY = new Set(["Length", "LongLength", "GetValue", "GetLength", "Cast", "OfType"]);

export function placeOfValues(model: Model, call: SyntaxNode, type: Type): Replacement | undefined {
  const { parent, role } = withParentheses(call);
  if (parent?.kind === "cast_expression" || parent?.kind === "as_expression") {
    const target = model.typeOf(parent);
    const isSameType = target.kind === "array" && target.args[0]?.equals(type);
    return isSameType ? { node: parent, suffix: "" } : undefined;
  }
  const cast = linqCallOn(model, call);
  const isCastToEnum = cast && /^(?:Cast|OfType)$/.test(cast.name) && cast.typeArgument?.equals(type);
  if (isCastToEnum) return placeOfSequence(model, cast.node, type);

  const isLooped = parent?.kind === "foreach_statement" && role === "right" && keepsMeaning(model, parent, type);
  const isMemberRead = parent?.kind === "member_access_expression" && MEMBERS_OF_ARRAY.has(parent.name ?? "");
  return isLooped || isMemberRead || hasWrittenTarget(model, call) ? { node: call, suffix: "" } : undefined;
}

/** For an `IEnumerable<E>`. */
function placeOfSequence(model: Model, node: SyntaxNode, type: Type): Replacement {
  const next = linqCallOn(model, node);
  if (next?.name === "ToArray") return { node: next.node, suffix: "" };
  const consumer = withParentheses(node).parent?.kind;
  const isEnumerated = consumer === "foreach_statement" || consumer === "spread_element" || consumer === "from_clause";
  const takesArray = next ? !DIFFERENT_ON_ARRAYS.has(next.name) : isEnumerated || hasWrittenTarget(model, node);
  return { node, suffix: takesArray || keepsOverload(model, node, type) ? "" : ".AsEnumerable()" };
}

/** Whether the call that takes a sequence would be the same, with the same type arguments, for an array. */
function keepsOverload(model: Model, node: SyntaxNode, type: Type): boolean {
  const call = node.parent?.kind === "argument" ? callOfArgument(node.parent) : undefined;
  const overloads = model.findType("System.Enum").definition?.members("GetValues") ?? [];
  const array = overloads.find(({ parameters }) => parameters.length === 0)?.type.withArgs([type]);
  const before = call && model.callOf(call);
  if (!before || !array) return false;
  const [after, ...rivals] = model.candidatesOf(call, new Map([[node, array]]));
  if (after?.method !== before.method || rivals.length > 0) return false;
  return after.typeArguments.every((each, index) => before.typeArguments[index]?.equals(each));
}

function linqCallOn(
  model: Model,
  receiver: SyntaxNode,
): { node: SyntaxNode; name: string; typeArgument: Type | undefined } | undefined {
  const access = withParentheses(receiver).parent;
  const node = access?.role === "function" && access.operator === "." ? access.parent : undefined;
  const parts = node && callParts(node);
  const candidates = parts ? model.candidatesOf(node) : [];
  const isLinq = candidates.length > 0 && candidates.every(({ method }) => method.owner?.namespace === "System.Linq");
  if (!parts || !isLinq) return undefined;
  const [written] = parts.typeArguments;
  return { node, name: parts.name, typeArgument: written && model.typeNamedBy(written) };
}

/** Whether the value is converted to a declared type, with no overload or inference that its own type could sway. */
function hasWrittenTarget(model: Model, node: SyntaxNode): boolean {
  const { parent } = withParentheses(node);
  const isStored = /^(?:variable_declarator|assignment_expression|property_declaration)$/.test(parent?.kind ?? "");
  const isReturned = /^(?:return_statement|arrow_expression_clause)$/.test(parent?.kind ?? "");
  if (!isStored && (!isReturned || node.ancestor("lambda_expression", "anonymous_method_expression"))) return false;
  return model.targetTypeOf(node).definition?.namespace.startsWith("System") ?? false;
}

/** With `var`, the loop's variable turns from `object` into the enum. */
function keepsMeaning(model: Model, loop: SyntaxNode, type: Type): boolean {
  const written = loop.field("type");
  const name = loop.field("left");
  if (written?.kind !== "implicit_type") {
    const declared = model.typeNamedBy(written);
    return declared.equals(type) || declared.is("System.Object") || declared.is(type.enum?.underlying.fullName ?? "");
  }
  const variable = name && model.symbolOf(name);
  if (variable?.kind !== "local") return false;
  return model.usesOf(variable).every(({ node }) => {
    const { parent } = node;
    if (parent?.kind === "cast_expression") return model.typeOf(parent).equals(type);
    return (
      parent?.kind === "interpolation" || (parent?.kind === "member_access_expression" && parent.name === "ToString")
    );
  });
}
