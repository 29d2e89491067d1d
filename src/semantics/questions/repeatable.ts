// Whether a fix may evaluate an expression more or less often than the code did.
import { argumentsOf } from "../../syntax/expressions.js";
import type { NodeKind } from "../../syntax/kinds.js";
import type { SyntaxNode } from "../../syntax/node.js";
import type { Binder } from "../binding/binder.js";
import { isNumeric } from "../binding/type-conversions.js";
import type { DeclaredType } from "../declared/definition.js";
import type { Member, Variable } from "../symbols.js";

/** `likely` where that rests on a getter or operator whose body cannot be seen, or that can be overridden. */
export type Repeatability = "yes" | "likely" | "no";

/** How many getters deep to follow one property to the next. */
const MAX_GETTER_DEPTH = 4;
const ALWAYS_REPEATABLE: ReadonlySet<NodeKind> = new Set<NodeKind>(["this", "base", "predefined_type"]);
/** Framework types whose properties and indexers are known to have no side effects. */
const PURE_TYPES = new Set([
  "System.String",
  "System.Span`1",
  "System.ReadOnlySpan`1",
  "System.Collections.Generic.List`1",
  "System.Collections.Generic.Dictionary`2",
]);
/** With these, the getter that runs may not be the one that is written. */
const OPEN_MODIFIERS = ["virtual", "abstract", "override", "extern", "partial"];

/** `depth` counts the getters that were followed to reach the node. */
export function repeatabilityOf(binder: Binder, node: SyntaxNode | undefined, depth = 0): Repeatability {
  if (!node) return "no";
  if (ALWAYS_REPEATABLE.has(node.kind) || binder.constantOf(node) !== undefined) return "yes";
  switch (node.kind) {
    case "identifier":
    case "generic_name":
    case "alias_qualified_name":
    case "member_access_expression":
      return ofName(binder, node, depth);
    case "element_access_expression":
      return ofElementAccess(binder, node, depth);
    case "parenthesized_expression":
    case "checked_expression":
      return repeatabilityOf(binder, node.field("value"), depth);
    case "cast_expression": {
      const operand = node.field("value");
      return weaker(ofOperatorOn(binder, [node, operand]), repeatabilityOf(binder, operand, depth));
    }
    case "prefix_unary_expression":
    case "postfix_unary_expression":
      return ofUnary(binder, node, depth);
    case "binary_expression":
      return weaker(ofOperatorOn(binder, node.children), ofAll(binder, node.children, depth));
    case "conditional_expression":
      return weaker(ofOperatorOn(binder, [node.field("condition")]), ofAll(binder, node.children, depth));
    default:
      return "no";
  }
}

function weaker(a: Repeatability, b: Repeatability): Repeatability {
  return a === "no" || b === "yes" ? a : b;
}

function ofAll(binder: Binder, nodes: readonly (SyntaxNode | undefined)[], depth: number): Repeatability {
  let result: Repeatability = "yes";
  for (const node of nodes) {
    result = weaker(result, repeatabilityOf(binder, node, depth));
    if (result === "no") break;
  }
  return result;
}

function ofUnary(binder: Binder, node: SyntaxNode, depth: number): Repeatability {
  if (node.operator === "++" || node.operator === "--") return "no";
  const ofOperand = ofAll(binder, node.children, depth);
  // The null-forgiving `x!` runs no code.
  if (node.kind === "postfix_unary_expression") return ofOperand;
  return weaker(ofOperatorOn(binder, node.children), ofOperand);
}

/** An operator or conversion is certain to be predefined only on simple types. Any other may be user-defined. */
function ofOperatorOn(binder: Binder, operands: readonly (SyntaxNode | undefined)[]): Repeatability {
  const arePredefined = operands.every((operand) => {
    const type = binder.typeOf(operand).withoutNull;
    return type.enum !== undefined || isNumeric(type) || type.is("System.Boolean") || type.is("System.Object");
  });
  return arePredefined ? "yes" : "likely";
}

function ofName(binder: Binder, node: SyntaxNode, depth: number): Repeatability {
  const meaning = binder.bind(node);
  // Each conversion of a method group may make a new delegate.
  if (meaning.kind === "methods") return "no";
  if (meaning.kind !== "value") return "yes";

  const { symbol, type } = meaning;
  const isUnresolved = !symbol && type.kind === "unknown";
  const own = isUnresolved ? "likely" : ofSymbol(symbol, depth);
  if (type.kind === "dynamic" || isVolatile(symbol)) return "no";
  if (node.kind !== "member_access_expression") return own;
  return weaker(own, repeatabilityOf(binder, node.children[0], depth));
}

function ofSymbol(symbol: Variable | Member | undefined, depth: number): Repeatability {
  return symbol?.kind === "property" ? ofProperty(symbol, depth) : "yes";
}

function isVolatile(symbol: Variable | Member | undefined): boolean {
  const fieldDeclaration = symbol?.kind === "field" ? symbol.declaration?.parent?.parent : undefined;
  return fieldDeclaration?.has("volatile") ?? false;
}

function ofElementAccess(binder: Binder, node: SyntaxNode, depth: number): Repeatability {
  const [receiver] = node.children;
  const [indexer] = binder.callOf(node);
  const operands = [receiver, ...argumentsOf(node).map((argument) => argument.field("value"))];
  if (binder.typeOf(receiver).kind === "array") return ofAll(binder, operands, depth);
  const ofIndexer = indexer ? ofProperty(indexer.member, depth) : "likely";
  return weaker(ofIndexer, ofAll(binder, operands, depth));
}

function ofProperty(property: Member, depth: number): Repeatability {
  const { declaration, owner } = property;
  if (!declaration) return ofImportedProperty(property);
  const isOpen = owner?.kind === "interface" || OPEN_MODIFIERS.some((modifier) => declaration.has(modifier));
  return weaker(ofGetter(declaration, owner as DeclaredType, depth), isOpen ? "likely" : "yes");
}

function ofImportedProperty({ isStatic, owner }: Member): Repeatability {
  // A static property, such as `DateTime.Now`, tends to read state from outside the program.
  if (isStatic) return "no";
  return owner?.kind === "struct" || PURE_TYPES.has(owner?.fullName ?? "") ? "yes" : "likely";
}

function ofGetter(property: SyntaxNode, owner: DeclaredType, depth: number): Repeatability {
  const body = getterBodyOf(property);
  if (!body) return "yes";
  const returned = onlyResultOf(body);
  if (!returned) return "no";
  if (depth >= MAX_GETTER_DEPTH) return "likely";
  return repeatabilityOf(owner.compilation.binderAt(returned), returned, depth + 1);
}

/** Undefined for an auto-property, and for the property that a record makes of a parameter. */
function getterBodyOf(property: SyntaxNode): SyntaxNode | undefined {
  if (property.kind === "parameter") return undefined;
  const getter = property.field("accessors")?.children.find((accessor) => accessor.has("get"));
  return getter ? getter.field("body") : property.field("value");
}

/** The `x` of `=> x` or of `{ return x; }`. */
function onlyResultOf(body: SyntaxNode): SyntaxNode | undefined {
  const [first] = body.children;
  if (body.kind === "arrow_expression_clause") return first;
  return body.children.length === 1 && first?.kind === "return_statement" ? first.field("value") : undefined;
}
