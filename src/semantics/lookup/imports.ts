import { obtain } from "../../collections.js";
import { joinName } from "../../metadata/names.js";
import { declarationsOf } from "../../syntax/deferred.js";
import { parseType } from "../../syntax/fragment.js";
import type { SyntaxNode } from "../../syntax/node.js";
import { contains } from "../../syntax/span.js";
import type { View } from "../../syntax/view.js";
import type { ProjectUsing } from "../../workspace/types.js";
import { resolveTypeOrNamespace } from "../binding/type-syntax.js";
import type { Compilation } from "../compilation.js";
import { dependOnDeclarations, indexOf, USINGS } from "../declared/file-index.js";
import type { Member } from "../symbols.js";
import { Lazy, LazyMap } from "../tracking.js";
import { nameWithArity, type Type, UNKNOWN } from "../types.js";
import { type Found, foundMembers, type LookupMode, type NameQuery, type NameResult } from "./found.js";
import { findMember, isAccessible, isInvocable, nestedTypeOf } from "./members.js";
import type { Namespace } from "./namespace.js";

const NONE: never[] = [];
const NOTHING: NameResult = { found: undefined, doubts: NONE };
const UNKNOWN_TYPE: Found = { kind: "type", type: UNKNOWN };

interface Directive extends ProjectUsing {
  readonly node?: SyntaxNode;
}

interface Imports {
  readonly aliases: Map<string, { target: Lazy<Found | undefined>; via: SyntaxNode | undefined }>;
  readonly namespaces: { namespace: Namespace; via: SyntaxNode | undefined }[];
  readonly types: { type: Type; via: SyntaxNode | undefined }[];
  hasUnknown: boolean;
}

/** Static imports that a fix thinks of adding to a file or namespace declaration. */
export interface AssumedImports {
  readonly container: SyntaxNode;
  readonly types: readonly Type[];
}

const noImports = (): Imports => ({ aliases: new Map(), namespaces: [], types: [], hasUnknown: false });
const NO_IMPORTS = noImports();

function addType({ types }: Imports, type: Type, via?: SyntaxNode): void {
  if (!types.some((other) => other.type.equals(type))) types.push({ type, via });
}

function directivesIn(nodes: readonly SyntaxNode[]): Directive[] {
  const directives: Directive[] = [];
  for (const node of nodes)
    if (node.outline?.kind === "using")
      directives.push({
        target: node.outline.target,
        alias: node.outline.alias,
        isStatic: node.outline.isStatic,
        node,
      });
  return directives;
}

/** The scopes that a file's namespace declarations and using directives make. */
export class FileScopes {
  private readonly scopes = new Map<SyntaxNode, NamespaceScope>();

  constructor(
    readonly compilation: Compilation,
    readonly view: View,
    readonly assumed: readonly AssumedImports[] = NONE,
  ) {}

  /** The scope inside the file's root or one of its namespace declarations. */
  inside(container: SyntaxNode): NamespaceScope {
    return obtain(this.scopes, container, () => {
      // Directives do not see their neighbours, so only imports further out can change what they mean.
      const isUnderAssumption = this.assumed.some(
        (each) => each.container !== container && contains(each.container, container),
      );
      const actual =
        this.assumed.length > 0 && !isUnderAssumption
          ? this.compilation.scopesOf(this.view).inside(container)
          : undefined;
      if (container.outline?.kind !== "namespace" || !container.outer)
        return new NamespaceScope(this, "", undefined, container, actual);
      const { names } = container.outline;
      const parent = names
        .slice(0, -1)
        .reduce(
          (outer, name) => new NamespaceScope(this, joinName(outer.name, name), outer),
          this.inside(container.outer),
        );
      return new NamespaceScope(this, joinName(parent.name, names.at(-1) ?? ""), parent, container, actual);
    });
  }
}

export class NamespaceScope {
  private readonly imports = new Lazy(
    (): Imports => this.withAssumed(this.actual?.imports.get() ?? this.resolveImports()),
    NO_IMPORTS,
  );
  /** By arity, then by mode and name. */
  private readonly results: Partial<Record<LookupMode, LazyMap<string, NameResult>>>[] = [];
  private readonly namespace: Namespace;

  constructor(
    private readonly file: FileScopes,
    readonly name: string,
    readonly parent: NamespaceScope | undefined,
    /** The declaration whose using directives apply at this level, if any. */
    private readonly container?: SyntaxNode,
    /** The same scope without the imports that the file assumes. */
    private readonly actual?: NamespaceScope,
  ) {
    this.namespace = file.compilation.namespace(name);
  }

  /** Looks here and then outward. */
  lookup({ name, arity, mode }: NameQuery): NameResult {
    const byMode = (this.results[arity] ??= { type: undefined, value: undefined, invoked: undefined });
    return (byMode[mode] ??= new LazyMap((each) => this.search({ name: each, arity, mode }), NOTHING)).get(name);
  }

  /** Looks as the target of a using directive does, which its neighbours do not affect. */
  lookupForDirective(query: NameQuery): NameResult {
    const found = this.namespace.find(query.name, query.arity, this.file.view.path);
    return found ? { found, doubts: NONE } : (this.parent?.lookup(query) ?? NOTHING);
  }

  /** What stands before `::`. */
  alias(name: string): Found | undefined {
    return name === "global"
      ? { kind: "namespace", name: "" }
      : (this.imports.get().aliases.get(name)?.target.get() ?? this.parent?.alias(name));
  }

  aliasNames(): string[] {
    return [...this.imports.get().aliases.keys(), ...(this.parent?.aliasNames() ?? NONE)];
  }

  /** The types that `using static` imports at this level. */
  staticImports(): readonly { type: Type; via: SyntaxNode | undefined }[] {
    return this.imports.get().types;
  }

  /** The extension members at this level: those of the namespace itself, and then those imported. */
  extensionGroups(name: string): (readonly Member[])[] {
    const { namespaces, types } = this.imports.get();
    const imported = [
      ...namespaces.flatMap(({ namespace }) => namespace.extensionsNamed(name)),
      ...types.flatMap(({ type }) => type.definition?.members(name).filter((member) => member.extension) ?? NONE),
    ];
    return [this.namespace.extensionsNamed(name), [...new Set(imported)]];
  }

  /** Of the file that it lies in. */
  get path(): string {
    return this.file.view.path;
  }

  private search(query: NameQuery): NameResult {
    const { name } = query;
    const { compilation, view } = this.file;
    if (compilation.isUnreadable(name)) return { found: UNKNOWN_TYPE, doubts: NONE };
    const own = this.namespace.find(name, query.arity, view.path);
    if (own) return { found: own, doubts: NONE };
    if (!this.container) return this.parent?.lookup(query) ?? NOTHING;
    const imports = this.imports.get();
    const alias = query.arity === 0 ? imports.aliases.get(name) : undefined;
    if (alias) return { found: alias.target.get() ?? UNKNOWN_TYPE, doubts: NONE, via: alias.via };
    const result = this.searchImports(imports, query) ?? this.parent?.lookup(query) ?? NOTHING;
    return imports.hasUnknown ? { ...result, doubts: ["import"] } : result;
  }

  private searchImports({ namespaces, types }: Imports, query: NameQuery): NameResult | undefined {
    const matches: { found: Found; via: SyntaxNode | undefined }[] = [];
    for (const { namespace, via } of namespaces) {
      const found = namespace.findType(query.name, query.arity, this.file.view.path);
      if (found) matches.push({ found, via });
    }
    for (const { type, via } of types) {
      const found = this.importedFrom(type, query);
      if (found) matches.push({ found, via });
    }
    const first = matches[0];
    if (matches.length <= 1) return first && { ...first, doubts: NONE };
    const members = matches.flatMap(({ found }) => (found.kind === "members" ? found.members : [undefined]));
    const areMethods = members.every((each) => each?.member.kind === "method");
    const found = areMethods
      ? foundMembers(members.flatMap((each) => each ?? []))
      : { kind: "ambiguous" as const, candidates: matches.map((match) => match.found) };
    return { found, doubts: NONE, via: first?.via };
  }

  /** `using static` brings in what the type itself declares, and nothing that it inherits. */
  private importedFrom(type: Type, query: NameQuery): Found | undefined {
    const site = { compilation: this.file.compilation, type: undefined };
    const nested = type.definition?.nested(nameWithArity(query.name, query.arity));
    if (nested && isAccessible(nested, type.definition, site))
      return { kind: "type", type: nestedTypeOf(type, nested) };
    const members = query.mode === "type" ? NONE : (type.definition?.members(query.name) ?? NONE);
    if (members.length === 0) return undefined;
    const usable = members.filter(
      (member) =>
        member.isStatic && !member.extension && isAccessible(member, member.owner, site) && isInvocable(member, query),
    );
    return foundMembers(usable.map((member) => ({ member, container: type, depth: 0 })));
  }

  private directives(): Directive[] {
    const { compilation, view } = this.file;
    if (!this.container) return [];
    compilation.dependOnDeclarations([view.root], USINGS);
    const own = directivesIn(declarationsOf(this.container));
    if (this.parent) return own;
    const global = [...compilation.index.filesWithGlobalUsings].flatMap((file) => {
      dependOnDeclarations(file, USINGS);
      return file.path === view.path ? NONE : directivesIn(indexOf(file.view(compilation.defines)).globalUsings);
    });
    return [...compilation.project.usings, ...global, ...own];
  }

  private resolveImports(): Imports {
    const { compilation } = this.file;
    const imports = noImports();
    for (const { target, alias, isStatic, node: via } of this.directives()) {
      if (alias !== undefined) {
        imports.aliases.set(alias, { target: new Lazy(() => this.resolveTarget(target, via), undefined), via });
        continue;
      }
      // Most files import the same few namespaces.
      const plain = this.parent ? undefined : compilation.plainNamespace(target);
      const found = plain ? undefined : this.resolveTarget(target, via);
      const namespace = found?.kind === "namespace" ? compilation.namespace(found.name) : plain;
      if (found?.kind === "type" && isStatic && found.type.definition) addType(imports, found.type, via);
      else if (!namespace) imports.hasUnknown = true;
      else if (!imports.namespaces.some((other) => other.namespace === namespace))
        imports.namespaces.push({ namespace, via });
    }
    return imports;
  }

  private withAssumed(actual: Imports): Imports {
    if (this.file.assumed.length === 0) return actual;
    const imports = { ...actual, types: [...actual.types] };
    for (const { container, types } of this.file.assumed)
      if (container === this.container) for (const type of types) addType(imports, type);
    return imports;
  }

  /** A plain dotted name, which nearly every target is, needs no parser. */
  private resolveTarget(target: string, directive: SyntaxNode | undefined): Found | undefined {
    const site = { compilation: this.file.compilation, type: undefined };
    const inside = (qualifier: Found | undefined, name: string, arity = 0): Found | undefined => {
      if (qualifier?.kind === "namespace")
        return site.compilation.namespace(qualifier.name).find(name, arity, this.file.view.path);
      return qualifier?.kind === "type"
        ? findMember(qualifier.type, { name, arity, mode: "type" }, site).found
        : undefined;
    };
    const simple = (name: string, arity = 0): Found | undefined =>
      this.lookupForDirective({ name, arity, mode: "type" }).found;
    const alias = (name: string): Found | undefined =>
      name === "global" ? this.alias(name) : this.parent?.alias(name);
    const [, isRooted, path] = /^(global::)?([^<([?*:]+)$/.exec(target) ?? [];
    const [head = "", ...rest] = path?.split(".") ?? [];
    const start = path === undefined ? undefined : isRooted ? inside(alias("global"), head) : simple(head);
    if (start) return rest.reduce<Found | undefined>((qualifier, name) => inside(qualifier, name), start);
    const syntax = rest.length > 0 ? undefined : directive ? directive.children.at(-1) : parseType(target);
    return syntax && resolveTypeOrNamespace({ simple, inside, alias }, syntax);
  }
}
