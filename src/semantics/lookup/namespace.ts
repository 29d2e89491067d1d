import { obtain } from "../../collections.js";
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

const NONE: readonly never[] = [];

/** One namespace as a project sees it: its own part, and those of its references, its packages and the framework. */
export class Namespace {
  private readonly sourceParts: { compilation: Compilation; indexed: IndexedNamespace }[] = [];
  private readonly libraries: ImportedLibrary[];
  private readonly inner = new Map<string, Found>();
  private readonly extensions = new LazyMap((name: string) => this.findExtensions(name), NONE as readonly Member[]);

  constructor(
    private readonly compilation: Compilation,
    readonly name: string,
  ) {
    for (const each of compilation.withReferences) {
      const indexed = each.index.namespaces.get(name);
      if (indexed) this.sourceParts.push({ compilation: each, indexed });
    }
    this.libraries = compilation.librariesWith(name);
  }

  get exists(): boolean {
    return this.sourceParts.length + this.libraries.length > 0;
  }

  /** A type or a namespace directly in this one, as the file at `path` sees it. */
  find(name: string, arity: number, path: string): Found | undefined {
    const type = this.findType(name, arity, path);
    if (type || arity > 0 || !this.exists) return type;
    if (!this.inner.has(name) && !this.compilation.hasNamespace(joinName(this.name, name))) return undefined;
    return obtain(this.inner, name, () => ({ kind: "namespace", name: joinName(this.name, name) }));
  }

  findType(name: string, arity: number, path: string): Found | undefined {
    const definitions = this.typesNamed(nameWithArity(name, arity), path);
    if (definitions.length === 0) return undefined;
    const types = definitions.map(({ type }): Found => ({ kind: "type", type }));
    return types.length > 1 ? { kind: "ambiguous", candidates: types } : types[0];
  }

  /** Whatever the file that asks, and whatever its `#if` symbols. */
  mayHaveType(key: string): boolean {
    return (
      this.sourceParts.some(({ indexed }) => indexed.types.has(key)) ||
      this.libraries.some((library) => library.findIn(this.name, key))
    );
  }

  extensionsNamed(name: string): readonly Member[] {
    return this.extensions.get(name);
  }

  /** The project's own type wins over a referenced one of the same name, as it does for the compiler. */
  private typesNamed(key: string, path: string): readonly TypeDefinition[] {
    let types: TypeDefinition[] | undefined;
    for (const { compilation, indexed } of this.sourceParts) {
      if (!indexed.types.has(key)) continue;
      const visible = this.visibleAmong(compilation.declaredTypes(this.name, key), path);
      if (visible.length > 0 && compilation === this.compilation) return visible;
      if (visible.length > 0) (types ??= []).push(...visible);
    }
    if (types) return types;
    for (const library of this.libraries) {
      const type = library.findIn(this.name, key);
      if (type && (type.availability & this.compilation.visibility) !== 0) return [type];
    }
    return NONE;
  }

  /** Of several declarations that cannot be compiled together, as in a folder of samples, a file means its own. */
  private visibleAmong(types: readonly DeclaredType[], path: string): readonly DeclaredType[] {
    const own = types.filter(
      (type) => type.compilation === this.compilation && type.declarations.some((part) => viewOf(part).path === path),
    );
    if (own.length > 0) return own;
    const isFileLocal = (type: DeclaredType): boolean => outlineOf(type.declarations[0]).modifiers.includes("file");
    return types.filter(
      (type) => !isFileLocal(type) && (type.access === "public" || this.compilation.seesInternalsOf(type.project)),
    );
  }

  private findExtensions(name: string): Member[] {
    const hash = hashOf(name);
    const declared = this.sourceParts.flatMap(({ compilation, indexed }) =>
      [...indexed.staticClasses].flatMap((key) => {
        const isMentioned = indexed.types.get(key)?.some((file) => mentions(file, hash));
        return isMentioned ? compilation.declaredTypes(this.name, key) : NONE;
      }),
    );
    const holders = [
      ...declared.filter((type) => type.access === "public" || this.compilation.seesInternalsOf(type.project)),
    ] as TypeDefinition[];
    for (const holder of this.libraries.flatMap((library) => library.extensionHolders(this.name, name))) {
      if (!holders.some((other) => !other.project && other.fullName === holder.fullName)) holders.push(holder);
    }
    return holders.flatMap((holder) => holder.members(name).filter((member) => member.extension));
  }
}
