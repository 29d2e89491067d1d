import path from "node:path";
import { addTo, obtain } from "../collections.js";
import type { AssemblyLeads } from "./clues.js";
import { selfAndEnclosing, splitName } from "./names.js";
import { Assembly } from "./reader/assembly.js";
import { type Availability, EVERYWHERE, type MetadataType, type TypeLibrary } from "./types.js";

/** Shared by all libraries, so that each file is read once and its types are the same objects in every project. */
const openFiles = new Map<string, Assembly>();

/**
 * The types of some assembly files, read when first asked for. Where two declare the same name, the earlier one wins.
 * An unreadable file has no types. Each `onNotice` function is told of it once, even if several libraries share it.
 */
export function openAssemblies(paths: readonly string[], onNotice: (message: string) => void): TypeLibrary {
  return new AssemblyLibrary(paths, onNotice);
}

class AssemblyLibrary implements TypeLibrary {
  /** A namespace that only encloses others has an empty list. */
  private byNamespace: Map<string, Assembly[]> | undefined;
  private opened: Assembly[] | undefined;
  private readonly extensionClasses = new Map<string, MetadataType[]>();

  constructor(
    private readonly paths: readonly string[],
    private readonly onNotice: (message: string) => void,
  ) {}

  findType(fullName: string): MetadataType | undefined {
    return this.findIn(...splitName(fullName));
  }

  findIn(namespace: string, name: string): MetadataType | undefined {
    for (const assembly of this.declaring(namespace) ?? []) {
      const type = assembly.findType(namespace, name);
      if (type) return type;
    }
    return undefined;
  }

  namespaceAvailability(namespace: string): Availability {
    return this.declaring(namespace) ? EVERYWHERE : 0;
  }

  extensionHolders(namespace: string, memberName: string): readonly MetadataType[] {
    const assemblies = this.declaring(namespace);
    if (!assemblies) return [];
    const candidates = obtain(this.extensionClasses, namespace, () =>
      assemblies.flatMap((assembly) => assembly.extensionClasses(namespace)),
    );
    return candidates.filter((type) => type.members(memberName).some((member) => member.isExtension));
  }

  leads(): AssemblyLeads[] {
    return this.assemblies().flatMap((assembly) => assembly.leads() ?? []);
  }

  private declaring(namespace: string): readonly Assembly[] | undefined {
    this.byNamespace ??= this.indexNamespaces();
    return this.byNamespace.get(namespace);
  }

  private assemblies(): Assembly[] {
    if (this.opened) return this.opened;
    const files = new Set(this.paths.map((file) => path.resolve(file)));
    this.opened = [...files].map((file) => this.open(file));
    return this.opened;
  }

  private open(file: string): Assembly {
    const assembly = obtain(openFiles, file, () => new Assembly(file));
    assembly.onProblem(this.onNotice);
    return assembly;
  }

  private indexNamespaces(): Map<string, Assembly[]> {
    const byNamespace = new Map<string, Assembly[]>();
    for (const assembly of this.assemblies()) {
      for (const namespace of assembly.namespaces()) {
        if (!byNamespace.has(namespace)) {
          for (const name of selfAndEnclosing(namespace)) obtain(byNamespace, name, () => []);
        }
        addTo(byNamespace, namespace, assembly);
      }
    }
    return byNamespace;
  }
}
