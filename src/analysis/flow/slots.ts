// The slots that members declare, and the shapes that other code sees them by.
import { obtain } from "../../collections.js";
import type { Model } from "../../semantics/model.js";
import type { Member } from "../../semantics/symbols.js";
import type { Type } from "../../semantics/types.js";
import { parametersOf } from "../../syntax/expressions.js";
import type { SyntaxNode } from "../../syntax/node.js";
import { type Graph, keyOf, type Shape, type Slot } from "./graph.js";
import { type Bindings, cellsOf, Shapes } from "./shapes.js";

/** The type that is written for a member, a parameter or a variable's declarator. */
export function typeSyntaxOf(declaration: SyntaxNode): SyntaxNode | undefined {
  const holder = declaration.kind === "variable_declarator" ? declaration.parent : declaration;
  return holder?.field("returns") ?? holder?.field("type");
}

/** The declaration that bears the modifiers and attributes. */
export function headerOf(declaration: SyntaxNode): SyntaxNode {
  return declaration.kind === "variable_declarator" ? (declaration.parent?.parent ?? declaration) : declaration;
}

export function addSlot(graph: Graph, slot: Slot): Slot {
  const name = slot.site.node.field("name") ?? slot.site.node;
  const known = obtain(graph.slots, `${keyOf(name)} ${slot.kind}`, () => slot);
  for (const cell of cellsOf(slot.shape)) {
    if (!cell.slots.includes(known)) cell.slots.push(known);
  }
  return known;
}

/** Whether the uses of a member can be found by its name. */
function isSearchable({ declaration, name, kind, owner }: Member): boolean {
  if (!declaration || name === "this[]" || kind === "event" || owner?.kind === "delegate") return false;
  return !declaration.kind.endsWith("operator_declaration") && declaration.parent?.kind !== "extension_body";
}

function fullNameOf({ owner, name }: Member): string {
  if (!owner) return name;
  return name === ".ctor" ? owner.name : `${owner.name}.${name}`;
}

function declare(graph: Graph, from: Model, member: Member, index: number | undefined): Slot | undefined {
  if (!isSearchable(member)) return undefined;
  const declaration = index === undefined ? member.declaration : parametersOf(member.declaration!)[index];
  const type = index === undefined ? member.type : member.parameters[index]?.type;
  const syntax = declaration && typeSyntaxOf(declaration);
  if (!syntax || !type?.mentions((part) => part.is(graph.oldType))) return undefined;

  const model = from.modelOf(declaration, member.owner);
  const shapes = new Shapes(graph, model);
  const shape = syntax.kind === "ref_type" ? shapes.foreign(type, syntax) : shapes.written(syntax, type);
  const name = declaration.name ?? "";
  const common = { name, site: { model, node: declaration }, member, parameterIndex: index, shape };
  if (index !== undefined) {
    return addSlot(graph, { ...common, kind: "parameter", fullName: `${fullNameOf(member)}.${name}` });
  }
  const kind = member.kind === "field" || member.kind === "property" ? member.kind : "result";
  return addSlot(graph, { ...common, kind, fullName: fullNameOf(member) });
}

/** The slot of a member's value, or of one of its parameters. Undefined where that has no cell that could change. */
export function slotOf(graph: Graph, model: Model, member: Member, parameterIndex?: number): Slot | undefined {
  if (member.name === ".ctor" && parameterIndex === undefined) return undefined;
  return declare(graph, model, member, parameterIndex);
}

/** Puts the shapes of type arguments into a slot's shape. */
export function instantiate(shape: Shape, bindings: Bindings): Shape {
  const bound = bindings.get(shape.type);
  if (bound) return bound;
  if (shape.args.length === 0 || bindings.size === 0) return shape;
  const args = shape.args.map((arg) => instantiate(arg, bindings));
  const types: Type[] = args.map(({ type }) => type);
  return { type: shape.type.withArgs(types), cell: undefined, args };
}
