import { addTo, obtain } from "../collections.js";
import { availabilityOf, visibilityOf } from "../metadata/catalog.js";
import { splitName } from "../metadata/names.js";
import { type Availability, EVERYWHERE, type Homes } from "../metadata/types.js";
import type { Defines } from "../syntax/conditions.js";
import type { SyntaxNode } from "../syntax/node.js";
import type { SourceFile } from "../syntax/source-file.js";
import { type View, viewOf } from "../syntax/view.js";
import { GLOBAL_ALIAS } from "../workspace/projects/data.js";
import type { Project } from "../workspace/types.js";
import { Binder } from "./binding/binder.js";
import { DeclaredType, outlineOf, type TypeParts } from "./declared/definition.js";
import { dependOnDeclarations, keyOf, partsOf } from "./declared/file-index.js";
import { DeclaredMember } from "./declared/members.js";
import type { ProjectIndex } from "./declared/project-index.js";
import { declaredTypeParameters, typeParameterNames } from "./declared/type-parameters.js";
import type { Found } from "./lookup/found.js";
import type { FileScopes } from "./lookup/imports.js";
import { Namespace } from "./lookup/namespace.js";
import { RootNamespace } from "./lookup/root-namespace.js";
import { UnseenPackages } from "./lookup/unseen-packages.js";
import type { Solution } from "./solution.js";
import type { Member, TypeDefinition } from "./symbols.js";
import { LazyMap } from "./tracking.js";
import { type Type, withoutArity } from "./types.js";

const NONE: readonly never[] = [];

/** How far the declarations of one name merge into one type. */
type MergeScope = SyntaxNode | SourceFile | Compilation;

/** A project under one choice of `#if` symbols. */
export class Compilation {
  /** The framework versions whose types its code may be naming. */
  readonly visibility: Availability;
  /** The framework versions that it is built for. */
  private readonly targets: Availability;
  private readonly namespaces = new Map<string, Namespace>();
  private readonly roots = new Map<string, RootNamespace>();
  private readonly plainNamespaces = new Map<string, Namespace | undefined>();
  /** By namespace and name with arity, with a space between them. */
  private readonly topLevelTypes = new LazyMap<string, readonly DeclaredType[]>((key) => this.declareTypes(key), NONE);
  private readonly definitions = new LazyMap((declaration: SyntaxNode) => this.findDefinition(declaration), undefined);
  private readonly typeParameters = new WeakMap<SyntaxNode, readonly Type[]>();
  private readonly localFunctions = new WeakMap<SyntaxNode, Member>();
  private selfAndReferences: readonly Compilation[] | undefined;
  private unseen: UnseenPackages | undefined;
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

  /** This compilation, and then those of the projects that it references. */
  get withReferences(): readonly Compilation[] {
    this.selfAndReferences ??= [this, ...this.project.references.map(this.compilationOf)];
    return this.selfAndReferences;
  }

  /** Whether a broken file that it sees seems to declare a type of this name. */
  isUnreadable(name: string): boolean {
    this.unreadableNames ??= new Set(this.withReferences.flatMap(({ index }) => [...index.unreadableNames]));
    return this.unreadableNames.has(name);
  }

  /** Whether the compiler declares a type of this name: the `Program` that holds top-level statements. */
  isUndeclaredType(namespace: string, name: string): boolean {
    if (name !== "Program" || namespace !== "") return false;
    return this.withReferences.some(({ index }) => index.filesWithStatements.size > 0);
  }

  get unseenPackages(): UnseenPackages {
    this.unseen ??= new UnseenPackages(this);
    return this.unseen;
  }

  /** What it sees under `global`, or under an `extern alias`. */
  root(alias = GLOBAL_ALIAS): RootNamespace {
    return this.roots.get(alias) ?? obtain(this.roots, alias, () => new RootNamespace(this, alias));
  }

  /** The namespace that a reference's alias stands for, if the project has one of this name. */
  externAlias(name: string): Found | undefined {
    return this.project.externAliases.includes(name) ? { kind: "namespace", name: this.root(name).prefix } : undefined;
  }

  hasNamespace(name: string): boolean {
    return this.root().hasNamespace(name);
  }

  /** Whether every target framework has a type or member. */
  canRelyOn({ availability }: { availability: Availability }): boolean {
    return (availability & this.targets) === this.targets;
  }

  /** Whether the project refers to one of these parts of .NET, in a version that it may be naming. */
  refersTo(homes: Homes): boolean {
    const parts = this.project.frameworkParts();
    return homes.some(([part, versions]) => (versions & this.visibility) !== 0 && (!parts || parts.has(part)));
  }

  /** Whether a project is this one or names it in `InternalsVisibleTo`. Undefined stands for an assembly. */
  seesInternalsOf(project: Project | undefined): boolean {
    if (!project) return false;
    if (project === this.project) return true;
    const { name } = this.project;
    return project.friends.includes(name) || this.solution.indexOf(project).friends.has(name);
  }

  /** Takes a full name, which starts with `alias::` for a namespace behind an `extern alias`. */
  namespace(name: string): Namespace {
    return this.namespaces.get(name) ?? obtain(this.namespaces, name, () => new Namespace(this, name));
  }

  /** The namespace with this full name, unless a type may hide one of its parts. It is the same for every file. */
  plainNamespace(name: string): Namespace | undefined {
    return obtain(this.plainNamespaces, name, () => {
      const [outer, last] = splitName(name);
      const parent = outer === "" ? this.namespace("") : this.plainNamespace(outer);
      if (!parent || parent.mayHaveType(last)) return undefined;
      return this.hasNamespace(name) ? this.namespace(name) : undefined;
    });
  }

  /** The project's own top-level types of this name and arity. Several are file-local, or clash with each other. */
  declaredTypes(namespace: string, key: string): readonly DeclaredType[] {
    return this.topLevelTypes.get(`${namespace} ${key}`);
  }

  /** The type with a metadata name such as ``Shop.Cart`1+Line``, as the file at `path` sees it. */
  typeByMetadataName(fullName: string, path: string): TypeDefinition | undefined {
    const [namespace, nesting] = splitName(fullName);
    const [outermost = "", ...nestedKeys] = nesting.split("+");
    const [name = "", arity = "0"] = outermost.split("`");
    const found = this.namespace(namespace).findType(name, Number(arity), path);
    let definition = found?.kind === "type" ? found.type.definition : undefined;
    for (const key of nestedKeys) definition = definition?.nested(key);
    return definition;
  }

  /** The type that a type declaration in one of the project's files is a part of. */
  definitionOf(declaration: SyntaxNode): DeclaredType | undefined {
    return this.definitions.get(declaration);
  }

  /** The type parameters of a method, local function or extension block. */
  typeParametersOf(declaration: SyntaxNode): readonly Type[] {
    const names = typeParameterNames(declaration);
    if (names.length === 0) return NONE;
    return obtain(this.typeParameters, declaration, () => declaredTypeParameters(this, names, [declaration]));
  }

  /** The symbol for a `local_function_statement`. */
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

  /** A new binder for a node's file. Its caches are empty, so each answer reports all its `#if` conditions. */
  binderAt(node: SyntaxNode): Binder {
    return new Binder(this.scopesOf(viewOf(node)));
  }

  /** Records the `#if` conditions that decide what the files of these nodes declare by this name. */
  dependOnDeclarations(nodes: readonly SyntaxNode[], name: string): void {
    for (const node of nodes) {
      const view = viewOf(node);
      if (view.branches.length > 0) dependOnDeclarations(this.solution.file(view.path) as SourceFile, name);
    }
  }

  private findDefinition(declaration: SyntaxNode): DeclaredType | undefined {
    const key = keyOf(outlineOf(declaration));
    const namespaceNames: string[] = [];
    for (let node = declaration.outer; node; node = node.outer) {
      if (node.outline?.kind === "type") return this.definitionOf(node)?.nested(key);
      if (node.outline?.kind === "namespace") namespaceNames.unshift(...node.outline.names);
    }
    const types = this.declaredTypes(namespaceNames.join("."), key);
    // A declaration in an edited copy of a file stands for the type that the file itself declares.
    const { path } = viewOf(declaration);
    return (
      types.find((type) => type.declarations.includes(declaration)) ??
      types.find((type) => type.declarations.some((part) => viewOf(part).path === path))
    );
  }

  private declareTypes(namespaceAndKey: string): DeclaredType[] {
    const [namespace = "", key = ""] = namespaceAndKey.split(" ");
    const files = this.index.namespaces.get(namespace)?.types.get(key) ?? NONE;
    const groups = new Map<MergeScope, SyntaxNode[]>();
    for (const file of files) {
      dependOnDeclarations(file, withoutArity(key));
      for (const { node } of partsOf(file.view(this.defines), namespace, key)) {
        addTo(groups, this.mergeScopeOf(node, file), node);
      }
    }
    return Array.from(
      groups.values(),
      (parts: readonly SyntaxNode[]) => new DeclaredType(this, namespace, undefined, parts as TypeParts),
    );
  }

  /** Partial declarations merge across the project, or only across their file if they are file-local. */
  private mergeScopeOf(declaration: SyntaxNode, file: SourceFile): MergeScope {
    const { modifiers } = outlineOf(declaration);
    if (!modifiers.includes("partial")) return declaration;
    return modifiers.includes("file") ? file : this;
  }
}
