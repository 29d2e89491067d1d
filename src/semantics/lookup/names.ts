import { obtain } from "../../collections.js";
import { declarationsOf } from "../../syntax/deferred.js";
import type { SyntaxNode } from "../../syntax/node.js";
import { spanAt } from "../../syntax/span.js";
import { type DeclaredType, outlineOf } from "../declared/definition.js";
import { indexOf } from "../declared/file-index.js";
import { primaryParameter } from "../declared/members.js";
import { wellKnown } from "../imported/well-known.js";
import type { Variable } from "../symbols.js";
import { type Type, UNKNOWN } from "../types.js";
import { type Doubt, type Found, foundMembers, type NameQuery, type NameResult } from "./found.js";
import type { FileScopes, NamespaceScope } from "./imports.js";
import { findLocal, type Local, localsNamed } from "./locals.js";
import { findMember, type Site } from "./members.js";

const NONE: readonly never[] = [];
const implicitVariables = new WeakMap<SyntaxNode, Map<string, Variable>>();

/** The declarations around an offset. */
export interface Place extends Site {
  /** The innermost member, type or top-level statement, if any. */
  readonly declaration: SyntaxNode | undefined;
  /** The types and extension blocks around it, innermost first. */
  readonly enclosing: readonly { node: SyntaxNode; definition: DeclaredType | undefined }[];
  readonly namespace: NamespaceScope;
}

/** The innermost declaration at an offset, or the file's root. It parses nothing. */
export function declarationAt(root: SyntaxNode, offset: number): SyntaxNode {
  for (let node = root; ;) {
    const kind = node.outline?.kind;
    const inner =
      node === root || kind === "namespace" || kind === "type" || kind === "extension"
        ? spanAt(declarationsOf(node), offset)
        : undefined;
    if (!inner) return node;
    node = inner;
  }
}

export function placeOf(scopes: FileScopes, declaration: SyntaxNode): Place {
  const { compilation } = scopes;
  const enclosing: Place["enclosing"][number][] = [];
  let container = declaration;
  for (; container.outer && container.outline?.kind !== "namespace"; container = container.outer) {
    const kind = container.outline?.kind;
    if (kind === "type" || kind === "extension")
      enclosing.push({
        node: container,
        definition: kind === "type" ? compilation.definitionOf(container) : undefined,
      });
  }
  const type = enclosing.find(({ definition }) => definition)?.definition;
  return {
    compilation,
    type,
    enclosing,
    declaration: container === declaration ? undefined : declaration,
    namespace: scopes.inside(container),
  };
}

function variableFound(kind: Variable["kind"], name: string, declaration: SyntaxNode, scope: SyntaxNode): Found {
  let byName = implicitVariables.get(declaration);
  if (!byName) implicitVariables.set(declaration, (byName = new Map()));
  return { kind: "variable", variable: obtain(byName, name, () => ({ kind, name, declaration, scope })) };
}

function asFound(local: Local, name: string, { compilation }: Place): Found | undefined {
  switch (local.kind) {
    case "function":
      return foundMembers([{ member: compilation.localFunction(local.declaration), container: undefined, depth: 0 }]);
    case "typeParameter":
      return typeParameterNamed(
        compilation.typeParametersOf(local.declaration.parent?.parent ?? local.declaration),
        name,
      );
    case "unparsed":
      return { kind: "type", type: UNKNOWN };
    default:
      return { kind: "variable", variable: local };
  }
}

function typeParameterNamed(parameters: readonly Type[], name: string): Found | undefined {
  const type = parameters.findLast(({ parameter }) => parameter?.name === name);
  return type && { kind: "type", type };
}

/** `value`, `field` and `args`, which nothing declares. */
function implicitVariable(name: string, declaration: SyntaxNode, offset: number, place: Place): Found | undefined {
  if (name === "args" && declaration.outline?.kind === "statement" && declaration.outer)
    return variableFound("parameter", name, declaration.outer, declaration.outer);
  if ((name !== "value" && name !== "field") || declaration.outline?.kind !== "member") return undefined;
  const accessor = spanAt(declaration.field("accessors")?.children ?? NONE, offset);
  if (name === "value")
    return accessor && !accessor.has("get") ? variableFound("parameter", name, accessor, accessor) : undefined;
  const isInGetter = declaration.field("value")?.kind === "arrow_expression_clause";
  const isKeyword =
    declaration.kind === "property_declaration" &&
    (accessor || isInGetter) &&
    place.compilation.project.languageVersion >= 14;
  return isKeyword && declaration.source.text[offset] !== "@"
    ? variableFound("local", name, declaration, declaration)
    : undefined;
}

function findInMember(query: NameQuery, offset: number, place: Place): Found | undefined {
  const { declaration } = place;
  const kind = declaration?.outline?.kind;
  if (!declaration || kind === "using" || kind === "extension" || place.type?.kind === "enum") return undefined;
  const local = findLocal(declaration, query.name, offset, query.mode === "type");
  if (local && (query.arity === 0 || local.kind === "function")) return asFound(local, query.name, place);
  return query.mode === "type" ? undefined : implicitVariable(query.name, declaration, offset, place);
}

function findInExtensionBlock(block: SyntaxNode, { name, mode }: NameQuery, { compilation }: Place): Found | undefined {
  const receiver = mode === "type" ? undefined : block.child("receiver_parameter")?.field("name");
  return receiver?.name === name
    ? variableFound("parameter", name, receiver, block)
    : typeParameterNamed(compilation.typeParametersOf(block), name);
}

/** In initializers and base arguments a primary constructor's parameter hides a member; elsewhere it is the other way round. */
function isInInitializer({ declaration }: Place, offset: number): boolean {
  if (
    declaration?.outline?.kind === "type" ||
    declaration?.kind === "field_declaration" ||
    declaration?.kind === "event_field_declaration"
  )
    return true;
  const value = declaration?.kind === "property_declaration" ? declaration.field("value") : undefined;
  return value !== undefined && value.kind !== "arrow_expression_clause" && value.start <= offset;
}

function findPrimaryParameter(definition: DeclaredType, name: string, offset: number, place: Place): Found | undefined {
  const part = definition.declarations.find((each) => outlineOf(each).hasParameters);
  const parameter = part && definition.kind !== "delegate" ? primaryParameter(part, name) : undefined;
  const isInOwnList = place.declaration === part && offset < (parameter?.parent?.end ?? 0);
  return part && parameter && !isInOwnList
    ? variableFound("parameter", name, parameter.field("name") ?? parameter, part)
    : undefined;
}

function isInBaseList(type: SyntaxNode, offset: number): boolean {
  const outline = outlineOf(type);
  if (!outline.hasBaseList || offset >= (outline.bodies[0]?.start ?? type.end)) return false;
  const list = type.child("base_list");
  return list !== undefined && list.start <= offset && offset < list.end;
}

/** The class that top-level statements are a part of, as far as it is declared. */
function programTypeOf({ compilation }: Place): Type {
  const declared = compilation
    .declaredTypes("", "Program")
    .find(({ declarations }) => outlineOf(declarations[0]).modifiers.includes("partial"));
  return declared?.type ?? wellKnown("System.Object");
}

/**
 * A variable that is in scope at a place, though it is an error to use it there: a local of the top-level statements, which hides
 * the outermost imports of every file, or a primary constructor's parameter in a nested type. Code that compiles names neither.
 */
export function findUnusableVariable(query: NameQuery, offset: number, place: Place): Found | undefined {
  if (query.mode === "type" || place.declaration?.outline?.kind === "statement") return undefined;
  const { compilation, enclosing, namespace } = place;
  for (const { definition } of enclosing.slice(1)) {
    const parameter = definition && findPrimaryParameter(definition, query.name, offset, place);
    if (parameter) return parameter;
  }
  let outermost = namespace;
  while (outermost.parent) outermost = outermost.parent;
  if (namespace.lookup(query).found !== outermost.lookup(query).found) return undefined;
  // A folder of several programs is never compiled as one.
  const { filesWithStatements } = compilation.index;
  const own = [...filesWithStatements].filter((file) => filesWithStatements.size === 1 || file.path === namespace.path);
  for (const view of own.flatMap((file) => file.views())) {
    const { firstStatement } = indexOf(view);
    const local = firstStatement && localsNamed(firstStatement, query.name).find(({ scope }) => scope === view.root);
    if (local) return asFound(local, query.name, place);
  }
  return undefined;
}

/** What a simple name means at an offset. */
export function lookupName(query: NameQuery, offset: number, place: Place): NameResult {
  const local = findInMember(query, offset, place);
  if (local) return { found: local, doubts: NONE };
  let doubts: readonly Doubt[] = NONE;
  for (const { node, definition } of place.enclosing) {
    if (!definition) {
      const found = node.outline?.kind === "extension" ? findInExtensionBlock(node, query, place) : undefined;
      if (found) return { found, doubts };
      continue;
    }
    const isOwnParameter = query.arity === 0 && outlineOf(node).typeParameters.includes(query.name);
    if (isOwnParameter) return { found: typeParameterNamed(definition.typeParameters, query.name), doubts };
    if (query.mode === "type" && isInBaseList(node, offset)) continue;
    const parameter =
      query.mode !== "type" && definition === place.type
        ? findPrimaryParameter(definition, query.name, offset, place)
        : undefined;
    if (parameter && isInInitializer(place, offset)) return { found: parameter, doubts };
    const inherited = findMember(definition.type, query, place);
    if (inherited.found) return { found: inherited.found, doubts: [...doubts, ...inherited.doubts] };
    if (parameter) return { found: parameter, doubts };
    if (inherited.doubts.length > 0) doubts = [...doubts, ...inherited.doubts];
  }
  const ofProgram =
    place.declaration?.outline?.kind === "statement"
      ? findMember(programTypeOf(place), query, { ...place, type: programTypeOf(place).definition })
      : undefined;
  if (ofProgram?.found) return ofProgram;
  const outer =
    place.declaration?.outline?.kind === "using"
      ? place.namespace.lookupForDirective(query)
      : place.namespace.lookup(query);
  return doubts.length === 0 ? outer : { ...outer, doubts: [...doubts, ...outer.doubts] };
}
