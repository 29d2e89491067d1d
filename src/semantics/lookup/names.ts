import { declarationsOf } from "../../syntax/deferred.js";
import type { SyntaxNode } from "../../syntax/node.js";
import { spanAt } from "../../syntax/span.js";
import { type DeclaredType, outlineOf } from "../declared/definition.js";
import { headerSpanOf, indexOf } from "../declared/file-index.js";
import { isSynthesized } from "../declared/generated-members.js";
import { wellKnown } from "../imported/well-known.js";
import { type Type, UNKNOWN } from "../types.js";
import { type Doubt, type Found, foundMembers, type NameQuery, type NameResult } from "./found.js";
import type { FileScopes, NamespaceScope } from "./imports.js";
import type { Local } from "./local-scopes.js";
import { findLocal, localsNamed } from "./locals.js";
import { type AccessContext, findMember } from "./members.js";
import { findImplicitVariable, findPrimaryParameter, findReceiverParameter } from "./special-variables.js";

const NONE: readonly never[] = [];

/** A type declaration, or an extension block, which has no definition. */
interface EnclosingDeclaration {
  readonly node: SyntaxNode;
  readonly definition: DeclaredType | undefined;
}

/** The declarations around an offset, which are the scopes that a lookup walks through. */
export interface Place extends AccessContext {
  /** The innermost member, type or top-level statement, if any. */
  readonly declaration: SyntaxNode | undefined;
  /** The types and extension blocks around it, innermost first. */
  readonly enclosing: readonly EnclosingDeclaration[];
  readonly namespace: NamespaceScope;
}

/** The innermost declaration at an offset, or the file's root. It parses nothing. */
export function declarationAt(root: SyntaxNode, offset: number): SyntaxNode {
  let node = root;
  while (node === root || holdsDeclarations(node)) {
    const inner = spanAt(declarationsOf(node), offset);
    if (!inner) break;
    node = inner;
  }
  return node;
}

function holdsDeclarations({ outline }: SyntaxNode): boolean {
  return outline?.kind === "namespace" || outline?.kind === "type" || outline?.kind === "extension";
}

/** The place inside a declaration that `declarationAt` gave. */
export function placeOf(scopes: FileScopes, declaration: SyntaxNode): Place {
  const { compilation } = scopes;
  const enclosing: EnclosingDeclaration[] = [];
  let node = declaration;
  while (node.outer && node.outline?.kind !== "namespace") {
    if (node.outline?.kind === "type") enclosing.push({ node, definition: compilation.definitionOf(node) });
    if (node.outline?.kind === "extension") enclosing.push({ node, definition: undefined });
    node = node.outer;
  }
  return {
    compilation,
    type: enclosing.find(({ definition }) => definition)?.definition,
    enclosing,
    declaration: node === declaration ? undefined : declaration,
    namespace: scopes.inside(node),
  };
}

/** What a simple name means at an offset: a local, else a member of an enclosing type, else a name in a namespace. */
export function lookupName(query: NameQuery, offset: number, place: Place): NameResult {
  const local = findInMember(query, offset, place);
  if (local) return { found: local, doubts: NONE };

  let doubts: readonly Doubt[] = NONE;
  for (const enclosing of place.enclosing) {
    const { node, definition } = enclosing;
    if (definition && query.arity === 0 && outlineOf(node).typeParameters.includes(query.name)) {
      return { found: findTypeParameter(definition.typeParameters, query.name), doubts };
    }
    const result = findInEnclosing(enclosing, query, offset, place);
    if (!result) continue;
    if (result.doubts.length > 0) doubts = [...doubts, ...result.doubts];
    if (result.found) return { found: result.found, doubts };
  }

  const kind = place.declaration?.outline?.kind;
  if (kind === "statement" && !place.type) {
    const inProgram = findInProgramClass(query, place);
    if (inProgram.found) return inProgram;
  }
  const outer = kind === "using" ? place.namespace.lookupForDirective(query) : place.namespace.lookup(query);
  return doubts.length === 0 ? outer : { ...outer, doubts: [...doubts, ...outer.doubts] };
}

/** Looks among the locals, parameters, type parameters and local functions of the member at a place. */
function findInMember(query: NameQuery, offset: number, place: Place): Found | undefined {
  const { declaration } = place;
  const kind = declaration?.outline?.kind;
  if (!declaration || kind === "using" || kind === "extension" || place.type?.kind === "enum") return undefined;
  const local = findLocal(declaration, query.name, offset, query.mode === "type");
  if (local && (query.arity === 0 || local.kind === "function")) return foundLocal(local, query.name, place);
  if (query.mode === "type") return undefined;
  return findImplicitVariable(query.name, declaration, offset, place.compilation.project);
}

function foundLocal(local: Local, name: string, { compilation }: Place): Found | undefined {
  switch (local.kind) {
    case "function":
      return foundMembers([{ member: compilation.localFunction(local.declaration), container: undefined, depth: 0 }]);
    case "typeParameter": {
      const method = local.declaration.parent?.parent ?? local.declaration;
      return findTypeParameter(compilation.typeParametersOf(method), name);
    }
    case "unparsed":
      return { kind: "type", type: UNKNOWN };
    default:
      return { kind: "variable", variable: local };
  }
}

/** Those of enclosing types come first in the list, so the last match is the innermost. */
function findTypeParameter(parameters: readonly Type[], name: string): Found | undefined {
  const type = parameters.findLast(({ parameter }) => parameter?.name === name);
  return type && { kind: "type", type };
}

/** Looks in one enclosing type or extension block. Undefined where it brings nothing into scope at the offset. */
function findInEnclosing(
  { node, definition }: EnclosingDeclaration,
  query: NameQuery,
  offset: number,
  place: Place,
): NameResult | undefined {
  if (!definition) return node.outline?.kind === "extension" ? findInExtensionBlock(node, query, place) : undefined;

  // A type's members are not in scope in its own base list.
  if (query.mode === "type" && isInBaseList(node, offset)) return undefined;

  // In initializers and base arguments a primary constructor's parameter hides a member. Elsewhere the member wins.
  const seesParameters = query.mode !== "type" && definition === place.type;
  const parameter = seesParameters
    ? findPrimaryParameter(definition, query.name, offset, place.declaration)
    : undefined;
  if (parameter && isInInitializer(place, offset)) return { found: parameter, doubts: NONE };
  const member = findMember(definition.type, query, place);
  if (!member.found && query.mode !== "type" && isSynthesized(definition, query.name)) {
    return { found: { kind: "type", type: UNKNOWN }, doubts: NONE };
  }
  return parameter && !member.found ? { found: parameter, doubts: NONE } : member;
}

function findInExtensionBlock(block: SyntaxNode, { name, mode }: NameQuery, { compilation }: Place): NameResult {
  const receiver = mode === "type" ? undefined : findReceiverParameter(block, name);
  return { found: receiver ?? findTypeParameter(compilation.typeParametersOf(block), name), doubts: NONE };
}

/** Whether an offset is in the initializer of a field, event or property, or in a type's header. */
function isInInitializer({ declaration }: Place, offset: number): boolean {
  if (!declaration) return false;
  if (declaration.outline?.kind === "type") return true;
  if (declaration.kind === "field_declaration" || declaration.kind === "event_field_declaration") return true;
  if (declaration.kind !== "property_declaration") return false;
  const value = declaration.field("value");
  return value !== undefined && value.kind !== "arrow_expression_clause" && value.start <= offset;
}

function isInBaseList(type: SyntaxNode, offset: number): boolean {
  if (!outlineOf(type).hasBaseList || offset >= headerSpanOf(type).end) return false;
  const list = type.child("base_list");
  return list !== undefined && list.start <= offset && offset < list.end;
}

/** Top-level statements belong to the class `Program`, to which source may add a part. */
function findInProgramClass(query: NameQuery, { compilation }: Place): NameResult {
  const declared = compilation
    .declaredTypes("", "Program")
    .find(({ declarations }) => outlineOf(declarations[0]).modifiers.includes("partial"));
  const program = declared?.type ?? wellKnown("System.Object");
  return findMember(program, query, { compilation, type: program.definition });
}

/**
 * A variable that is in scope at a place, though it is an error to use it there. That is a primary constructor's
 * parameter in a nested type, or a local of the top-level statements, which hides the outermost imports of every file.
 * Code that compiles names neither, but a fix might.
 */
export function findUnusableVariable(query: NameQuery, offset: number, place: Place): Found | undefined {
  if (query.mode === "type" || (place.declaration?.outline?.kind === "statement" && !place.type)) return undefined;
  for (const { definition } of place.enclosing.slice(1)) {
    const parameter = definition && findPrimaryParameter(definition, query.name, offset, place.declaration);
    if (parameter) return parameter;
  }
  return isDecidedByGlobalScope(query, place.namespace) ? findTopLevelLocal(query.name, place) : undefined;
}

/** Whether no namespace declaration around a place gives the name a meaning of its own. */
function isDecidedByGlobalScope(query: NameQuery, scope: NamespaceScope): boolean {
  let global = scope;
  while (global.parent) global = global.parent;
  return scope.lookup(query).found === global.lookup(query).found;
}

function findTopLevelLocal(name: string, place: Place): Found | undefined {
  const programs = [...place.compilation.index.filesWithStatements];
  // A folder of several programs is never compiled as one, so there a file sees only its own statements.
  const visible = programs.length === 1 ? programs : programs.filter((file) => file.path === place.namespace.path);
  for (const view of visible.flatMap((file) => file.views())) {
    const { firstStatement } = indexOf(view);
    const local = firstStatement && localsNamed(firstStatement, name).find(({ scope }) => scope === view.root);
    if (local) return foundLocal(local, name, place);
  }
  return undefined;
}
