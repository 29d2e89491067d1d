import { obtain } from "../collections.js";
import { availabilityOf, visibilityOf } from "../metadata/catalog.js";
import { joinName, splitName } from "../metadata/names.js";
import { type Availability, EVERYWHERE } from "../metadata/types.js";
import type { Defines } from "../syntax/conditions.js";
import type { SyntaxNode } from "../syntax/node.js";
import type { SourceFile } from "../syntax/source-file.js";
import { type View, viewOf } from "../syntax/view.js";
import type { Project } from "../workspace/types.js";
import { Binder } from "./binding/binder.js";
import { DeclaredType, outlineOf } from "./declared/definition.js";
import { dependOnDeclarations, keyOf, partsOf } from "./declared/file-index.js";
import { DeclaredMember } from "./declared/members.js";
import type { ProjectIndex } from "./declared/project-index.js";
import { declaredTypeParameters, typeParameterNames } from "./declared/type-parameters.js";
import { framework, type ImportedLibrary } from "./imported/library.js";
import type { FileScopes } from "./lookup/imports.js";
import { Namespace } from "./lookup/namespace.js";
import type { Solution } from "./solution.js";
import type { Member } from "./symbols.js";
import { LazyMap } from "./tracking.js";
import type { Type } from "./types.js";

const NONE: readonly never[] = [];

/** A project under one choice of `#if` symbols. */
export class Compilation {
  /** The framework versions whose types its code may be naming. */
  readonly visibility: Availability;
  private readonly targets: Availability;
  private readonly namespaces = new Map<string, Namespace>();
  private readonly plainNamespaces = new Map<string, Namespace | undefined>();
  private readonly declared = new LazyMap(
    (fullName: string) => this.declare(fullName),
    NONE as readonly DeclaredType[],
  );
  private readonly definitions = new LazyMap((declaration: SyntaxNode) => this.findDefinition(declaration), undefined);
  private readonly typeParameters = new WeakMap<SyntaxNode, readonly Type[]>();
  private readonly localFunctions = new WeakMap<SyntaxNode, Member>();
  private ownReferences: readonly Compilation[] | undefined;
  private libraries: readonly ImportedLibrary[] | undefined;
  private sourceNamespaces: ReadonlySet<string> | undefined;
  private unreadableNames: ReadonlySet<string> | undefined;

  constructor(
    readonly solution: Solution,
    readonly project: Project,
    readonly defines: Defines,
    /** Gives the compilations of the projects that it references. */
    private readonly compilationOf: (project: Project) => Compilation,
  ) {
    this.visibility = project.frameworksAreKnown
      ? project.frameworks.reduce((all, name) => all | visibilityOf(name), 0)
      : EVERYWHERE;
    this.targets = project.frameworks.reduce((all, name) => all | availabilityOf(name), 0);
  }

  get index(): ProjectIndex {
    return this.solution.indexOf(this.project);
  }

  /** This one first. */
  get withReferences(): readonly Compilation[] {
    return (this.ownReferences ??= [this, ...this.project.references.map(this.compilationOf)]);
  }

  /** Whether a broken file that it sees seems to declare a type of this name. */
  isUnreadable(name: string): boolean {
    return (this.unreadableNames ??= new Set(
      this.withReferences.flatMap(({ index }) => [...index.unreadableNames]),
    )).has(name);
  }

  /** Its packages and the framework, if they have this namespace. */
  librariesWith(namespace: string): ImportedLibrary[] {
    this.libraries ??= [this.solution.libraryOf(this.project) ?? [], framework].flat();
    return this.libraries.filter(({ types }) => (types.namespaceAvailability(namespace) & this.visibility) !== 0);
  }

  hasNamespace(name: string): boolean {
    this.sourceNamespaces ??= new Set(this.withReferences.flatMap(({ index }) => [...index.namespaces.keys()]));
    return this.sourceNamespaces.has(name) || this.librariesWith(name).length > 0;
  }

  /** Whether every target framework has it. */
  canRelyOn({ availability }: { availability: Availability }): boolean {
    return (availability & this.targets) === this.targets;
  }

  seesInternalsOf(project: Project | undefined): boolean {
    if (!project || project === this.project) return project !== undefined;
    return project.friends.includes(this.project.name) || this.solution.indexOf(project).friends.has(this.project.name);
  }

  namespace(name: string): Namespace {
    return this.namespaces.get(name) ?? obtain(this.namespaces, name, () => new Namespace(this, name));
  }

  /** The namespace that a dotted name from the root stands for, unless a type may have the name of one of its parts. */
  plainNamespace(name: string): Namespace | undefined {
    return obtain(this.plainNamespaces, name, () => {
      const [outer, last] = splitName(name);
      const parent = outer === "" ? this.namespace("") : this.plainNamespace(outer);
      return parent && !parent.mayHaveType(last) && this.hasNamespace(name) ? this.namespace(name) : undefined;
    });
  }

  /** The project's own top-level types of this name. There are several where files declare it apart from each other. */
  declaredTypes(namespace: string, key: string): readonly DeclaredType[] {
    return this.declared.get(`${namespace} ${key}`);
  }

  /** The type that a type declaration in one of the project's files is a part of. */
  definitionOf(declaration: SyntaxNode): DeclaredType | undefined {
    return this.definitions.get(declaration);
  }

  private findDefinition(declaration: SyntaxNode): DeclaredType | undefined {
    const key = keyOf(outlineOf(declaration));
    let namespace = "";
    for (let node = declaration.outer; node; node = node.outer) {
      if (node.outline?.kind === "type") return this.definitionOf(node)?.nested(key);
      if (node.outline?.kind === "namespace")
        namespace = namespace === "" ? node.outline.names.join(".") : joinName(node.outline.names.join("."), namespace);
    }
    return this.declaredTypes(namespace, key).find((type) => type.declarations.includes(declaration));
  }

  /** Of a method, local function or extension block. */
  typeParametersOf(declaration: SyntaxNode): readonly Type[] {
    const names = typeParameterNames(declaration);
    return names.length === 0
      ? NONE
      : obtain(this.typeParameters, declaration, () => declaredTypeParameters(this, names, [declaration]));
  }

  localFunction(header: SyntaxNode): Member {
    return obtain(
      this.localFunctions,
      header,
      () => new DeclaredMember(this, undefined, { kind: "method", name: header.name ?? "", header }),
    );
  }

  scopesOf(view: View): FileScopes {
    return this.solution.scopesOf(this, view);
  }

  /** A binder with empty caches, so that what it is asked names every condition that it depends on. */
  binderAt(node: SyntaxNode): Binder {
    return new Binder(this.scopesOf(viewOf(node)));
  }

  dependOnDeclarations(places: readonly SyntaxNode[], name: string): void {
    for (const place of places) {
      const view = viewOf(place);
      if (view.branches.length > 0) dependOnDeclarations(this.solution.file(view.path) as SourceFile, name);
    }
  }

  private declare(spacedName: string): DeclaredType[] {
    const [namespace = "", key = ""] = spacedName.split(" ");
    const groups = new Map<unknown, [SyntaxNode, ...SyntaxNode[]]>();
    for (const file of this.index.namespaces.get(namespace)?.types.get(key) ?? NONE) {
      dependOnDeclarations(file, key.replace(/`\d+$/, ""));
      for (const { node, outline } of partsOf(file.view(this.defines), namespace, key)) {
        const group = !outline.modifiers.includes("partial") ? node : outline.modifiers.includes("file") ? file : this;
        if (groups.has(group)) groups.get(group)?.push(node);
        else groups.set(group, [node]);
      }
    }
    return [...groups.values()].map((parts) => new DeclaredType(this, namespace, undefined, parts));
  }
}
