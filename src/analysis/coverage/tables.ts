// The coverage of an array or list of fixed length that is indexed by an enum's numbers.
import type { Model } from "../../semantics/model.js";
import { accessOf } from "../../semantics/questions/uses.js";
import type { Member, Variable } from "../../semantics/symbols.js";
import { argumentsOf, callParts, isExpression, withoutParentheses } from "../../syntax/expressions.js";
import type { SyntaxNode } from "../../syntax/node.js";
import type { Coverage } from "./types.js";

/** `(int)subject + offset` */
interface Index {
  readonly subject: SyntaxNode;
  readonly offset: bigint;
}

/** An expression, with the model of its file. */
interface Source {
  readonly model: Model;
  readonly node: SyntaxNode;
}

const FIXED_LENGTH = /^(?:(?:ReadOnly)?Span|ImmutableArray|ImmutableList|IReadOnlyList|ReadOnlyCollection)$/;
const READING_MEMBERS = new Set(["Count", "Contains", "IndexOf"]);

/** For an `element_access_expression` such as `Labels[(int)plan]` or `Labels[(int)plan - 1]`. */
export function coverageOfTable(model: Model, node: SyntaxNode): Coverage | undefined {
  const coverages = argumentsOf(node).flatMap((_, dimension) => coverageOfDimension(model, node, dimension) ?? []);
  return coverages.find(({ covered, enum: type }) => covered.size < type.values.length) ?? coverages[0];
}

function coverageOfDimension(model: Model, node: SyntaxNode, dimension: number): Coverage | undefined {
  const index = indexOf(model, argumentsOf(node)[dimension]?.field("value"));
  const type = index && model.nullableEnumOf(index.subject);
  const receiver = node.field("expression");
  if (!type || !receiver || model.constantOf(index.subject) !== undefined) return undefined;

  const { kind, definition } = model.typeOf(receiver);
  const name = definition?.namespace.startsWith("System") ? definition.name : "";
  const canGrow = name === "List" || name === "IList";
  if (kind !== "array" && !canGrow && !FIXED_LENGTH.test(name)) return undefined;
  const source = sourceOf(model, withoutParentheses(receiver), canGrow);
  const length = source && lengthOf(source, dimension);
  if (!source || !length) return undefined;

  const { subject, offset } = index;
  const covered = new Set(type.values.filter((value) => value + offset >= 0n && value + offset < length));
  const isList = /List|Collection/.test(name);
  const exception = isList ? "ArgumentOutOfRangeException" : "IndexOutOfRangeException";
  const table = { node: source.node, length };
  return { form: "table", node, subject, enum: type, covered, fallback: { kind: "throws", exception }, table };
}

function indexOf(model: Model, expression: SyntaxNode | undefined): Index | undefined {
  const node = expression && withoutParentheses(expression);
  if (!node) return undefined;
  if (node.kind === "identifier") return indexInLocal(model, node);
  const call = callParts(node);
  const isConversion = call?.name === "ToInt32" && call.receiver?.name === "Convert";
  const converted = isConversion ? call.values[0] : undefined;
  const operand = node.kind === "cast_expression" ? node.field("value") : converted;
  if (operand) return { subject: withoutParentheses(operand), offset: 0n };

  const [left, right] = node.children;
  if (node.kind !== "binary_expression" || !right || (node.operator !== "+" && node.operator !== "-")) return undefined;
  const index = indexOf(model, left);
  const amount = index && model.constantOf(right);
  if (!index || typeof amount !== "bigint") return undefined;
  return { subject: index.subject, offset: index.offset + (node.operator === "+" ? amount : -amount) };
}

/** `var index = (int)plan;`, where nothing tests or changes the local, as it is only ever an index. */
function indexInLocal(model: Model, name: SyntaxNode): Index | undefined {
  const local = model.symbolOf(name);
  const declarator = local?.kind === "local" ? local.declaration.parent : undefined;
  const value = declarator?.kind === "variable_declarator" ? declarator.field("value") : undefined;
  if (local?.kind !== "local" || !value || value.end > name.start) return undefined;
  const index = indexOf(model, value);
  const uses = index ? model.usesOf(local).filter(({ node }) => node.start >= value.end) : [];
  return uses.every(({ node }) => node.parent?.parent?.kind === "bracketed_argument_list") ? index : undefined;
}

/** The expression that gives a table its value once and for all. */
function sourceOf(model: Model, table: SyntaxNode, canGrow: boolean): Source | undefined {
  const symbol = table.name === undefined ? undefined : model.symbolOf(table);
  if (!symbol) return { model, node: table };
  if (symbol.kind === "local") return sourceOfLocal(model, symbol, canGrow);
  return symbol.kind === "field" || symbol.kind === "property" ? sourceOfMember(model, symbol, canGrow) : undefined;
}

function sourceOfLocal(model: Model, local: Variable, canGrow: boolean): Source | undefined {
  const declarator = local.declaration.parent;
  const node = declarator?.kind === "variable_declarator" ? declarator.field("value") : undefined;
  return node && model.usesOf(local).every((use) => keepsLength(use.node, canGrow)) ? { model, node } : undefined;
}

function sourceOfMember(model: Model, member: Member, canGrow: boolean): Source | undefined {
  const { declaration, owner, name, isStatic, access } = member;
  const value = declaration?.field("value");
  const node = value?.kind === "arrow_expression_clause" ? value.field("value") : value;
  if (!declaration || !owner || !node || declaration.kind === "parameter" || declaration.has("virtual")) {
    return undefined;
  }
  const field = member.kind === "field" ? declaration.parent?.parent : undefined;
  const hasSetter = declaration.field("accessors")?.children.some((accessor) => !accessor.has("get"));
  const isSettable = field ? !field.has("readonly") : hasSetter;
  // A serializer or an object initializer may set what an instance shows to others.
  const isExposed = access !== "private" || field?.child("attribute_list") !== undefined;
  if (isExposed && (canGrow || (isSettable && !isStatic))) return undefined;

  const models = [model, ...owner.declarations.map((part) => model.modelOf(part, owner))];
  const mentions = models.flatMap((each) => each.mentionsOf(name));
  const uses = mentions.map((mention) => (mention.role === "name" ? (mention.parent ?? mention) : mention));
  const isFixed = uses.filter(isExpression).every((use) => keepsLength(use, canGrow));
  return isFixed ? { model: model.modelOf(declaration, owner), node } : undefined;
}

function keepsLength(use: SyntaxNode, canGrow: boolean): boolean {
  if (accessOf(use) !== "read") return false;
  const { parent } = use;
  if (!canGrow || parent?.kind === "element_access_expression" || parent?.kind === "foreach_statement") return true;
  return parent?.kind === "member_access_expression" && READING_MEMBERS.has(parent.name ?? "");
}

function lengthOf({ model, node: written }: Source, dimension: number): number | undefined {
  const node = withoutParentheses(written);
  switch (node.kind) {
    case "initializer_expression":
      return countOfItems(node, dimension);
    case "collection_expression":
      return node.children.some((item) => item.text.startsWith("..")) ? undefined : node.children.length;
    case "object_creation_expression":
    case "implicit_object_creation_expression":
      return argumentsOf(node).length === 0 ? node.child("initializer_expression")?.children.length : undefined;
    case "array_creation_expression":
    case "implicit_array_creation_expression":
    case "stackalloc_expression":
    case "implicit_stackalloc_expression":
      return countOfItems(node.child("initializer_expression"), dimension) ?? writtenSizeOf(model, node, dimension);
    case "invocation_expression":
      return lengthOfCreated(model, node);
    default:
      return undefined;
  }
}

function countOfItems(initializer: SyntaxNode | undefined, dimension: number): number | undefined {
  return dimension === 0 ? initializer?.children.length : countOfItems(initializer?.children[0], dimension - 1);
}

/** `ImmutableArray.Create("a", "b")`. An argument that is no constant could be a whole array. */
function lengthOfCreated(model: Model, creation: SyntaxNode): number | undefined {
  const call = callParts(creation);
  if (call?.name !== "Create" || !/^Immutable(?:Array|List)$/.test(call.receiver?.name ?? "")) return undefined;
  return call.values.every((value) => model.constantOf(value) !== undefined) ? call.values.length : undefined;
}

/** The 4 of `new int[4]` or of `new int[4][]`. */
function writtenSizeOf(model: Model, creation: SyntaxNode, dimension: number): number | undefined {
  const ranks = [...(creation.field("type")?.descendants("array_rank_specifier") ?? [])];
  const size = ranks.flatMap(({ children }) => children)[dimension];
  const value = size && model.constantOf(size);
  return typeof value === "bigint" ? Number(value) : undefined;
}
