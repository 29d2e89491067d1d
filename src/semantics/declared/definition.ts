import { addTo, obtain } from "../../collections.js";
import { joinName } from "../../metadata/names.js";
import { EVERYWHERE } from "../../metadata/types.js";
import { declarationsOf } from "../../syntax/deferred.js";
import { attributesNamed } from "../../syntax/expressions.js";
import type { SyntaxNode } from "../../syntax/node.js";
import type { TypeOutline } from "../../syntax/outline.js";
import { viewOf } from "../../syntax/view.js";
import type { Project } from "../../workspace/types.js";
import type { Compilation } from "../compilation.js";
import { EnumType } from "../enums/enum-type.js";
import { wellKnown } from "../imported/well-known.js";
import { RazorClass } from "../razor/razor-class.js";
import type { Access, Member, TypeDefinition } from "../symbols.js";
import { Lazy } from "../tracking.js";
import { Type, UNKNOWN, withoutArity } from "../types.js";
import { DeclaredEnum } from "./enum.js";
import { keyOf } from "./file-index.js";
import { hasAttributes, namesAskedOfGenerators } from "./generated-members.js";
import { headerMembers, membersNamed } from "./members.js";
import { accessFrom } from "./modifiers.js";
import { declaredTypeParameters } from "./type-parameters.js";

const NONE: readonly never[] = [];
const IMPLICIT_BASES = {
  class: "System.Object",
  struct: "System.ValueType",
  enum: "System.Enum",
  delegate: "System.MulticastDelegate",
};
/** A file whose class has another part that the build generates from markup. */
const CODE_BEHIND = /\.(?:a?xaml|razor)\.cs$/i;

/** Stands in a base list for a type that cannot be resolved, and that is known to be no class. */
const UNKNOWN_INTERFACE = new Type("unknown");

/** The outline of a node that is known to declare a type. */
export const outlineOf = (declaration: SyntaxNode): TypeOutline => declaration.outline as TypeOutline;

/** The declarations that make up one type. Only a partial type has several. */
export type TypeParts = readonly [SyntaxNode, ...SyntaxNode[]];

/** The declarations in a type's body: members by name, and nested types by name with arity. */
interface Contents {
  readonly members: Map<string, SyntaxNode[]>;
  readonly types: Map<string, SyntaxNode[]>;
}

/** The contents of types with one part, shared by every compilation that sees that part. */
const contentsByDeclaration = new WeakMap<SyntaxNode, Contents>();

function contentsOf(parts: TypeParts): Contents {
  if (parts.length > 1) return gatherContents(parts);
  return obtain(contentsByDeclaration, parts[0], () => gatherContents(parts));
}

function gatherContents(parts: TypeParts): Contents {
  const contents: Contents = { members: new Map(), types: new Map() };
  for (const part of parts) addContents(contents, part);
  return contents;
}

function addContents(contents: Contents, container: SyntaxNode): void {
  for (const node of declarationsOf(container)) {
    const { outline } = node;
    if (outline?.kind === "type") addTo(contents.types, keyOf(outline), node);
    if (outline?.kind === "extension") addContents(contents, node);
    if (outline?.kind === "member") {
      const distinctNames = outline.names.length > 1 ? new Set(outline.names) : outline.names;
      for (const name of distinctNames) addTo(contents.members, name, node);
    }
  }
}

/** A type that the project's own files declare, under one choice of `#if` symbols. */
export class DeclaredType implements TypeDefinition {
  readonly kind: TypeDefinition["kind"];
  readonly name: string;
  readonly fullName: string;
  readonly access: Access;
  readonly project: Project;
  readonly type: Type;
  readonly typeParameters: readonly Type[];
  readonly enum: EnumType | undefined;
  readonly availability = EVERYWHERE;
  /** @internal */
  readonly hiddenPart: TypeDefinition["hiddenPart"];
  /** What the compiler adds to it, if a Razor file is one of its parts. */
  readonly razor: RazorClass | undefined;
  private readonly baseList = new Lazy<readonly Type[]>(() => this.resolveBaseLists(), NONE);
  private readonly membersByName = new Map<string, readonly Member[]>();
  private readonly nestedByKey = new Map<string, DeclaredType>();
  private readonly hasParameters: boolean;
  /** The parts whose files have `#if` branches. */
  private readonly conditionalParts: readonly SyntaxNode[];
  private ownContents: Contents | undefined;
  private askedNames: ReadonlySet<string> | undefined;

  constructor(
    readonly compilation: Compilation,
    readonly namespace: string,
    readonly container: DeclaredType | undefined,
    readonly declarations: TypeParts,
  ) {
    const [first] = declarations;
    const outline = outlineOf(first);
    const modifiers = declarations.flatMap((part) => outlineOf(part).modifiers);
    this.kind = outline.typeKind;
    this.name = outline.name;
    this.fullName = container ? `${container.fullName}+${keyOf(outline)}` : joinName(namespace, keyOf(outline));
    this.access = accessFrom(modifiers) ?? defaultAccessIn(container);
    this.project = compilation.project;
    this.typeParameters = [
      ...(container?.typeParameters ?? NONE),
      ...declaredTypeParameters(compilation, outline.typeParameters, declarations),
    ];
    this.type = new Type("named", this, this.typeParameters);
    this.enum = this.kind === "enum" ? new EnumType(this, new DeclaredEnum(compilation, first)) : undefined;
    this.hasParameters = declarations.some((part) => outlineOf(part).hasParameters);
    this.conditionalParts = declarations.filter((part) => viewOf(part).branches.length > 0);
    this.razor = RazorClass.of(this);
    this.hiddenPart = modifiers.includes("partial") ? hiddenPartOf(this) : "none";
  }

  get isInterpolatedStringHandler(): boolean {
    // The test for `[` spares the parse of a header with no attributes.
    return this.declarations.some(
      (part) => part.text.startsWith("[") && attributesNamed(part, "InterpolatedStringHandler").length > 0,
    );
  }

  isAskedOfGenerator(name: string): boolean {
    this.askedNames ??= namesAskedOfGenerators(this.declarations);
    return this.askedNames.has(name);
  }

  base(): Type | undefined {
    if (this.kind === "interface") return undefined;
    const listed = this.kind === "class" ? this.baseList.get() : NONE;
    const base = listed.find((type) => type.definition?.kind === "class") ?? listed.find((type) => type === UNKNOWN);
    return base ?? wellKnown(IMPLICIT_BASES[this.kind]);
  }

  interfaces(): readonly Type[] {
    return this.kind === "enum" ? NONE : this.baseList.get().filter((type) => type.definition?.kind !== "class");
  }

  members(name: string): readonly Member[] {
    if (this.enum) {
      const member = this.enum.member(name);
      return member ? [member] : NONE;
    }
    // An outline does not tell one operator from another.
    const outlineName = name.startsWith("op_") ? "operator" : name;
    this.compilation.dependOnDeclarations(this.conditionalParts, outlineName);
    if (!this.hasParameters && !this.contents.members.has(outlineName)) {
      return this.razor?.implicitMembers(name) ?? NONE;
    }
    return obtain(this.membersByName, name, () => this.declareMembers(name, outlineName));
  }

  nested(key: string): DeclaredType | undefined {
    if (this.enum) return undefined;
    this.compilation.dependOnDeclarations(this.conditionalParts, withoutArity(key));
    const parts = this.contents.types.get(key) as TypeParts | undefined;
    if (!parts) return undefined;
    return obtain(this.nestedByKey, key, () => new DeclaredType(this.compilation, this.namespace, this, parts));
  }

  private get contents(): Contents {
    this.ownContents ??= contentsOf(this.declarations);
    return this.ownContents;
  }

  private declareMembers(name: string, outlineName: string): Member[] {
    const nodes = this.contents.members.get(outlineName) ?? NONE;
    const inBody = nodes.flatMap((node) => membersNamed(this, node, name));
    // A member in a record's body replaces the positional property, whereas constructors overload the primary one.
    if (inBody.length > 0 && name !== ".ctor") return inBody;
    const inHeader = this.declarations.flatMap((part) => headerMembers(this, part, name));
    return [...inBody, ...inHeader];
  }

  private resolveBaseLists(): Type[] {
    const written = this.declarations
      .filter((part) => outlineOf(part).hasBaseList)
      .flatMap((part) => this.resolveBaseList(part));
    return this.razor ? this.razor.baseList(written) : written;
  }

  private resolveBaseList(part: SyntaxNode): Type[] {
    // A header that does not parse has no list. It stands for itself, and resolves to an unknown type.
    const entries = part.child("base_list")?.children.filter((entry) => entry.kind !== "argument_list") ?? [part];
    const binder = this.compilation.binderAt(part);
    const types = entries.map((entry) => binder.resolveType(withoutBaseArguments(entry)));
    // Only the first of a list can be a class. Once that is known, an unknown type after it must be an interface.
    if (this.kind !== "class" || types[0]?.kind === "unknown") return types;
    return types.map((type) => (type.kind === "unknown" ? UNKNOWN_INTERFACE : type));
  }
}

function defaultAccessIn(container: DeclaredType | undefined): Access {
  if (!container) return "internal";
  return container.kind === "interface" ? "public" : "private";
}

/** A generator may add to any partial type. Even with no package, a lone part or an attribute is a sign of one. */
function hiddenPartOf({ declarations: parts, container, project, razor }: DeclaredType): TypeDefinition["hiddenPart"] {
  if (razor) return project.mayHaveGenerators() ? "possible" : "none";
  if (!container && parts.some((part) => CODE_BEHIND.test(viewOf(part).path))) return "markup";
  return parts.length === 1 || parts.some(hasAttributes) || project.mayHaveGenerators() ? "possible" : "none";
}

/** The `Base` of `Base(arguments)`. */
function withoutBaseArguments(entry: SyntaxNode): SyntaxNode {
  return entry.kind === "primary_constructor_base_type" ? (entry.field("type") ?? entry) : entry;
}
