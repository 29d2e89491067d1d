// Whether a declaration can be added without a clash, and without changing what any name in any file means.
import { isExpression } from "../../syntax/expressions.js";
import type { SyntaxNode } from "../../syntax/node.js";
import { contains } from "../../syntax/span.js";
import type { View } from "../../syntax/view.js";
import { Binder } from "../binding/binder.js";
import { ownerOfNamedMember } from "../binding/expressions.js";
import { isReserved } from "../declared/generated-members.js";
import { supertypesOf } from "../inheritance.js";
import type { Found } from "../lookup/found.js";
import type { NamespaceScope } from "../lookup/imports.js";
import { findMember } from "../lookup/members.js";
import type { Place } from "../lookup/names.js";
import type { TypeDefinition } from "../symbols.js";
import type { Type } from "../types.js";
import { mentionsOf } from "./uses.js";

/** A name that is to be declared in a type or, with no `owner`, directly in a namespace. */
interface NewName {
  readonly name: string;
  readonly owner: TypeDefinition | undefined;
  readonly namespace: string;
}

/** The new declaration would stand in the innermost type or namespace around the offset. */
export function mayHideName(binder: Binder, name: string, offset: number): boolean {
  const place = binder.placeAt(offset);
  const declared: NewName = { name, owner: place.type, namespace: place.namespace.name };
  if (isTaken(declared, place)) return true;

  const { solution, project: home } = binder.compilation;
  const projects = solution.sources.projects.filter((each) => each === home || each.references.includes(home));
  for (const project of projects) {
    const files = project.files.flatMap((path) => solution.file(path) ?? []);
    for (const file of files.filter(({ text }) => text.includes(name))) {
      if (file.views().length === 0) return true;
      for (const defines of file.coveringDefines()) {
        const scopes = solution.compilation(project, defines).scopesOf(file.view(defines));
        if (isAffected(new Binder(scopes), declared)) return true;
      }
    }
  }
  return false;
}

function isTaken({ name, owner, namespace }: NewName, place: Place): boolean {
  if (!owner) {
    const { compilation } = place;
    const own = compilation.namespace(namespace);
    if (own.mayHaveType(name) || own.find(name, 0, place.namespace.path)) return true;
    return compilation.isUndeclaredType(namespace, name) || compilation.unseenPackages.mayDeclare(namespace, name);
  }
  if (isReserved(owner, name) || owner.typeParameters.some(({ parameter }) => parameter?.name === name)) return true;
  const { found, doubts } = findMember(owner.type, { name, arity: 0, mode: "value" }, place);
  return found !== undefined || doubts.includes("base");
}

function isAffected(binder: Binder, declared: NewName): boolean {
  const { view } = binder.scopes;
  const inCrefs = crefsStartingWith(view, declared.name).some((offset) => isInScope(binder, declared, offset));
  return inCrefs || mentionsOf(view, declared.name, view.root).some((node) => mayBeHidden(binder, declared, node));
}

/** The starts of the declarations whose comments have such a `cref`. */
function crefsStartingWith({ text, code }: View, name: string): number[] {
  const crefs = [...text.matchAll(/\bcref\s*=\s*["']\s*@?([\p{L}\p{N}_]+)/gu)];
  return crefs.filter(([, first]) => first === name).map(({ index }) => code.skipSpace(index));
}

function mayBeHidden(binder: Binder, declared: NewName, node: SyntaxNode): boolean {
  const { parent, role } = node;
  if (node.kind === "ERROR") return true;
  if (role === "name" && parent?.kind !== "attribute") {
    // A member of a derived type would now hide the new one, which draws a warning.
    return declaresMember(node) && derivesFromOwner(binder.placeAt(parent?.start ?? 0), declared, node);
  }
  if (isExpression(node) && ownerOfNamedMember(binder, node)) return false;
  if (!isInScope(binder, declared, node.start)) return false;
  const mode = isExpression(node) ? "value" : "type";
  return !isNearer(binder.lookup({ name: declared.name, arity: 0, mode }, node.start).found, declared);
}

function declaresMember({ parent }: SyntaxNode): boolean {
  const declaration = parent?.kind === "variable_declarator" ? parent.parent?.parent : parent;
  return declaration?.outline?.kind === "member" || declaration?.outline?.kind === "type";
}

function derivesFromOwner({ enclosing }: Place, declared: NewName, name: SyntaxNode): boolean {
  const container = enclosing.find(({ node }) => node !== name.parent && contains(node, name))?.definition;
  return container !== undefined && hasMembersOfOwner(container.type, declared);
}

/** Compares by name, as each project and each choice of `#if` symbols has its own objects for the same type. */
function hasMembersOfOwner(type: Type, { owner }: NewName): boolean {
  return owner !== undefined && [type, ...supertypesOf(type)].some((each) => each.is(owner.fullName));
}

function isInScope(binder: Binder, declared: NewName, offset: number): boolean {
  const { enclosing, namespace } = binder.placeAt(offset);
  if (enclosing.some(({ definition }) => definition && hasMembersOfOwner(definition.type, declared))) return true;
  const { owner } = declared;
  for (let scope: NamespaceScope | undefined = namespace; scope; scope = scope.parent) {
    if (owner && scope.staticImports().some(({ type }) => type.is(owner.fullName))) return true;
    if (!owner && (scope.name === declared.namespace || scope.importsNamespace(declared.namespace))) return true;
  }
  return false;
}

/** Whether a lookup ends before it would reach the new declaration. */
function isNearer(found: Found | undefined, { owner }: NewName): boolean {
  if (found?.kind === "variable") return true;
  if (owner || found?.kind !== "members") return false;
  // What `using static` imports has no depth.
  return found.members[0].depth > 0 || found.members[0].container === undefined;
}
