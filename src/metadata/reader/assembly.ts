import { addTo, obtain } from "../../collections.js";
import type { AssemblyLeads } from "../clues.js";
import { isGeneratedName, joinName } from "../names.js";
import type { MetadataType } from "../types.js";
import { BadAssembly, FileSlices } from "./file.js";
import { isPublicTopLevel, isStaticClass } from "./flags.js";
import { readLeads } from "./leads.js";
import { Attribute, Module } from "./module.js";
import { DefinedType, type Guard } from "./type.js";

type Listener = (message: string) => void;

/** One assembly file. Opening it reads only the names of its public top-level types. No method throws. */
export class Assembly {
  /** The TypeDef row of each type, by namespace and simple name. */
  private rows = new Map<string, Map<string, number>>();
  private readonly staticClassNames = new Map<string, string[]>();
  private readonly types = new Map<number, DefinedType | undefined>();
  private readonly listeners = new Set<Listener>();
  private readonly module: Module | undefined;
  private problem: string | undefined;
  private ownLeads: AssemblyLeads | undefined;

  /** After the first failure nothing more is read from the file. */
  private readonly guard: Guard = (read) => {
    if (this.problem !== undefined) return undefined;
    try {
      return read();
    } catch (error) {
      this.problem = `Cannot read the assembly ${this.path}: ${describe(error)}. Its types are unknown.`;
    }
    for (const listener of this.listeners) listener(this.problem);
    return undefined;
  };

  constructor(private readonly path: string) {
    this.module = this.guard(() => {
      const file = new FileSlices(path);
      return file.whileOpen(() => this.readNames(new Module(file)));
    });
    if (!this.module) this.rows = new Map();
  }

  /** Calls the listener once if the file is unreadable, whether that is known already or found out later. */
  onProblem(listener: Listener): void {
    if (this.listeners.has(listener)) return;
    this.listeners.add(listener);
    if (this.problem !== undefined) listener(this.problem);
  }

  namespaces(): Iterable<string> {
    return this.rows.keys();
  }

  /** `name` has a `+` before each nested type. */
  findType(namespace: string, name: string): DefinedType | undefined {
    const { module } = this;
    const row = this.rowOf(namespace, name);
    if (!module || row === undefined) return undefined;
    return obtain(this.types, row, () =>
      this.guard(() => new DefinedType(joinName(namespace, name), row, module, this.guard)),
    );
  }

  /** The static classes that the compiler marked as having extension members. */
  extensionClasses(namespace: string): MetadataType[] {
    const names = this.staticClassNames.get(namespace) ?? [];
    return names.flatMap((name) => {
      if (!this.hasExtensionAttribute(namespace, name)) return [];
      return this.findType(namespace, name) ?? [];
    });
  }

  leads(): AssemblyLeads | undefined {
    const { module } = this;
    if (!module) return undefined;
    this.ownLeads ??= this.guard(() => readLeads(module, this.guard));
    return this.ownLeads;
  }

  /** Every visible type, nested ones too. */
  *allTypes(): Generator<MetadataType> {
    for (const [namespace, rows] of this.rows) {
      // The list grows as the loop meets nested types.
      const names = [...rows.keys()];
      for (const name of names) {
        const type = this.findType(namespace, name);
        if (!type) continue;
        names.push(...type.nestedTypes.map((nested) => `${name}+${nested}`));
        yield type;
      }
    }
  }

  private rowOf(namespace: string, name: string): number | undefined {
    const plus = name.lastIndexOf("+");
    if (plus < 0) return this.rows.get(namespace)?.get(name);
    const enclosing = this.findType(namespace, name.slice(0, plus));
    return enclosing?.nestedRows.get(name.slice(plus + 1));
  }

  private hasExtensionAttribute(namespace: string, name: string): boolean {
    const row = this.rows.get(namespace)?.get(name);
    if (row === undefined) return false;
    const attributes = this.guard(() => this.module?.attributes({ table: "TypeDef", row }));
    return attributes?.has(Attribute.extension) === true;
  }

  private readNames(module: Module): Module {
    const types = module.table("TypeDef");
    const namespaces = new Map<number, string>();
    for (let row = 1; row <= types.count; row++) {
      const flags = types.number(row, "flags");
      const namespace = obtain(namespaces, types.number(row, "namespace"), () => types.string(row, "namespace"));
      // A namespace takes up its name even where all its types are internal.
      const rows = obtain(this.rows, namespace, () => new Map());
      if (!isPublicTopLevel(flags)) continue;
      const name = types.string(row, "name");
      if (isGeneratedName(name)) continue;
      rows.set(name, row);
      if (isStaticClass(flags)) addTo(this.staticClassNames, namespace, name);
    }
    // Most assemblies of a project are never asked for a type.
    module.release();
    return module;
  }
}

const FILE_ERRORS: Record<string, string> = {
  ENOENT: "it does not exist",
  ENOTDIR: "it does not exist",
  EACCES: "permission is denied",
  EPERM: "permission is denied",
};

function describe(error: unknown): string {
  if (error instanceof BadAssembly) return error.message;
  if (error instanceof RangeError) return "it is damaged (a value lies outside its data)";
  const { code = "", message } = error as NodeJS.ErrnoException;
  return FILE_ERRORS[code] ?? message;
}
