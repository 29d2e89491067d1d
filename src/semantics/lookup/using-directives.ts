// Gathers the using directives of a file or namespace declaration, and resolves their targets.
import { declarationsOf } from "../../syntax/deferred.js";
import { parseType } from "../../syntax/fragment.js";
import type { SyntaxNode } from "../../syntax/node.js";
import type { ProjectUsing } from "../../workspace/types.js";
import { resolveTypeOrNamespace, type TypeScope } from "../binding/type-syntax.js";
import { dependOnDeclarations, indexOf, USINGS } from "../declared/file-index.js";
import { defaultUsingsOf, directivesNamed, hasUnreadableImport } from "../razor/directives.js";
import { Lazy } from "../tracking.js";
import type { Type } from "../types.js";
import type { Found } from "./found.js";
import type { FileScopes, NamespaceScope } from "./imports.js";
import { findMember } from "./members.js";
import type { Namespace } from "./namespace.js";

/** A using directive in source, or a `<Using>` item of the project, which has no node. */
interface Directive extends ProjectUsing {
  readonly node?: SyntaxNode;
}

export interface StaticImport {
  readonly type: Type;
  readonly via: SyntaxNode | undefined;
}

/** What the using directives of one scope bring in. Each `via` is the directive, if a file has it. */
export interface Imports {
  readonly aliases: Map<string, { target: Lazy<Found | undefined>; via: SyntaxNode | undefined }>;
  readonly namespaces: { namespace: Namespace; via: SyntaxNode | undefined }[];
  readonly types: StaticImport[];
  /** Whether some directive cannot be resolved, and so may bring in any name. */
  hasUnknown: boolean;
}

/** Names joined by dots, with no type arguments or other type syntax. */
const DOTTED_NAME = /^(global::)?([^<([?*:]+)$/;

export function noImports(): Imports {
  return { aliases: new Map(), namespaces: [], types: [], hasUnknown: false };
}

export function addStaticImport({ types }: Imports, type: Type, via?: SyntaxNode): void {
  if (!types.some((other) => other.type.equals(type))) types.push({ type, via });
}

function addNamespace({ namespaces }: Imports, namespace: Namespace, via: SyntaxNode | undefined): void {
  if (!namespaces.some((other) => other.namespace === namespace)) namespaces.push({ namespace, via });
}

/** The imports of the scope inside `container`, which is a file's root or a namespace declaration. */
export function resolveImports(file: FileScopes, scope: NamespaceScope, container: SyntaxNode): Imports {
  const { compilation } = file;
  const isGlobalScope = !scope.parent;
  const targetScope = scopeOfTargets(file, scope);
  const imports = noImports();
  imports.hasUnknown = file.view.razor !== undefined && hasUnreadableImport(compilation, file.view);
  for (const { name, node } of externAliasesIn(file, container)) {
    imports.aliases.set(name, { target: new Lazy(() => compilation.externAlias(name), undefined), via: node });
  }
  for (const directive of directivesFor(file, container, isGlobalScope)) {
    const { alias, node: via } = directive;
    if (alias !== undefined) {
      const target = new Lazy(() => resolveTarget(directive, targetScope), undefined);
      imports.aliases.set(alias, { target, via });
      continue;
    }
    // Most files import the same few namespaces, which the compilation resolves once for all of them.
    const shared = isGlobalScope ? compilation.plainNamespace(directive.target) : undefined;
    if (shared) {
      addNamespace(imports, shared, via);
      continue;
    }
    const found = resolveTarget(directive, targetScope);
    if (found?.kind === "namespace") {
      addNamespace(imports, compilation.namespace(found.name), via);
    } else if (found?.kind === "type" && directive.isStatic && found.type.definition) {
      addStaticImport(imports, found.type, via);
    } else {
      imports.hasUnknown = true;
    }
  }
  return imports;
}

function externAliasesIn({ compilation }: FileScopes, container: SyntaxNode): { name: string; node: SyntaxNode }[] {
  if (compilation.project.externAliases.length === 0) return [];
  return declarationsOf(container).flatMap((node) => {
    const name = /^extern\s+alias\s+@?(\w+)/.exec(node.text)?.[1];
    return name === undefined ? [] : [{ name, node }];
  });
}

/** A container's own directives. In the global scope, the project's and other files' global ones come before them. */
function directivesFor({ compilation, view }: FileScopes, container: SyntaxNode, isGlobalScope: boolean): Directive[] {
  compilation.dependOnDeclarations([view.root], USINGS);
  if (view.razor && !isGlobalScope) {
    return [...defaultUsingsOf(view), ...directivesAmong(directivesNamed(compilation, view, "using"))];
  }
  const own = directivesAmong(declarationsOf(container));
  if (!isGlobalScope) return own;

  const directives: Directive[] = [...compilation.project.usings];
  for (const file of compilation.index.filesWithGlobalUsings) {
    dependOnDeclarations(file, USINGS);
    if (file.path === view.path) continue;
    const { globalUsings } = indexOf(file.view(compilation.defines));
    directives.push(...directivesAmong(globalUsings));
  }
  return [...directives, ...own];
}

function directivesAmong(nodes: readonly SyntaxNode[]): Directive[] {
  const directives: Directive[] = [];
  for (const node of nodes) {
    if (node.outline?.kind !== "using") continue;
    const { target, alias, isStatic } = node.outline;
    directives.push({ target, alias, isStatic, node });
  }
  return directives;
}

/** The target of a directive is resolved as if its scope had no using directives. It does see `extern alias`. */
function scopeOfTargets({ compilation, view }: FileScopes, scope: NamespaceScope): TypeScope {
  return {
    simple: (name, arity) =>
      scope.lookupForDirective({ name, arity, mode: "type" }).found ?? compilation.externAlias(name),
    alias: (name) =>
      name === "global" ? scope.alias(name) : (scope.parent?.alias(name) ?? compilation.externAlias(name)),
    inside(qualifier, name, arity) {
      if (qualifier?.kind === "namespace") return compilation.namespace(qualifier.name).find(name, arity, view.path);
      if (qualifier?.kind !== "type") return undefined;
      return findMember(qualifier.type, { name, arity, mode: "type" }, { compilation, type: undefined }).found;
    },
  };
}

/** A dotted name, which nearly every target is, is resolved without a parse. */
function resolveTarget({ target, node }: Directive, scope: TypeScope): Found | undefined {
  const [, globalPrefix, path] = DOTTED_NAME.exec(target) ?? [];
  if (path !== undefined) {
    const [first = "", ...rest] = path.split(".");
    let found = globalPrefix ? scope.inside(scope.alias("global"), first, 0) : scope.simple(first, 0);
    for (const name of rest) found = scope.inside(found, name, 0);
    // A single word that is not found may still be a keyword, as in `using Id = int;`.
    if (found || rest.length > 0) return found;
  }
  const syntax = node ? node.children.at(-1) : parseType(target);
  return syntax && resolveTypeOrNamespace(scope, syntax);
}
