import path from "node:path";
import { type FileSystem, findIgnoringCase } from "../file-system.js";
import { isWithin, memoize, unique, uniqueBy } from "../support.js";
import type { Build } from "./build.js";
import type { PackageReference } from "./data.js";

/** Which projects each project sees. Projects are named by the paths of their files. */
export class ReferenceGraph {
  constructor(
    private readonly disk: FileSystem,
    private readonly builds: ReadonlyMap<string, readonly Build[]>,
  ) {}

  /** The project that builds an assembly. Old solutions refer to a sibling project by a hint path to its output. */
  readonly builderOf = memoize((assembly: string): string | undefined => {
    const name = path.parse(assembly).name.toLowerCase();
    const namesakes = [...this.builds.keys()].filter(
      (project) => this.buildsOf(project)[0]?.name.toLowerCase() === name,
    );
    const enclosing = namesakes.find((project) =>
      isWithin(path.dirname(project).toLowerCase(), assembly.toLowerCase()),
    );
    if (enclosing !== undefined) return enclosing;
    // An assembly that exists elsewhere may be an unrelated library of the same name.
    return namesakes.length === 1 && !findIgnoringCase(this.disk, assembly) ? namesakes[0] : undefined;
  });

  /** Its direct references, then those that flow to it through them. */
  referencesOf(project: string): string[] {
    const reachable = this.reachableFrom(project);
    if (this.buildsOf(project).some((build) => build.seesTransitively)) return reachable;
    const direct = this.buildsOf(project).flatMap((build) => this.directReferencesOf(build));
    return reachable.filter((other) => direct.includes(other));
  }

  /** Its own packages, then those that flow to it from other projects. */
  packagesOf(project: string): PackageReference[] {
    const ofOthers = this.reachableFrom(project).flatMap((other) => this.listedPackagesOf(other).flowing);
    return uniqueBy([...this.listedPackagesOf(project).all, ...ofOthers], ({ id }) => id.toLowerCase());
  }

  /** The parts of .NET that it names or that flow to it, or undefined if that is unknown for any project on the way. */
  namedPartsOf(project: string): string[] | undefined {
    const lists = [project, ...this.reachableFrom(project)].map(this.ownPartsOf);
    return lists.includes(undefined) ? undefined : unique(lists.flatMap((parts) => parts ?? []));
  }

  /** What its items say, with the aliases of a sibling's output given to that sibling. */
  aliasesOf(project: string): Map<string, readonly string[]> {
    const [first] = this.buildsOf(project);
    const aliases = new Map(this.buildsOf(project).flatMap((build) => [...build.aliases]));
    for (const hint of first?.hintPaths ?? []) {
      const names = aliases.get(hint);
      const builder = names && this.builderOf(hint);
      if (names && builder !== undefined) aliases.set(builder, names);
    }
    return aliases;
  }

  private readonly reachableFrom = memoize((project: string): string[] => {
    const seen = new Set(this.buildsOf(project).flatMap((build) => this.directReferencesOf(build)));
    // The loop also visits what it adds.
    for (const referenced of seen) {
      const references = this.buildsOf(referenced).flatMap((build) => build.references);
      for (const reference of references) {
        if (reference.flowsToUsers) seen.add(reference.path);
      }
    }
    seen.delete(project);
    return [...seen];
  });

  private readonly listedPackagesOf = memoize((project: string) => {
    const listed = this.buildsOf(project).flatMap((build) => build.packageReferences);
    const all = uniqueBy(listed, ({ id }) => id);
    return { all, flowing: all.filter(({ flowsToUsers }) => flowsToUsers) };
  });

  private readonly ownPartsOf = memoize((project: string): string[] | undefined => {
    const builds = this.buildsOf(project);
    if (builds.some(({ namedParts }) => namedParts === undefined)) return undefined;
    return unique(builds.flatMap(({ namedParts = [] }) => namedParts));
  });

  private directReferencesOf({ references, hintPaths }: Build): string[] {
    const byProjectFile = references.map((reference) => reference.path);
    const byAssembly = hintPaths.flatMap((hint) => this.builderOf(hint) ?? []);
    return [...byProjectFile, ...byAssembly];
  }

  private buildsOf(project: string): readonly Build[] {
    return this.builds.get(project) ?? [];
  }
}
