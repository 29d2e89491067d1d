import { joinName } from "../../metadata/names.js";
import { viewOf } from "../../syntax/view.js";
import { hashOf, mentions } from "../clues/words.js";
import type { Compilation } from "../compilation.js";
import { type DeclaredType, outlineOf } from "../declared/definition.js";
import type { IndexedNamespace } from "../declared/project-index.js";
import type { ImportedLibrary } from "../imported/library.js";
import type { Member, TypeDefinition } from "../symbols.js";
import { LazyMap } from "../tracking.js";
import { nameWithArity } from "../types.js";
import type { Found } from "./found.js";
import { type RootNamespace, splitAlias } from "./root-namespace.js";

const NONE: readonly never[] = [];

/** One namespace as a project sees it: its own part, and those of its references, its packages and the framework. */
export class Namespace {
  readonly name: string;
  private readonly root: RootNamespace;
  private readonly sourceParts: { compilation: Compilation; indexed: IndexedNamespace }[] = [];
  private readonly libraries: ImportedLibrary[];
  private readonly innerNamespaces = new Map<string, Found>();
  private readonly extensions = new LazyMap<string, readonly Member[]>((name) => this.findExtensions(name), NONE);

  constructor(
    private readonly compilation: Compilation,
    qualifiedName: string,
  ) {
    const { alias, name } = splitAlias(qualifiedName);
    this.name = name;
    this.root = compilation.root(alias);
    for (const each of this.root.compilations) {
      const indexed = each.index.namespaces.get(name);
      if (indexed) this.sourceParts.push({ compilation: each, indexed });
    }
    this.libraries = this.root.librariesWith(name);
  }

  get exists(): boolean {
    return this.sourceParts.length + this.libraries.length > 0;
  }

  /** A type or a namespace directly in this one, as the file at `path` sees it. */
  find(name: string, arity: number, path: string): Found | undefined {
    const type = this.findType(name, arity, path);
    if (type) return type;
    return arity === 0 && this.exists ? this.findNamespace(name) : undefined;
  }

  findType(name: string, arity: number, path: string): Found | undefined {
    const definitions = this.typesNamed(nameWithArity(name, arity), path);
    if (definitions.length === 0) return undefined;
    const types = definitions.map(({ type }): Found => ({ kind: "type", type }));
    return types.length > 1 ? { kind: "ambiguous", candidates: types } : types[0];
  }

  /** Whether it has a type of this name and arity for any file, under any `#if` symbols. */
  mayHaveType(key: string): boolean {
    return (
      this.sourceParts.some(({ indexed }) => indexed.types.has(key)) ||
      this.libraries.some((library) => library.findIn(this.name, key))
    );
  }

  extensionsNamed(name: string): readonly Member[] {
    return this.extensions.get(name);
  }

  private findNamespace(name: string): Found | undefined {
    const known = this.innerNamespaces.get(name);
    if (known) return known;
    const fullName = joinName(this.name, name);
    if (!this.root.hasNamespace(fullName)) return undefined;
    const found: Found = { kind: "namespace", name: this.root.prefix + fullName };
    this.innerNamespaces.set(name, found);
    return found;
  }

  /** The project's own type wins over a referenced one of the same name, as it does for the compiler. */
  private typesNamed(key: string, path: string): readonly TypeDefinition[] {
    let referenced: readonly TypeDefinition[] = NONE;
    for (const { compilation, indexed } of this.sourceParts) {
      if (!indexed.types.has(key)) continue;
      const visible = this.visibleAmong(compilation.declaredTypes(this.name, key), path);
      if (visible.length === 0) continue;
      if (compilation === this.compilation) return visible;
      referenced = [...referenced, ...visible];
    }
    if (referenced.length > 0) return referenced;
    for (const library of this.libraries) {
      const type = library.findIn(this.name, key);
      if (type && this.root.hasType(library, this.name, key)) return [type];
    }
    return NONE;
  }

  /** Of several declarations that cannot be compiled together, as in a folder of samples, a file means its own. */
  private visibleAmong(types: readonly DeclaredType[], path: string): readonly DeclaredType[] {
    const own = types.filter((type) => type.compilation === this.compilation && hasPartIn(type, path));
    if (own.length > 0) return own;
    return types.filter((type) => !isFileLocal(type) && this.isAccessible(type));
  }

  private isAccessible(type: DeclaredType): boolean {
    return type.access === "public" || this.compilation.seesInternalsOf(type.project);
  }

  private findExtensions(name: string): Member[] {
    const classes: TypeDefinition[] = this.staticClassesMentioning(name).filter((type) => this.isAccessible(type));
    const holdersIn = (library: ImportedLibrary): TypeDefinition[] =>
      library.extensionHolders(this.name, name).filter((type) => this.root.hasType(library, this.name, type.name));
    for (const imported of this.libraries.flatMap(holdersIn)) {
      // A package may carry its own copy of one of the framework's classes.
      const isDuplicate = classes.some((other) => !other.project && other.fullName === imported.fullName);
      if (!isDuplicate) classes.push(imported);
    }
    return classes.flatMap((type) => type.members(name).filter((member) => member.extension));
  }

  /** The static classes in source whose files may have this word. No other can declare an extension of that name. */
  private staticClassesMentioning(word: string): DeclaredType[] {
    const hash = hashOf(word);
    const classes: DeclaredType[] = [];
    for (const { compilation, indexed } of this.sourceParts) {
      for (const key of indexed.staticClasses) {
        const isMentioned = indexed.types.get(key)?.some((file) => mentions(file, hash));
        if (isMentioned) classes.push(...compilation.declaredTypes(this.name, key));
      }
    }
    return classes;
  }
}

function hasPartIn(type: DeclaredType, path: string): boolean {
  return type.declarations.some((part) => viewOf(part).path === path);
}

function isFileLocal(type: DeclaredType): boolean {
  return outlineOf(type.declarations[0]).modifiers.includes("file");
}
