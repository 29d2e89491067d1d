import type { Availability, Homes } from "../../metadata/types.js";
import { GLOBAL_ALIAS } from "../../workspace/projects/data.js";
import type { Compilation } from "../compilation.js";
import { framework, type ImportedLibrary } from "../imported/library.js";

/** Splits `alias::A.B`. A name with no alias is in `global`. */
export function splitAlias(qualifiedName: string): { alias: string; name: string } {
  const at = qualifiedName.indexOf("::");
  if (at < 0) return { alias: GLOBAL_ALIAS, name: qualifiedName };
  return { alias: qualifiedName.slice(0, at), name: qualifiedName.slice(at + "::".length) };
}

/** What a project sees under `global`, or under one `extern alias`. */
export class RootNamespace {
  /** What stands before the name of a namespace in it. */
  readonly prefix: string;
  readonly compilations: readonly Compilation[];
  private readonly libraries: ImportedLibrary[] = [];
  private readonly sourceNamespaces: ReadonlySet<string>;

  constructor(
    private readonly compilation: Compilation,
    alias: string,
  ) {
    const { project, solution } = compilation;
    const isGlobal = alias === GLOBAL_ALIAS;
    this.prefix = isGlobal ? "" : `${alias}::`;
    this.compilations = compilation.withReferences.filter((each) => project.aliasesOf(each.project).includes(alias));
    this.sourceNamespaces = new Set(this.compilations.flatMap(({ index }) => [...index.namespaces.keys()]));
    const packages = isGlobal ? solution.libraryOf(project) : solution.libraryBehind(project, alias);
    if (packages) this.libraries.push(packages);
    if (isGlobal) this.libraries.push(framework);
  }

  /** Its packages and the framework, if they have this namespace. */
  librariesWith(namespace: string): ImportedLibrary[] {
    return this.libraries.filter(({ types }) =>
      this.isReferenced(types.namespaceAvailability(namespace), types.homesOf?.(namespace)),
    );
  }

  hasNamespace(name: string): boolean {
    return this.sourceNamespaces.has(name) || this.librariesWith(name).length > 0;
  }

  /** Whether one of the project's targets has a top-level type of a library, in a part of .NET that it refers to. */
  hasType({ types }: ImportedLibrary, namespace: string, key: string): boolean {
    const type = types.findIn(namespace, key);
    return type !== undefined && this.isReferenced(type.availability, types.homesOf?.(namespace, key));
  }

  private isReferenced(availability: Availability, homes: Homes | undefined): boolean {
    const { compilation } = this;
    return (availability & compilation.visibility) !== 0 && (!homes || compilation.refersTo(homes));
  }
}
