// The outermost scopes of a lookup: a file's namespaces, each with what its using directives import.
import { obtain } from "../../collections.js";
import { joinName } from "../../metadata/names.js";
import type { SyntaxNode } from "../../syntax/node.js";
import { contains } from "../../syntax/span.js";
import type { View } from "../../syntax/view.js";
import type { Compilation } from "../compilation.js";
import type { Member } from "../symbols.js";
import { Lazy, LazyMap } from "../tracking.js";
import { nameWithArity, type Type, UNKNOWN } from "../types.js";
import {
  type Found,
  type FoundMember,
  foundMembers,
  type LookupMode,
  type NameQuery,
  type NameResult,
} from "./found.js";
import { type AccessContext, isAccessible, isViable, nestedTypeOf } from "./members.js";
import type { Namespace } from "./namespace.js";
import { addStaticImport, type Imports, noImports, resolveImports, type StaticImport } from "./using-directives.js";

const NONE: readonly never[] = [];
const NOT_FOUND: NameResult = { found: undefined, doubts: NONE };
const UNKNOWN_TYPE: Found = { kind: "type", type: UNKNOWN };
const NO_IMPORTS = noImports();

/** `using static` directives that a file or namespace declaration is assumed to have, for speculative binding. */
export interface AssumedImports {
  readonly container: SyntaxNode;
  readonly types: readonly Type[];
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
    return obtain(this.scopes, container, () => this.createScope(container));
  }

  private createScope(container: SyntaxNode): NamespaceScope {
    const actual = this.reusableScope(container);
    if (container.outline?.kind !== "namespace" || !container.outer) {
      return new NamespaceScope(this, "", undefined, container, actual);
    }
    // `namespace A.B` is `B` inside `A`, and its using directives belong to `B`.
    const { names } = container.outline;
    let parent = this.inside(container.outer);
    for (const name of names.slice(0, -1)) parent = new NamespaceScope(this, joinName(parent.name, name), parent);
    return new NamespaceScope(this, joinName(parent.name, names.at(-1) ?? ""), parent, container, actual);
  }

  /** The same scope without the assumed imports, if its own directives mean the same there. */
  private reusableScope(container: SyntaxNode): NamespaceScope | undefined {
    if (this.assumed.length === 0) return undefined;
    // Directives do not see their neighbours, so only imports further out can change what they mean.
    const isAffected = this.assumed.some((each) => each.container !== container && contains(each.container, container));
    return isAffected ? undefined : this.compilation.scopesOf(this.view).inside(container);
  }
}

/** One namespace around some code, with the imports that apply at that level. */
export class NamespaceScope {
  private readonly imports: Lazy<Imports> = new Lazy(() => this.withAssumedImports(this.writtenImports()), NO_IMPORTS);
  /** By arity, then by mode and name. */
  private readonly results: Record<LookupMode, LazyMap<string, NameResult> | undefined>[] = [];
  private readonly namespace: Namespace;
  /** Whether a package that is not restored may have types in a namespace that is imported here. */
  private isPartlyUnseen: boolean | undefined;

  constructor(
    private readonly file: FileScopes,
    readonly name: string,
    readonly parent: NamespaceScope | undefined,
    /** The declaration whose using directives apply at this level, if any. */
    private readonly container?: SyntaxNode,
    /** The same scope without the assumed imports, whose resolved directives this one shares. */
    private readonly actual?: NamespaceScope,
  ) {
    this.namespace = file.compilation.namespace(name);
  }

  /** The path of the file that it lies in. */
  get path(): string {
    return this.file.view.path;
  }

  /** Looks here and then outward. */
  lookup({ name, arity, mode }: NameQuery): NameResult {
    this.results[arity] ??= { type: undefined, value: undefined, invoked: undefined };
    const byMode = this.results[arity];
    byMode[mode] ??= new LazyMap((each) => this.search({ name: each, arity, mode }), NOT_FOUND);
    return byMode[mode].get(name);
  }

  /** Looks up the target of a using directive, which the other directives of this scope do not affect. */
  lookupForDirective(query: NameQuery): NameResult {
    const found = this.namespace.find(query.name, query.arity, this.path);
    return found ? { found, doubts: NONE } : this.lookupInParent(query);
  }

  /** What a name before `::` stands for. */
  alias(name: string): Found | undefined {
    if (name === "global") return { kind: "namespace", name: "" };
    const own = this.imports.get().aliases.get(name);
    return own?.target.get() ?? this.parent?.alias(name);
  }

  /** The aliases in scope, innermost first. */
  aliasNames(): string[] {
    return [...this.imports.get().aliases.keys(), ...(this.parent?.aliasNames() ?? NONE)];
  }

  /** The types that `using static` imports at this level. */
  staticImports(): readonly StaticImport[] {
    return this.imports.get().types;
  }

  /** Whether a directive at this level imports the namespace with this full name. */
  importsNamespace(name: string): boolean {
    return this.imports.get().namespaces.some(({ namespace }) => namespace.name === name);
  }

  /** The extension members at this level: those of the namespace itself, and then those imported. */
  extensionGroups(name: string): (readonly Member[])[] {
    const { namespaces, types } = this.imports.get();
    const fromNamespaces = namespaces.flatMap(({ namespace }) => namespace.extensionsNamed(name));
    const fromTypes = types.flatMap(({ type }) => type.definition?.members(name) ?? NONE);
    const imported = new Set([...fromNamespaces, ...fromTypes.filter((member) => member.extension)]);
    return [this.namespace.extensionsNamed(name), [...imported]];
  }

  private lookupInParent(query: NameQuery): NameResult {
    return this.parent?.lookup(query) ?? NOT_FOUND;
  }

  /** A member of the namespace wins over an alias, and an alias over what is imported. */
  private search(query: NameQuery): NameResult {
    const { name, arity } = query;
    if (this.file.compilation.isUnreadable(name)) return { found: UNKNOWN_TYPE, doubts: NONE };
    const own = this.namespace.find(name, arity, this.path);
    if (own) return { found: own, doubts: NONE };
    const { compilation } = this.file;
    if (arity === 0 && compilation.isUndeclaredType(this.name, name)) return { found: UNKNOWN_TYPE, doubts: NONE };
    const result = this.searchOutward(query);
    return compilation.unseenPackages.mayDeclare(this.name, name) ? { ...result, doubts: ["import"] } : result;
  }

  /** Looks among this level's aliases and imports, and then in the parent. */
  private searchOutward(query: NameQuery): NameResult {
    const { name, arity } = query;
    if (!this.container) return this.lookupInParent(query);

    const imports = this.imports.get();
    const alias = arity === 0 ? imports.aliases.get(name) : undefined;
    if (alias) return { found: alias.target.get() ?? UNKNOWN_TYPE, doubts: NONE, via: alias.via };
    const result = this.searchImports(imports, query) ?? this.lookupInParent(query);
    const { unseenPackages } = this.file.compilation;
    this.isPartlyUnseen ??= imports.namespaces.some(({ namespace }) => unseenPackages.mayAddTypesTo(namespace.name));
    return imports.hasUnknown || this.isPartlyUnseen ? { ...result, doubts: ["import"] } : result;
  }

  private searchImports({ namespaces, types }: Imports, query: NameQuery): NameResult | undefined {
    const matches: { found: Found; via: SyntaxNode | undefined }[] = [];
    for (const { namespace, via } of namespaces) {
      const found = namespace.findType(query.name, query.arity, this.path);
      if (found) matches.push({ found, via });
    }
    for (const { type, via } of types) {
      const found = findStaticMember(type, query, this.file.compilation);
      if (found) matches.push({ found, via });
    }
    const first = matches[0];
    if (!first) return undefined;
    const found = matches.length === 1 ? first.found : combine(matches.map((match) => match.found));
    return { found, doubts: NONE, via: first.via };
  }

  private writtenImports(): Imports {
    if (this.actual) return this.actual.imports.get();
    return this.container ? resolveImports(this.file, this, this.container) : NO_IMPORTS;
  }

  private withAssumedImports(written: Imports): Imports {
    if (this.file.assumed.length === 0) return written;
    const imports = { ...written, types: [...written.types] };
    for (const { container, types } of this.file.assumed) {
      if (container !== this.container) continue;
      for (const type of types) addStaticImport(imports, type);
    }
    return imports;
  }
}

/** `using static` brings in the nested types and static members that a type declares, and nothing that it inherits. */
function findStaticMember(type: Type, query: NameQuery, compilation: Compilation): Found | undefined {
  const { definition } = type;
  if (!definition) return undefined;
  const context: AccessContext = { compilation, type: undefined };
  const nested = definition.nested(nameWithArity(query.name, query.arity));
  if (nested && isAccessible(nested, definition, context)) return { kind: "type", type: nestedTypeOf(type, nested) };

  const members = query.mode === "type" ? NONE : definition.members(query.name);
  if (members.length === 0) return undefined;
  const imported = members.filter((member) => member.isStatic && !member.extension);
  const viable = imported.filter((member) => isAccessible(member, member.owner, context) && isViable(member, query));
  return foundMembers(viable.map((member) => ({ member, container: type, depth: 0 })));
}

/** Methods from several imports are overloads of each other. Any other clash is an ambiguity. */
function combine(candidates: readonly Found[]): Found | undefined {
  const methods: FoundMember[] = [];
  for (const found of candidates) {
    const isMethodGroup = found.kind === "members" && found.members.every(({ member }) => member.kind === "method");
    if (!isMethodGroup) return { kind: "ambiguous", candidates };
    methods.push(...found.members);
  }
  return foundMembers(methods);
}
