// Each project and each choice of `#if` symbols has its own objects for the same symbol, so `===` cannot compare them.
import type { DeclaredType } from "../../semantics/declared/definition.js";
import type { Member, TypeDefinition } from "../../semantics/symbols.js";
import { seenThrough, substitute, type Type, typeParameter } from "../../semantics/types.js";
import { parametersOf } from "../../syntax/expressions.js";
import type { SyntaxNode } from "../../syntax/node.js";
import { pathOf } from "../../syntax/view.js";
import type { Project } from "../../workspace/types.js";

/** Names a declaration in all readings of its file. It goes by the name, as `#if` can add attributes before that. */
export function locationOf(declaration: SyntaxNode): string {
  const anchor = declaration.field("name") ?? declaration;
  return `${pathOf(declaration)}:${anchor.start}`;
}

function isFileLocal(type: TypeDefinition): boolean {
  return type.container ? isFileLocal(type.container) : type.declarations.some((part) => part.has("file"));
}

/** Every project that compiles a part of a type. None for a type from an assembly. */
export function projectsDeclaring(type: TypeDefinition): Project[] {
  if (!type.project) return [];
  const { solution } = (type as DeclaredType).compilation;
  return type.declarations.flatMap((part) => solution.projectsOf(pathOf(part)));
}

/** Declarations of one name are one type where they share a file or a project, as those in two `#if` branches do. */
export function isSameType(a: TypeDefinition, b: TypeDefinition | undefined): boolean {
  if (a === b) return true;
  if (a.fullName !== b?.fullName) return false;
  if (!a.project || !b.project) return a.project === b.project;

  const paths = a.declarations.map(pathOf);
  if (b.declarations.some((part) => paths.includes(pathOf(part)))) return true;
  if (isFileLocal(a) || isFileLocal(b)) return false;
  const projects = projectsDeclaring(a);
  return projectsDeclaring(b).some((project) => projects.includes(project));
}

/** Stands for a method's type parameter by its position, as an override may give it another name. */
function placeholderAt(index: number): Type {
  return typeParameter({ name: `!${index}`, variance: "none", constraints: () => [] });
}

/** The parameter types of a member as text, seen through the type arguments of the type that it was found in. */
export function signatureOf(member: Member, container?: Type): string {
  const placeholders = member.typeParameters.map((_, index) => placeholderAt(index));
  const parameters = member.parameters.map(({ passing, type }) => {
    const seen = substitute(seenThrough(container, type), member.typeParameters, placeholders);
    return `${passing} ${seen.toString()}`;
  });
  return `<${placeholders.length}>(${parameters.join(", ")})`;
}

/** How the parameter types that cannot be resolved are written. Nothing else tells such overloads apart. */
export function unresolvedTypesOf({ declaration, parameters }: Member): string {
  const unresolved = parameters.filter(({ type }) => !type.isFullyKnown).map(({ name }) => name);
  if (!declaration || unresolved.length === 0) return "";
  const written = parametersOf(declaration).filter(({ name = "" }) => unresolved.includes(name));
  return written.map((parameter) => parameter.field("type")?.text).join();
}

export function isSameMember(a: Member, b: Member): boolean {
  if (a === b) return true;
  if (a.name !== b.name) return false;
  if (a.owner && !isSameType(a.owner, b.owner)) return false;
  if (a.declaration && b.declaration && locationOf(a.declaration) === locationOf(b.declaration)) return true;

  // A partial method has two declarations, and so has a member that each `#if` branch declares for itself.
  if (!a.owner || explicitInterfaceOf(a)?.text !== explicitInterfaceOf(b)?.text) return false;
  return signatureOf(a) === signatureOf(b) && unresolvedTypesOf(a) === unresolvedTypesOf(b);
}

/** The `IStore` of `void IStore.Save()`. */
export function explicitInterfaceOf({ declaration }: Member): SyntaxNode | undefined {
  return declaration?.child("explicit_interface_specifier")?.children[0];
}
