import path from "node:path";
import { type FileSystem, findIgnoringCase } from "../file-system.js";
import { isWithin, memoize, uniqueBy } from "../support.js";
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
  }

  /** Its own packages, then those that flow to it from the projects that it sees. */
  packagesOf(project: string): PackageReference[] {
    const listedBy = (each: string): PackageReference[] =>
      this.buildsOf(each).flatMap((build) => build.packageReferences);
    const flowing = this.referencesOf(project)
      .flatMap(listedBy)
      .filter((reference) => reference.flowsToUsers);
    return uniqueBy([...listedBy(project), ...flowing], ({ id }) => id.toLowerCase());
  }

  private directReferencesOf({ references, hintPaths }: Build): string[] {
    const byProjectFile = references.map((reference) => reference.path);
    const byAssembly = hintPaths.flatMap((hint) => this.builderOf(hint) ?? []);
    return [...byProjectFile, ...byAssembly];
  }

  private buildsOf(project: string): readonly Build[] {
    return this.builds.get(project) ?? [];
  }
}
