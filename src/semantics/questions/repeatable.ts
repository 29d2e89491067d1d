import { argumentsOf } from "../../syntax/expressions.js";
import type { SyntaxNode } from "../../syntax/node.js";
import type { Binder } from "../binding/binder.js";
import type { DeclaredType } from "../declared/definition.js";
import { isNumeric } from "../binding/type-conversions.js";
import { all, Verdict } from "../binding/meaning.js";
import type { Member } from "../symbols.js";

/** `likely` where that rests on a getter whose body we cannot see, or that can be overridden. */
export type Repeatability = "yes" | "likely" | "no";

const MAX_GETTER_DEPTH = 4;
const STEADY_INDEXERS = /^System\.(?:String|(?:ReadOnly)?Span`1|Collections\.Generic\.(?:List`1|Dictionary`2))$/;

/** The expression that a getter returns, `auto` for one with no body, or undefined for any other. */
function getterOf(property: SyntaxNode): SyntaxNode | "auto" | undefined {
  if (property.kind === "parameter") return "auto";
  const getter = property.field("accessors")?.children.find((accessor) => accessor.has("get"));
  const body = getter ? getter.field("body") : property.field("value");
  if (!body) return "auto";
  const [only, ...others] = body.children;
  return body.kind === "arrow_expression_clause"
    ? only
    : others.length === 0 && only?.kind === "return_statement"
      ? only.field("value")
      : undefined;
}

function ofProperty(property: Member, depth: number): number {
  const { declaration, owner } = property;
  if (!declaration) {
    // A static property of the framework, such as `DateTime.Now`, reads the world.
    if (property.isStatic) return Verdict.no;
    return owner?.kind === "struct" || STEADY_INDEXERS.test(owner?.fullName ?? "") ? Verdict.yes : Verdict.maybe;
  }
  const getter = getterOf(declaration);
  const ofBody =
    getter === "auto"
      ? Verdict.yes
      : !getter
        ? Verdict.no
        : depth >= MAX_GETTER_DEPTH
          ? Verdict.maybe
          : verdictFor((owner as DeclaredType).compilation.binderAt(getter), getter, depth + 1);
  const isOpen =
    owner?.kind === "interface" ||
    ["virtual", "abstract", "override", "extern", "partial"].some((modifier) => declaration.has(modifier));
  return Math.min(ofBody, isOpen ? Verdict.maybe : Verdict.yes);
}

function verdictFor(binder: Binder, node: SyntaxNode | undefined, depth: number): number {
  const ofAll = (nodes: readonly (SyntaxNode | undefined)[]): number =>
    all(nodes, (part) => verdictFor(binder, part, depth));
  const isPlain = (part: SyntaxNode | undefined): boolean => {
    const type = binder.typeOf(part).withoutNull;
    return type.enum !== undefined || isNumeric(type) || type.is("System.Boolean") || type.is("System.Object");
  };
  if (!node) return Verdict.no;
  if (
    node.kind === "this" ||
    node.kind === "base" ||
    node.kind === "predefined_type" ||
    binder.constantOf(node) !== undefined
  )
    return Verdict.yes;
  switch (node.kind) {
    case "identifier":
    case "generic_name":
    case "alias_qualified_name":
    case "member_access_expression": {
      const meaning = binder.bind(node);
      if (meaning.kind !== "value") return meaning.kind === "methods" ? Verdict.no : Verdict.yes;
      const { symbol } = meaning;
      const own =
        symbol?.kind === "property"
          ? ofProperty(symbol, depth)
          : symbol || meaning.type.kind !== "unknown"
            ? Verdict.yes
            : Verdict.maybe;
      const isVolatile = symbol?.kind === "field" && symbol.declaration?.parent?.parent?.has("volatile");
      return isVolatile || meaning.type.kind === "dynamic"
        ? Verdict.no
        : Math.min(own, node.kind === "member_access_expression" ? ofAll([node.children[0]]) : own);
    }
    case "element_access_expression": {
      const [indexer] = binder.callOf(node);
      const own =
        binder.typeOf(node.children[0]).kind === "array"
          ? Verdict.yes
          : indexer
            ? ofProperty(indexer.member, depth)
            : Verdict.maybe;
      return Math.min(own, ofAll([node.children[0], ...argumentsOf(node).map((argument) => argument.field("value"))]));
    }
    case "parenthesized_expression":
    case "checked_expression":
      return ofAll([node.field("value")]);
    case "cast_expression":
      return Math.min(
        isPlain(node) && isPlain(node.field("value")) ? Verdict.yes : Verdict.maybe,
        ofAll([node.field("value")]),
      );
    case "prefix_unary_expression":
    case "postfix_unary_expression":
      return node.operator === "++" || node.operator === "--" ? Verdict.no : ofAll(node.children);
    case "binary_expression":
      return Math.min(node.children.every(isPlain) ? Verdict.yes : Verdict.maybe, ofAll(node.children));
    case "conditional_expression":
      return ofAll(node.children);
    default:
      return Verdict.no;
  }
}

export function repeatabilityOf(binder: Binder, node: SyntaxNode): Repeatability {
  return (["no", "likely", "yes"] as const)[verdictFor(binder, node, 0)] ?? "no";
}
