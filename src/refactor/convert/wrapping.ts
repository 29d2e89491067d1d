// Puts operators, casts and calls around expressions, with the parentheses that they need.
import type { Site } from "../../analysis/flow/graph.js";
import { fitted } from "../../edits/parentheses.js";
import { inferredName } from "../../semantics/binding/expression-types.js";
import { isInConditionalChain, withParentheses } from "../../syntax/expressions.js";
import type { SyntaxNode } from "../../syntax/node.js";
import { Precedence, precedenceOf } from "../../syntax/precedence.js";
import { namesAnonymousProperty, namesTupleElement } from "../inferred-names.js";
import type { Conversion } from "./conversion.js";

const TAKES_CONSTANTS =
  /^(?:attribute|constant_pattern|relational_pattern|goto_statement|parameter|enum_member_declaration)$/;
const INFERS_TYPE = /^(?:variable_declarator|lambda_expression|select_clause)$/;

/** The text around an expression, and how tightly the expression has to bind inside it. */
export interface Wrapper {
  readonly before?: string;
  readonly after?: string;
  readonly precedence?: number;
}

export function suffix(after: string): Wrapper {
  return { after, precedence: Precedence.primary };
}

export function cast(type: string): Wrapper {
  return { before: `(${type})`, precedence: Precedence.unary };
}

/** A wrapper around a name, as text. */
export function applied({ before = "", after = "" }: Wrapper, name: string): string {
  return before + name + after;
}

/** `(a.B, 1)` and `new { a.B }` take a name from the expression, which they would lose. */
function inferredNameOf(site: Site): string {
  const { node } = site;
  const name = inferredName(node);
  if (name === null) return "";
  const spelling = (node.field("name") ?? node).text;
  if (namesAnonymousProperty(node)) return `${spelling} = `;
  return namesTupleElement(node, name) && isNameInTupleType(site, name) ? `${spelling}: ` : "";
}

/** Whether the type of the tuple around a value has the name that the value gives its element. */
function isNameInTupleType({ model, node }: Site, name: string): boolean {
  const element = node.parent!;
  const tuple = element.parent!;
  if (!INFERS_TYPE.test(tuple.parent?.kind ?? "") || /^Item\d+$/.test(name)) return false;
  // A written type has names of its own, and the compiler warns of one that differs.
  const target = model.targetTypeOf(tuple).withoutNull;
  return !target.isTuple || target.names?.[tuple.children.indexOf(element)] === name;
}

/** Keeps the name that an expression gives, where it is replaced or wrapped. */
export function keepInferredName({ edits }: Conversion, site: Site, message: string): void {
  edits.wrap(site, inferredNameOf(site), "", message);
}

export function wrap(conversion: Conversion, site: Site, wrapper: Wrapper, message: string): void {
  const { before = "", after = "", precedence = 0 } = wrapper;
  const { model } = site;
  if (model.accessOf(site.node) !== "read") {
    conversion.refuse(site, "This is written to, so it cannot be converted in place.");
  }
  if (model.isCapturedAsText(site.node)) {
    conversion.list(site, "[CallerArgumentExpression] passes the changed text of this.", "warning");
  }

  const isLoose = (node: SyntaxNode): boolean =>
    precedenceOf(node) < precedence || (before.endsWith(")") && /^[-+*&^[]/.test(node.text));
  const node = isLoose(site.node) ? withParentheses(site.node) : site.node;
  const [open, close] = isLoose(node) ? ["(", ")"] : ["", ""];
  const sample = `${before}${isInConditionalChain(node) && after.startsWith(".") ? "a?.b" : "a"}${after}`;
  // `a?.b` skips the rest of its chain for null, and so may a conversion that is put in front of it.
  const continuesChain = node.parent?.operator === "?." && node.role === "expression";
  const needsParentheses = fitted(sample, node) !== sample && !(continuesChain && before === "");
  conversion.edits.wrap({ model, node }, before + open, close + after, message);
  if (needsParentheses) conversion.edits.wrap({ model, node }, "(", ")", message);
  keepInferredName(conversion, { model, node }, message);
}

/** Whether only a constant expression may stand at a place. */
export function needsConstant(node: SyntaxNode): boolean {
  for (let outer = node.parent; outer; outer = outer.parent) {
    if (TAKES_CONSTANTS.test(outer.kind)) return true;
    if (outer.kind === "field_declaration" || outer.kind === "local_declaration_statement") return outer.has("const");
    if (outer.kind.endsWith("_statement") || outer.outline) return false;
  }
  return false;
}
