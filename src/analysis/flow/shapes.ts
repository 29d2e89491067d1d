import { instancesOf } from "../../semantics/inheritance.js";
import type { Model } from "../../semantics/model.js";
import { type Type, UNKNOWN } from "../../semantics/types.js";
import type { SyntaxNode } from "../../syntax/node.js";
import type { Cell, Graph, Shape, Site } from "./graph.js";
import { hasKey, isContainer } from "./library.js";

export const NO_SHAPE: Shape = { type: UNKNOWN, cell: undefined, args: [] };

const ENUMERABLE = "System.Collections.Generic.IEnumerable`1";
const ASYNC_ENUMERABLE = "System.Collections.Generic.IAsyncEnumerable`1";

/** The shapes that type parameters stand for. */
export type Bindings = ReadonlyMap<Type, Shape>;

export function cellsOf(shape: Shape): Cell[] {
  return shape.cell ? [shape.cell] : shape.args.flatMap(cellsOf);
}

export function pin(shape: Shape, site: Site, text: string): void {
  for (const cell of cellsOf(shape)) cell.pin ??= { site, text };
}

export function leafOf(type: Type, cell: Cell): Shape {
  return { type, cell, args: [] };
}

/** `T` for `T?`, where `T` is a tuple or another struct with cells. */
export function withoutNullable(shape: Shape): Shape {
  return shape.type.isNullable && !shape.cell ? (shape.args[0] ?? NO_SHAPE) : shape;
}

function isSpan({ definition }: Type): boolean {
  return definition?.namespace === "System" && definition.name.endsWith("Span");
}

export function bindingsOf(shape: Shape): Map<Type, Shape> {
  const parameters = shape.type.definition?.typeParameters ?? [];
  return new Map(parameters.map((parameter, index) => [parameter, shape.args[index] ?? NO_SHAPE]));
}

/** Makes and relates the shapes of one reading of a file. */
export class Shapes {
  constructor(
    private readonly graph: Graph,
    private readonly model: Model,
  ) {}

  isOldType(type: Type): boolean {
    return type.withoutNull.is(this.graph.oldType);
  }

  /** A shape whose cells keep the old type. */
  foreign(type: Type, node: SyntaxNode, tag = ""): Shape {
    return this.substitute(type, new Map(), node, tag);
  }

  /** A shape with new cells, for a type that the compiler infers at a node. */
  inferred(type: Type, node: SyntaxNode, tag = ""): Shape {
    if (this.isOldType(type)) {
      const cell = this.graph.cell("inferred", this.siteOf(node), tag);
      cell.isNullable ||= type.isNullable;
      return leafOf(type, cell);
    }
    return this.composite(type, node, tag, (arg, index) => this.inferred(arg, node, `${tag}.${index}`));
  }

  /** The shape of a type as it is written. What an alias stands for cannot be changed here. */
  written(syntax: SyntaxNode, type = this.model.typeNamedBy(syntax)): Shape {
    if (this.isOldType(type)) {
      const cell = this.graph.cell("written", this.siteOf(syntax));
      cell.isNullable ||= type.isNullable;
      cell.isAnnotated = syntax.kind === "nullable_type";
      return leafOf(type, cell);
    }
    if (syntax.kind === "nullable_type" && !type.isNullable) return this.written(syntax.children[0]!, type);
    const parts = argumentsWrittenIn(syntax);
    if (parts.length !== type.args.length) return this.foreign(type, syntax);
    return this.composite(type, syntax, "", (arg, index) => this.written(parts[index]!, arg));
  }

  /** The shape of a type from a declaration. Only what its type parameters stand for can change. */
  substitute(type: Type, bindings: Bindings, node: SyntaxNode, tag = ""): Shape {
    const bound = bindings.get(type);
    if (bound) return bound;
    if (this.isOldType(type)) return leafOf(type, this.graph.cell("foreign", this.siteOf(node), tag));
    const args = type.args.map((arg) => this.substitute(arg, bindings, node, tag));
    const shape = { type: args.length > 0 ? type.withArgs(args.map((arg) => arg.type)) : type, cell: undefined, args };
    this.applyConstraints(shape, node);
    return shape;
  }

  /** A shape as that of one of its base types or interfaces, which `wanted` is a construction of. */
  viewAs(shape: Shape, wanted: Type, node: SyntaxNode): Shape | undefined {
    const { type } = shape;
    if (shape.cell) return undefined;
    if (type.kind === "array" && wanted.kind === "array") return shape;
    if (!wanted.definition) return undefined;
    if (type.definition?.fullName === wanted.definition.fullName) return shape;
    if (type.kind === "array" || isSpan(type)) {
      const isSequence = isSpan(wanted) || instancesOf(type, wanted.definition).length > 0;
      return isSequence && wanted.args.length === 1 ? { ...shape, type: wanted.withArgs(type.args) } : undefined;
    }
    const [declared, ...others] = instancesOf(type.definition?.type ?? type, wanted.definition);
    return declared && others.length === 0 ? this.substitute(declared, bindingsOf(shape), node) : undefined;
  }

  /** What `foreach` gets from it. */
  elementOf(shape: Shape, node: SyntaxNode): Shape | undefined {
    if (shape.type.kind === "array" || isSpan(shape.type)) return shape.args[0];
    const view = (name: string): Shape | undefined => this.viewAs(shape, this.model.findType(name), node);
    return (view(ENUMERABLE) ?? view(ASYNC_ENUMERABLE))?.args[0];
  }

  /** A value goes from one shape to another, and nothing can be converted on the way. */
  link(source: Shape, target: Shape, node: SyntaxNode): void {
    const site = this.siteOf(node);
    if (source.cell && target.cell) {
      this.graph.link(source.cell, target.cell, site);
      return;
    }
    if (cellsOf(source).length === 0 && cellsOf(target).length === 0) return;
    const from = withoutNullable(source);
    const to = withoutNullable(target);
    const view = from.cell || to.cell ? undefined : this.viewAs(from, to.type, node);
    if (!view || view.args.length !== to.args.length || to.args.length === 0) {
      pin(from, site, "it goes to code that cannot be retyped");
      pin(to, site, "it comes from code that cannot be retyped");
      return;
    }
    view.args.forEach((arg, index) => this.link(arg, to.args[index]!, node));
  }

  private composite(type: Type, node: SyntaxNode, tag: string, part: (arg: Type, index: number) => Shape): Shape {
    const isTransparent = type.kind === "array" || (type.definition !== undefined && isContainer(type.definition));
    if (!isTransparent) return this.foreign(type, node, tag);
    const shape = { type, cell: undefined, args: type.args.map(part) };
    this.applyConstraints(shape, node);
    return shape;
  }

  private applyConstraints(shape: Shape, node: SyntaxNode): void {
    const { definition } = shape.type;
    const key = definition && hasKey(definition) ? shape.args[0]?.cell : undefined;
    if (key) {
      key.rejectsNullable = true;
      key.isKey = true;
    }
    if (definition && ORDERS_ITS_ARGUMENTS.test(definition.name)) pin(shape, this.siteOf(node), "it is sorted");
  }

  private siteOf(node: SyntaxNode): Site {
    return { model: this.model, node };
  }
}

const ORDERS_ITS_ARGUMENTS = /^(?:Immutable)?Sorted/;

function argumentsWrittenIn(syntax: SyntaxNode): readonly SyntaxNode[] {
  switch (syntax.kind) {
    case "array_type":
    case "nullable_type":
      return syntax.fields("type");
    case "tuple_type":
      return syntax.children.flatMap((element) => element.fields("type"));
    case "qualified_name":
    case "alias_qualified_name":
      return syntax.fields("name").flatMap(argumentsWrittenIn);
    case "generic_name":
      return syntax.field("type_arguments")?.children ?? [];
    default:
      return [];
  }
}
