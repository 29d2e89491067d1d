import { type ConstantValue, EVERYWHERE } from "../../metadata/types.js";
import { argumentsOf, attributesNamed, parametersOf } from "../../syntax/expressions.js";
import type { SyntaxNode } from "../../syntax/node.js";
import type { TypeOutline } from "../../syntax/outline.js";
import { viewOf } from "../../syntax/view.js";
import type { Compilation } from "../compilation.js";
import type { Access, Member, Parameter } from "../symbols.js";
import { Lazy } from "../tracking.js";
import { type Type, UNKNOWN } from "../types.js";
import type { DeclaredType } from "./definition.js";
import { accessFrom, isMarkedObsolete, modifiersOf, passingOf } from "./modifiers.js";
import { operatorName } from "./operator-names.js";

const NONE: readonly never[] = [];

interface MemberSite {
  readonly kind: Member["kind"];
  readonly name: string;
  /** Holds its modifiers, attributes and parameters. */
  readonly header: SyntaxNode;
  /** Where that is not the header itself. */
  readonly declaration?: SyntaxNode;
  /** Whether it is public with no modifier that says so. */
  readonly isImplicit?: boolean;
}

/** The extension block that a member stands in. */
export function extensionBlockOf(declaration: SyntaxNode): SyntaxNode | undefined {
  const block = declaration.outer?.outer;
  return block?.outline?.kind === "extension" ? block : undefined;
}

export class DeclaredMember implements Member {
  readonly kind: Member["kind"];
  readonly name: string;
  readonly declaration: SyntaxNode;
  readonly access: Access;
  readonly isStatic: boolean;
  readonly isOverride: boolean;
  readonly extension: Member["extension"];
  readonly typeParameters: readonly Type[];
  readonly availability = EVERYWHERE;
  private readonly header: SyntaxNode;
  private readonly ownType = new Lazy(() => this.resolveType(), UNKNOWN);
  private readonly ownParameters = new Lazy<readonly Parameter[]>(() => this.resolveParameters(), NONE);
  private readonly ownConstant: Lazy<ConstantValue | undefined> | undefined;

  constructor(
    private readonly compilation: Compilation,
    readonly owner: DeclaredType | undefined,
    { kind, name, header, declaration = header, isImplicit = false }: MemberSite,
  ) {
    const modifiers = isImplicit ? ["public"] : modifiersOf(header);
    const block = isImplicit ? undefined : extensionBlockOf(header);
    this.kind = kind;
    this.name = name;
    this.header = header;
    this.declaration = declaration;
    this.access = accessFrom(modifiers) ?? (!owner || owner.kind === "interface" ? "public" : "private");
    this.isStatic = modifiers.includes("static") || modifiers.includes("const");
    this.isOverride = modifiers.includes("override");
    if (block) this.extension = this.isStatic ? "static" : "instance";
    else
      this.extension =
        this.isStatic && kind === "method" && parametersOf(header)[0]?.has("this") ? "instance" : undefined;
    const own = kind === "method" && !isImplicit ? compilation.typeParametersOf(header) : NONE;
    this.typeParameters = block ? [...compilation.typeParametersOf(block), ...own] : own;
    const value = modifiers.includes("const") ? declaration.field("value") : undefined;
    this.ownConstant = value && new Lazy(() => compilation.binderAt(value).constantAs(value, this.type), undefined);
  }

  get type(): Type {
    return this.ownType.get();
  }

  get parameters(): readonly Parameter[] {
    return this.ownParameters.get();
  }

  get constant(): ConstantValue | undefined {
    return this.ownConstant?.get();
  }

  get isObsolete(): boolean {
    return isMarkedObsolete(this.header);
  }

  private resolveType(): Type {
    if (this.name === ".ctor") return this.owner?.type ?? UNKNOWN;
    const { header } = this;
    const written =
      header.field("returns") ?? header.field("type") ?? header.child("variable_declaration")?.field("type");
    return written ? this.compilation.binderAt(written).resolveType(written) : UNKNOWN;
  }

  private resolveParameters(): Parameter[] {
    const receiver = this.extension && extensionBlockOf(this.header)?.child("receiver_parameter");
    return [...(receiver ? [receiver] : []), ...parametersOf(this.header)].map((node) => {
      const type = node.field("type");
      const [captured] = attributesNamed(node, "CallerArgumentExpression").flatMap(argumentsOf);
      return {
        name: node.name ?? "",
        type: type ? this.compilation.binderAt(type).resolveType(type) : UNKNOWN,
        passing: passingOf(node),
        isOptional: node.field("value") !== undefined || attributesNamed(node, "Optional").length > 0,
        isParams: node.has("params"),
        capturesTextOf: captured && /(\w+)\W*$/.exec(captured.text)?.[1],
      };
    });
  }
}

/** The members of this name that a declaration in a type's body gives. */
export function membersNamed(owner: DeclaredType, header: SyntaxNode, name: string): Member[] {
  const member = (kind: Member["kind"], declaration?: SyntaxNode): Member =>
    new DeclaredMember(owner.compilation, owner, { kind, name, header, declaration });
  switch (header.kind) {
    case "field_declaration":
    case "event_field_declaration": {
      const declarators = header.child("variable_declaration")?.childrenOf("variable_declarator") ?? [];
      return declarators
        .filter((each) => each.name === name)
        .map((each) => member(header.kind === "field_declaration" ? "field" : "event", each));
    }
    case "property_declaration":
    case "indexer_declaration":
      return [member("property")];
    case "event_declaration":
      return [member("event")];
    case "method_declaration":
      return [member("method")];
    case "constructor_declaration":
      return header.has("static") ? [] : [member("method")];
    case "operator_declaration":
    case "conversion_operator_declaration":
      return operatorName(header) === name ? [member("method")] : [];
    case "ERROR":
      // It still hides whatever else has its name.
      return [new DeclaredMember(owner.compilation, owner, { kind: "field", name, header, isImplicit: true })];
    default:
      return [];
  }
}

/** The members of this name that a type's own header gives: a primary constructor, a record's properties, a delegate's `Invoke`. */
export function headerMembers(owner: DeclaredType, part: SyntaxNode, name: string): Member[] {
  const outline = part.outline as TypeOutline;
  if (!outline.hasParameters) return [];
  const implicit = (kind: Member["kind"], header: SyntaxNode): Member =>
    new DeclaredMember(owner.compilation, owner, { kind, name, header, isImplicit: true });
  if (name === (outline.typeKind === "delegate" ? "Invoke" : ".ctor")) return [implicit("method", part)];
  const parameter = outline.isRecord ? primaryParameter(part, name) : undefined;
  return parameter ? [implicit("property", parameter)] : [];
}

/** The parameter of this name in a type's header. The header is parsed only if it has that word. */
export function primaryParameter(part: SyntaxNode, name: string): SyntaxNode | undefined {
  const header = { start: part.start, end: part.outline?.bodies[0]?.start ?? part.end };
  return viewOf(part).code.occurrences(name, header).length > 0
    ? parametersOf(part).find((parameter) => parameter.name === name)
    : undefined;
}
