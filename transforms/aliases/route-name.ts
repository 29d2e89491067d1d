import { callParts, type Change, type Context, type SyntaxNode } from "../../src/index.js";
import type { PrintedName } from "../shared/printed-names.js";
import { helperFor } from "./name-helper.js";

/** The edits, or why there are none. */
export type Routing = { readonly edits: Change; readonly obstacle?: undefined } | { readonly edits?: undefined; readonly obstacle: string };

export const isCall = ({ form }: PrintedName): boolean => form === "ToString" || form === "GetName";

/** Why the place takes no string, if it does not. A logger takes one, though it then no longer gets the value. */
export function obstacleToString(name: PrintedName): string | undefined {
  if (name.takesString || name.form === "log") return undefined;
  if (isCall(name)) return "the call may have to stay a statement";
  return name.form === "interpolation" ? "what receives the string cannot be resolved" : "a string might be formatted differently, or pick another overload";
}

/** The access that goes on from a call, which a `?.` further back skips too. */
function nextLinkOf(call: SyntaxNode): SyntaxNode | undefined {
  const { parent } = call;
  if (parent?.kind === "postfix_unary_expression") return nextLinkOf(parent);
  return parent?.children[0] === call && /^(?:member|element)_access_expression$/.test(parent.kind) ? parent : undefined;
}

/** Makes a printed name come from the enum's helper. Null and values with no name give what they gave. */
export function routeThroughHelper(tools: Pick<Context, "model" | "edit">, name: PrintedName): Routing {
  const { model, edit } = tools;
  const { form, node, value, isConditional } = name;
  const nullGivesEmpty = form === "ToString" && name.valueType === "nullable" && !callParts(node)?.isConditional;
  const obstacle = isCall(name) && !nullGivesEmpty ? undefined : obstacleToString(name);
  if (obstacle) return { obstacle };
  if (model.isInExpressionTree(node)) return { obstacle: "a query provider could not translate a call of the helper" };
  if (name.format === "F" && !name.enum.isFlags) return { obstacle: "the format F splits values that have no name" };
  if (isConditional && (nullGivesEmpty || form === "GetName")) return { obstacle: "the helper could not tell which link of the ?. chain is null" };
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
