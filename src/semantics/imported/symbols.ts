// Types and members from metadata, behind the same interfaces as those from source.
import { obtain } from "../../collections.js";
import { splitName } from "../../metadata/names.js";
import type {
  Availability,
  ConstantValue,
  MetadataMember,
  MetadataType,
  MetadataTypeParameter,
  TypeReference,
} from "../../metadata/types.js";
import { type EnumMemberFacts, type EnumSource, EnumType } from "../enums/enum-type.js";
import { INT32, INTEGER_TYPES } from "../integers.js";
import type { Access, Member, Parameter, TypeDefinition } from "../symbols.js";
import { Type, typeParameter } from "../types.js";
import type { ImportedLibrary } from "./library.js";

const NONE: readonly never[] = [];

function typeParametersOf(
  declared: readonly MetadataTypeParameter[],
  resolve: (reference: TypeReference) => Type,
): readonly Type[] {
  if (declared.length === 0) return NONE;
  return declared.map(({ name, variance, constraints }) =>
    typeParameter({ name, variance, constraints: () => constraints.map(resolve) }),
  );
}

export class ImportedType implements TypeDefinition {
  readonly kind: TypeDefinition["kind"];
  readonly name: string;
  readonly fullName: string;
  readonly namespace: string;
  readonly access = "public";
  readonly project = undefined;
  readonly declarations = NONE;
  readonly hiddenPart = "none";
  readonly type: Type;
  readonly typeParameters: readonly Type[];
  readonly enum: EnumType | undefined;
  readonly availability: Availability;
  readonly isObsolete: boolean;
  readonly isExperimental: boolean;
  private readonly membersByName = new Map<string, readonly Member[]>();
  private baseType: Type | undefined;

  constructor(
    readonly library: ImportedLibrary,
    private readonly metadata: MetadataType,
  ) {
    const [namespace, path] = splitName(metadata.fullName);
    this.kind = metadata.kind;
    this.name = path.slice(path.lastIndexOf("+") + 1).replace(/`\d+$/, "");
    this.fullName = metadata.fullName;
    this.namespace = namespace;
    this.availability = metadata.availability;
    this.isObsolete = metadata.isObsolete;
    this.isExperimental = metadata.isExperimental;
    this.typeParameters = typeParametersOf(metadata.typeParameters, (reference) => this.resolve(reference));
    this.type = new Type("named", this, this.typeParameters);
    this.enum = metadata.kind === "enum" ? new EnumType(this, enumSourceOf(metadata)) : undefined;
  }

  get container(): TypeDefinition | undefined {
    const plus = this.fullName.lastIndexOf("+");
    return plus < 0 ? undefined : this.library.find(this.fullName.slice(0, plus));
  }

  get isInterpolatedStringHandler(): boolean {
    return this.metadata.isInterpolatedStringHandler;
  }

  base(): Type | undefined {
    this.baseType ??= this.metadata.base && this.resolve(this.metadata.base);
    return this.baseType;
  }

  interfaces(): readonly Type[] {
    return this.metadata.interfaces.map((reference) => this.resolve(reference));
  }

  nested(key: string): TypeDefinition | undefined {
    return this.metadata.nestedTypes.includes(key) ? this.library.find(`${this.fullName}+${key}`) : undefined;
  }

  members(name: string): readonly Member[] {
    return this.membersByName.get(name) ?? obtain(this.membersByName, name, () => this.importMembers(name));
  }

  private importMembers(name: string): readonly Member[] {
    if (this.enum) {
      const member = this.enum.member(name);
      return member ? [member] : NONE;
    }
    const members = this.metadata.members(name).map((member) => new ImportedMember(this, member));
    return members.length > 0 ? members : NONE;
  }

  private resolve(reference: TypeReference): Type {
    return this.library.resolve(reference, this.typeParameters);
  }
}

class ImportedMember implements Member {
  readonly kind: Member["kind"];
  readonly name: string;
  readonly access: Access;
  readonly isStatic: boolean;
  readonly isOverride: boolean;
  readonly isObsolete: boolean;
  readonly isExperimental: boolean;
  readonly extension: Member["extension"];
  readonly constant: ConstantValue | undefined;
  readonly declaration = undefined;
  readonly typeParameters: readonly Type[];
  readonly availability: Availability;
  private ownType: Type | undefined;
  private ownParameters: readonly Parameter[] | undefined;

  constructor(
    readonly owner: ImportedType,
    private readonly metadata: MetadataMember,
  ) {
    this.kind = metadata.kind;
    this.name = metadata.name;
    this.access = metadata.isProtected ? "protected" : "public";
    this.isStatic = metadata.isStatic;
    this.isOverride = metadata.isOverride;
    this.isObsolete = metadata.isObsolete;
    this.isExperimental = metadata.isExperimental;
    this.extension = extensionKindOf(metadata);
    this.constant = metadata.constant;
    this.availability = metadata.availability;
    this.typeParameters = typeParametersOf(metadata.typeParameters, (reference) => this.resolve(reference));
  }

  get type(): Type {
    this.ownType ??= this.resolve(this.metadata.type);
    return this.ownType;
  }

  get parameters(): readonly Parameter[] {
    this.ownParameters ??= this.metadata.parameters.map((each) => ({ ...each, type: this.resolve(each.type) }));
    return this.ownParameters;
  }

  private resolve(reference: TypeReference): Type {
    return this.owner.library.resolve(reference, this.owner.typeParameters, this.typeParameters);
  }
}

function extensionKindOf({ isStaticExtension, isExtension }: MetadataMember): Member["extension"] {
  if (isStaticExtension) return "static";
  return isExtension ? "instance" : undefined;
}

function enumSourceOf(metadata: MetadataType): EnumSource {
  return {
    underlying: () => INTEGER_TYPES.get(metadata.underlyingType ?? "") ?? INT32,
    isFlags: () => metadata.isFlags,
    members: () => metadata.memberNames().flatMap((name) => enumMemberFacts(metadata, name) ?? []),
    valueOf: ({ name }) => enumMemberValue(metadata, name),
  };
}

/** The catalog lists an enum's member once for each form that it has had in some version of the framework. */
function formsOf(type: MetadataType, name: string): MetadataMember[] {
  return type.members(name).filter((member) => member.isStatic);
}

function enumMemberFacts(type: MetadataType, name: string): EnumMemberFacts | undefined {
  const forms = formsOf(type, name);
  if (forms.length === 0) return undefined;
  const availability = forms.reduce((all, form) => all | form.availability, 0);
  return {
    name,
    isObsolete: forms.some((form) => form.isObsolete),
    isExperimental: forms.some((form) => form.isExperimental),
    availability,
  };
}

/** A value that differs between versions counts as unknown. */
function enumMemberValue(type: MetadataType, name: string): bigint | undefined {
  const [first, ...others] = formsOf(type, name).map((form) => form.constant);
  return typeof first === "bigint" && others.every((other) => other === first) ? first : undefined;
}
