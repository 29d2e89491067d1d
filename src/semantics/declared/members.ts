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
import { headerSpanOf } from "./file-index.js";
import { LazyConstant } from "./lazy-constant.js";
import { accessFrom, isMarkedObsolete, modifiersOf, passingOf } from "./modifiers.js";
import { operatorName } from "./operator-names.js";

const NONE: readonly never[] = [];

/** The syntax that declares a member. */
interface MemberSyntax {
  readonly kind: Member["kind"];
  readonly name: string;
  /** The node that holds its modifiers, attributes and parameters. */
  readonly header: SyntaxNode;
  /** The `variable_declarator` of a field or event. Any other member is declared by its header. */
  readonly declaration?: SyntaxNode;
  /** Whether it has no modifiers of its own to read, like a record's positional property. It is then public. */
  readonly isImplicit?: boolean;
}

/** The extension block that a member stands in. */
export function extensionBlockOf(declaration: SyntaxNode): SyntaxNode | undefined {
  const block = declaration.outer?.outer;
  return block?.outline?.kind === "extension" ? block : undefined;
}

/** A member or local function in source. Its type, parameters and value are bound when first asked for. */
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
  private readonly ownConstant: LazyConstant<ConstantValue> | undefined;

  constructor(
    private readonly compilation: Compilation,
    readonly owner: DeclaredType | undefined,
    { kind, name, header, declaration = header, isImplicit = false }: MemberSyntax,
  ) {
    const modifiers = isImplicit ? ["public"] : modifiersOf(header);
    const block = isImplicit ? undefined : extensionBlockOf(header);
    this.kind = kind;
    this.name = name;
    this.header = header;
    this.declaration = declaration;
    this.access = accessFrom(modifiers) ?? defaultAccessIn(owner);
    this.isStatic = modifiers.includes("static") || modifiers.includes("const");
    this.isOverride = modifiers.includes("override");
    this.extension = this.extensionKind(block);

    const ownTypeParameters = kind === "method" && !isImplicit ? compilation.typeParametersOf(header) : NONE;
    this.typeParameters = block ? [...compilation.typeParametersOf(block), ...ownTypeParameters] : ownTypeParameters;

    const value = modifiers.includes("const") ? declaration.field("value") : undefined;
    this.ownConstant = value && new LazyConstant(() => compilation.binderAt(value).constantAs(value, this.type));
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

  private extensionKind(block: SyntaxNode | undefined): Member["extension"] {
    if (block) return this.isStatic ? "static" : "instance";
    const isExtensionMethod = this.isStatic && this.kind === "method" && parametersOf(this.header)[0]?.has("this");
    return isExtensionMethod ? "instance" : undefined;
  }

  private resolveType(): Type {
    if (this.name === ".ctor") return this.owner?.type ?? UNKNOWN;
    const { header } = this;
    const written =
      header.field("returns") ?? header.field("type") ?? header.child("variable_declaration")?.field("type");
    return this.typeNamedBy(written);
  }

  private resolveParameters(): Parameter[] {
    const receiver = this.extension && extensionBlockOf(this.header)?.child("receiver_parameter");
    const written = parametersOf(this.header);
    const nodes = receiver ? [receiver, ...written] : written;
    return nodes.map((node) => ({
      name: node.name ?? "",
      type: this.typeNamedBy(node.field("type")),
      passing: passingOf(node),
      isOptional: node.field("value") !== undefined || attributesNamed(node, "Optional").length > 0,
      isParams: node.has("params"),
      capturesTextOf: capturedParameterName(node),
    }));
  }

  private typeNamedBy(syntax: SyntaxNode | undefined): Type {
    return syntax ? this.compilation.binderAt(syntax).resolveType(syntax) : UNKNOWN;
  }
}

/** The accessibility of a member with no modifier. A local function has no owner, and only its scope limits it. */
function defaultAccessIn(owner: DeclaredType | undefined): Access {
  return !owner || owner.kind === "interface" ? "public" : "private";
}

/** The `x` of `[CallerArgumentExpression("x")]` or `[CallerArgumentExpression(nameof(x))]` on a parameter. */
function capturedParameterName(parameter: SyntaxNode): string | undefined {
  const [argument] = attributesNamed(parameter, "CallerArgumentExpression").flatMap(argumentsOf);
  return argument && /(\w+)\W*$/.exec(argument.text)?.[1];
}

/** The members of this name that a declaration in a type's body gives. */
export function membersNamed(owner: DeclaredType, header: SyntaxNode, name: string): Member[] {
  const member = (kind: Member["kind"], declaration?: SyntaxNode): Member =>
    new DeclaredMember(owner.compilation, owner, { kind, name, header, declaration });
  switch (header.kind) {
    case "field_declaration":
    case "event_field_declaration": {
      const declarators = header.child("variable_declaration")?.childrenOf("variable_declarator") ?? [];
      const kind = header.kind === "field_declaration" ? "field" : "event";
      return declarators.filter((each) => each.name === name).map((each) => member(kind, each));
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
      // A member that does not parse still hides whatever else has its name.
      return [new DeclaredMember(owner.compilation, owner, { kind: "field", name, header, isImplicit: true })];
    default:
      return [];
  }
}

/** What a type's header declares by this name: a primary constructor, a record's property, a delegate's `Invoke`. */
export function headerMembers(owner: DeclaredType, part: SyntaxNode, name: string): Member[] {
  const outline = part.outline as TypeOutline;
  if (!outline.hasParameters) return [];
  const implicit = (kind: Member["kind"], header: SyntaxNode): Member =>
    new DeclaredMember(owner.compilation, owner, { kind, name, header, isImplicit: true });
  const methodName = outline.typeKind === "delegate" ? "Invoke" : ".ctor";
  if (name === methodName) return [implicit("method", part)];
  const parameter = outline.isRecord ? primaryParameter(part, name) : undefined;
  return parameter ? [implicit("property", parameter)] : [];
}

/** The parameter of this name in a type's header. The header is parsed only if it has that word. */
export function primaryParameter(part: SyntaxNode, name: string): SyntaxNode | undefined {
  const isMentioned = viewOf(part).code.occurrences(name, headerSpanOf(part)).length > 0;
  return isMentioned ? parametersOf(part).find((parameter) => parameter.name === name) : undefined;
}
