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
import type { Access, Member, TypeDefinition } from "../symbols.js";
import { Lazy } from "../tracking.js";
import { Type, UNKNOWN } from "../types.js";
import { DeclaredEnum } from "./enum.js";
import { keyOf } from "./file-index.js";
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
const CODE_BEHIND = /\.(?:a?xaml|razor)\.cs$/i;

export const outlineOf = (declaration: SyntaxNode): TypeOutline => declaration.outline as TypeOutline;

interface Contents {
  readonly members: Map<string, SyntaxNode[]>;
  readonly types: Map<string, SyntaxNode[]>;
}

/** Of types in one part, which every choice of `#if` symbols that sees that part can share. */
const contentsByDeclaration = new WeakMap<SyntaxNode, Contents>();

function contentsOf(parts: readonly SyntaxNode[]): Contents {
  const contents: Contents = { members: new Map(), types: new Map() };
  const add = (node: SyntaxNode): void => {
    const { outline } = node;
    if (outline?.kind === "type") addTo(contents.types, keyOf(outline), node);
    else if (outline?.kind === "extension") declarationsOf(node).forEach(add);
    else if (outline?.kind === "member")
      for (const name of outline.names.length > 1 ? new Set(outline.names) : outline.names)
        addTo(contents.members, name, node);
  };
  for (const part of parts) declarationsOf(part).forEach(add);
  return contents;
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
  private readonly supertypes = new Lazy<readonly Type[]>(() => this.resolveBaseLists(), NONE);
  private readonly membersByName = new Map<string, readonly Member[]>();
  private readonly nestedByKey = new Map<string, DeclaredType>();
  private readonly hasParameters: boolean;
  /** The parts whose files have `#if` branches. */
  private readonly conditionalParts: readonly SyntaxNode[];
  private ownContents: Contents | undefined;

  constructor(
    readonly compilation: Compilation,
    readonly namespace: string,
    readonly container: DeclaredType | undefined,
    readonly declarations: readonly [SyntaxNode, ...SyntaxNode[]],
  ) {
    const [first] = declarations;
    const outline = outlineOf(first);
    const modifiers = declarations.flatMap((part) => outlineOf(part).modifiers);
    this.kind = outline.typeKind;
    this.name = outline.name;
    this.fullName = container ? `${container.fullName}+${keyOf(outline)}` : joinName(namespace, keyOf(outline));
    this.access =
      accessFrom(modifiers) ?? (!container ? "internal" : container.kind === "interface" ? "public" : "private");
    this.project = compilation.project;
    this.typeParameters = [
      ...(container?.typeParameters ?? NONE),
      ...declaredTypeParameters(compilation, outline.typeParameters, declarations),
    ];
    this.type = new Type("named", this, this.typeParameters);
    this.enum = this.kind === "enum" ? new EnumType(this, new DeclaredEnum(compilation, first)) : undefined;
    this.hasParameters = declarations.some((part) => outlineOf(part).hasParameters);
    this.conditionalParts = declarations.filter((part) => viewOf(part).branches.length > 0);
    const isPartial = modifiers.includes("partial");
    const hasMarkup = isPartial && !container && declarations.some((part) => CODE_BEHIND.test(viewOf(part).path));
    this.hiddenPart = hasMarkup ? "markup" : isPartial && declarations.length === 1 ? "possible" : "none";
  }

  get isInterpolatedStringHandler(): boolean {
    return this.declarations.some(
      (part) => part.text.startsWith("[") && attributesNamed(part, "InterpolatedStringHandler").length > 0,
    );
  }

  base(): Type | undefined {
    if (this.kind === "interface") return undefined;
    const listed = this.kind === "class" ? this.supertypes.get() : NONE;
    const base = listed.find((type) => type.definition?.kind === "class") ?? listed.find((type) => type === UNKNOWN);
    return base ?? wellKnown(IMPLICIT_BASES[this.kind]);
  }

  interfaces(): readonly Type[] {
    return this.kind === "enum" ? NONE : this.supertypes.get().filter((type) => type.definition?.kind !== "class");
  }

  members(name: string): readonly Member[] {
    if (this.enum) {
      const member = this.enum.member(name);
      return member ? [member] : NONE;
    }
    const outlineName = name.startsWith("op_") ? "operator" : name;
    this.compilation.dependOnDeclarations(this.conditionalParts, outlineName);
    if (!this.hasParameters && !this.contents.members.has(outlineName)) return NONE;
    return obtain(this.membersByName, name, () => {
      const declared = (this.contents.members.get(outlineName) ?? NONE).flatMap((node) =>
        membersNamed(this, node, name),
      );
      const isTaken = declared.length > 0 && name !== ".ctor";
      return isTaken
        ? declared
        : [...declared, ...this.declarations.flatMap((part) => headerMembers(this, part, name))];
    });
  }

  nested(key: string): DeclaredType | undefined {
    if (this.enum) return undefined;
    const tick = key.indexOf("`");
    this.compilation.dependOnDeclarations(this.conditionalParts, tick < 0 ? key : key.slice(0, tick));
    const parts = this.contents.types.get(key) as [SyntaxNode] | undefined;
    return (
      parts && obtain(this.nestedByKey, key, () => new DeclaredType(this.compilation, this.namespace, this, parts))
    );
  }

  private get contents(): Contents {
    const { declarations } = this;
    return (this.ownContents ??=
      declarations.length > 1
        ? contentsOf(declarations)
        : obtain(contentsByDeclaration, declarations[0], () => contentsOf(declarations)));
  }

  /** Only the first of a list can be a class, so an unknown type in a later place hides no members of a class. */
  private resolveBaseLists(): Type[] {
    const lists = this.declarations
      .filter((part) => outlineOf(part).hasBaseList)
      .map((part) => {
        const entries = part.child("base_list")?.children.filter((entry) => entry.kind !== "argument_list") ?? [part];
        const binder = this.compilation.binderAt(part);
        return entries.map((entry) =>
          binder.resolveType(entry.kind === "primary_constructor_base_type" ? (entry.field("type") ?? entry) : entry),
        );
      });
    return lists.flatMap((list) =>
      this.kind === "class" && list[0]?.kind !== "unknown" ? list.map(asInterface) : list,
    );
  }
}

/** An unknown type that is known to be no class. */
const UNKNOWN_INTERFACE = new Type("unknown");

function asInterface(type: Type): Type {
  return type.kind === "unknown" ? UNKNOWN_INTERFACE : type;
}
