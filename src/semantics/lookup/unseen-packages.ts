// What the packages that cannot be read may declare, as far as their ids and the project's imports tell.
import { joinName, selfAndEnclosing } from "../../metadata/names.js";
import type { Compilation } from "../compilation.js";

/** By the first part of a package's id, the namespaces with other names that it or its dependencies bring. */
const OTHER_ROOTS: ReadonlyMap<string, readonly string[]> = new Map([
  ["awssdk", ["amazon"]],
  ["azure", ["microsoft.identity"]],
  ["bouncycastle", ["org"]],
  ["fakeiteasy", ["castle"]],
  ["google", ["grpc", "newtonsoft"]],
  ["grpc", ["google"]],
  ["hangfire", ["newtonsoft"]],
  ["mailkit", ["mimekit", "org"]],
  ["mimekit", ["org"]],
  ["mongodb", ["amazon", "dnsclient"]],
  ["moq", ["castle"]],
  ["nsubstitute", ["castle"]],
  ["portable", ["org"]],
  ["protobuf-net", ["protobuf"]],
  ["sharpziplib", ["icsharpcode"]],
  ["sqlite-net-pcl", ["sqlite"]],
  ["ssh", ["renci"]],
  ["taglibsharp", ["taglib"]],
]);

/** Package ids ignore case, so all names here are in lower case. */
export class UnseenPackages {
  private readonly namespaces = new Set<string>();
  private readonly namespacesWithTypes = new Set<string>();

  constructor({ project, solution, index }: Compilation) {
    const missing = project.missingReferences();
    if (missing.length === 0) return;
    const library = solution.libraryOf(project);
    // `--reference` may stand in for a package.
    for (const id of missing.filter((each) => !library?.types.namespaceAvailability(each))) this.add(id.toLowerCase());
    for (const root of index.importedRoots) this.namespaces.add(root.toLowerCase());
  }

  /** Whether they may declare this name directly in a namespace. */
  mayDeclare(namespace: string, name: string): boolean {
    if (this.namespaces.size === 0) return false;
    return this.mayAddTypesTo(namespace) || this.namespaces.has(joinName(namespace, name).toLowerCase());
  }

  mayAddTypesTo(namespace: string): boolean {
    return this.namespacesWithTypes.size > 0 && this.namespacesWithTypes.has(namespace.toLowerCase());
  }

  private add(id: string): void {
    const [first = "", ...rest] = id.split(".");
    for (const name of [id, ...(OTHER_ROOTS.get(first) ?? [])].flatMap(selfAndEnclosing)) this.namespaces.add(name);
    this.namespacesWithTypes.add(id);
    // A last part often tells packages of one namespace apart, as in `System.Drawing.Common`.
    if (rest.length > 1) this.namespacesWithTypes.add(id.slice(0, id.lastIndexOf(".")));
  }
}
