import type { Change } from "../edit.js";
import type { Context } from "../../engine/transform.js";
import type { EnumMember } from "../../semantics/enums/enum-type.js";
import { printedParts } from "../../semantics/enums/text.js";
import type { Model } from "../../semantics/model.js";
import { callParts, resultsOf, withoutParentheses } from "../../syntax/expressions.js";
import type { SyntaxNode } from "../../syntax/node.js";
import type { PrintedName } from "../../analysis/printed-names.js";
import { canonicalMemberOf } from "../../analysis/canonical-names.js";
import { helperFor } from "./name-helper.js";

/** The edits, or why there are none. */
export type Routing =
  { readonly edits: Change; readonly obstacle?: undefined } | { readonly edits?: undefined; readonly obstacle: string };

export const isCall = ({ form }: PrintedName): boolean => form === "ToString" || form === "GetName";

/** The values that an expression can have, where it only chooses among constants. */
function constantsOf(model: Model, expression: SyntaxNode): bigint[] | undefined {
  const value = model.constantOf(expression);
  if (typeof value === "bigint") return [value];
  const results = resultsOf(withoutParentheses(expression)).map((result) => constantsOf(model, result));
  return results.length > 0 && results.every((values) => values !== undefined) ? results.flat() : undefined;
}

/** Whether the name of this value can be in the text, alone or among other flags. */
export function mayPrint(model: Model, name: PrintedName, value: bigint | undefined): boolean {
  const prints = (constant: bigint): boolean =>
    (name.form === "GetName" ? [constant] : (printedParts(name.enum, constant) ?? [])).some((part) => part === value);
  return constantsOf(model, name.value)?.some(prints) ?? true;
}

/** For a constant with a name: the member as written, or for one such as `(Tier)0` the canonical member. */
export function memberPrintedBy(model: Model, name: PrintedName): EnumMember | undefined {
  const value = withoutParentheses(name.value);
  const constant = model.constantOf(value);
  if (typeof constant !== "bigint") return undefined;
  const written = model.memberOf(value.kind === "cast_expression" ? (value.field("value") ?? value) : value);
  return written?.enum === name.enum && written.value === constant ? written : canonicalMemberOf(name.enum, constant);
}

/** Why the place takes no string, if it does not. A logger takes one, though it then no longer gets the value. */
function obstacleToString(name: PrintedName): string | undefined {
  if (name.takesString || name.form === "log") return undefined;
  if (isCall(name)) return "the call may have to stay a statement";
  return name.form === "interpolation"
    ? "what receives the string cannot be resolved"
    : "a string might be formatted differently, or pick another overload";
}

/** The access that goes on from a call, which a `?.` further back skips too. */
function nextLinkOf(call: SyntaxNode): SyntaxNode | undefined {
  const { parent } = call;
  if (parent?.kind === "postfix_unary_expression") return nextLinkOf(parent);
  return parent?.children[0] === call && /^(?:member|element)_access_expression$/.test(parent.kind)
    ? parent
    : undefined;
}

/** Makes a printed name come from the enum's helper. Null and values with no name give what they gave. */
function routeThroughHelper(tools: Context, name: PrintedName): Routing {
  const { model, edit } = tools;
  const { form, node, value, isConditional } = name;
  const nullGivesEmpty = form === "ToString" && name.valueType === "nullable" && !callParts(node)?.isConditional;
  const obstacle = isCall(name) && !nullGivesEmpty ? undefined : obstacleToString(name);
  if (obstacle) return { obstacle };
  if (model.isInExpressionTree(node)) return { obstacle: "a query provider could not translate a call of the helper" };
  if (name.format === "F" && !name.enum.isFlags) return { obstacle: "the format F splits values that have no name" };
  if (isConditional && (nullGivesEmpty || form === "GetName"))
    return { obstacle: "the helper could not tell which link of the ?. chain is null" };
  const helper = helperFor(tools, name.enum, node);
  if (!helper) return { obstacle: "no one helper can be declared for this enum" };

  const argument = value.kind === "parenthesized_expression" ? value.text : `(${value.text})`;
  const call = `${helper.qualifier}.${form === "GetName" ? "GetName" : "Of"}${argument}`;
  const next = isConditional ? nextLinkOf(node) : undefined;
  const skipsRest = next?.children[0] && !next.operator?.startsWith("?") ? edit.insertAfter(next.children[0], "?") : [];
  // Quotes would end a verbatim interpolated string.
  const empty = node.ancestor("interpolation") ? "string.Empty" : '""';
  return { edits: [edit.replace(node, nullGivesEmpty ? `${call} ?? ${empty}` : call), skipsRest, helper.changes] };
}

function writeName({ model, edit }: Context, name: PrintedName, member: EnumMember): Routing {
  const obstacle = obstacleToString(name);
  if (obstacle) return { obstacle };
  const reference = model.memberOf(name.value)
    ? withoutParentheses(name.value).text
    : member.isObsolete
      ? undefined
      : edit.nameOfMember(member, name.node);
  const hasNameof = model.lookup("nameof", name.node, "invoked").status === "unknown";
  // A string literal cannot stand in a hole of every kind of interpolated string.
  if (!(reference && hasNameof) && name.node.ancestor("interpolation"))
    return { obstacle: "nameof cannot name it here" };
  return { edits: edit.replace(name.node, reference && hasNameof ? `nameof(${reference})` : `"${member.name}"`) };
}

/** Makes a place print one fixed name: a constant by `nameof`, and any other value through the helper. */
export function fixName(context: Context, name: PrintedName): Routing {
  const member = memberPrintedBy(context.model, name);
  return member ? writeName(context, name, member) : routeThroughHelper(context, name);
}
