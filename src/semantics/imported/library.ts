import { obtain } from "../../collections.js";
import { frameworkCatalog } from "../../metadata/catalog.js";
import { splitName } from "../../metadata/names.js";
import type {
  Availability,
  ConstantValue,
  MetadataMember,
  MetadataType,
  MetadataTypeParameter,
  TypeLibrary,
  TypeReference,
} from "../../metadata/types.js";
import { type EnumSource, EnumType } from "../enums/enum-type.js";
import { INTEGER_TYPES } from "../integers.js";
import type { Access, Member, Parameter, TypeDefinition } from "../symbols.js";
import { arrayOf, DYNAMIC, pointerTo, Type, typeParameter, UNKNOWN } from "../types.js";

const NONE: readonly never[] = [];

/** The types of some assemblies, as symbols. Their signatures may also name the framework's types. */
export class ImportedLibrary {
  private readonly definitions = new Map<MetadataType, ImportedDefinition>();
  private readonly byFullName = new Map<string, TypeDefinition | undefined>();

  constructor(readonly types: TypeLibrary) {}

  find(fullName: string): TypeDefinition | undefined {
    return obtain(this.byFullName, fullName, () => this.findIn(...splitName(fullName)));
  }

  findIn(namespace: string, name: string): TypeDefinition | undefined {
    const type = this.types.findIn(namespace, name);
    return type && this.definitionOf(type);
  }

  extensionHolders(namespace: string, memberName: string): TypeDefinition[] {
    return this.types.extensionHolders(namespace, memberName).map((type) => this.definitionOf(type));
  }

  resolve(reference: TypeReference, ofType: readonly Type[], ofMethod: readonly Type[] = NONE): Type {
    switch (reference.kind) {
      case "named": {
        const definition = this.find(reference.name) ?? framework.find(reference.name);
        if (!definition || reference.args.length === 0) return definition?.type ?? UNKNOWN;
        return new Type(
          "named",
          definition,
          reference.args.map((arg) => this.resolve(arg, ofType, ofMethod)),
          reference.tupleNames,
        );
      }
      case "array":
        return arrayOf(this.resolve(reference.element, ofType, ofMethod), reference.rank);
      case "pointer":
        return pointerTo(this.resolve(reference.element, ofType, ofMethod));
      case "typeParameter":
        return (reference.owner === "type" ? ofType : ofMethod)[reference.index] ?? UNKNOWN;
      default:
        return reference.kind === "dynamic" ? DYNAMIC : UNKNOWN;
    }
  }

  private definitionOf(type: MetadataType): ImportedDefinition {
    return obtain(this.definitions, type, () => new ImportedDefinition(this, type));
  }
}

/** The shipped catalog. */
export const framework = new ImportedLibrary(frameworkCatalog());

function typeParametersOf(
  declared: readonly MetadataTypeParameter[],
  resolve: (reference: TypeReference) => Type,
): readonly Type[] {
  if (declared.length === 0) return NONE;
  return declared.map(({ name, variance, constraints }) =>
    typeParameter({ name, variance, constraints: () => constraints.map(resolve) }),
  );
}

class ImportedDefinition implements TypeDefinition {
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
    return (this.baseType ??= this.metadata.base && this.resolve(this.metadata.base));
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
    const members = this.enum
      ? [this.enum.member(name) ?? NONE].flat()
      : this.metadata.members(name).map((member) => new ImportedMember(this, member));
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
  readonly extension: Member["extension"];
  readonly constant: ConstantValue | undefined;
  readonly declaration = undefined;
  readonly typeParameters: readonly Type[];
  readonly availability: Availability;
  private ownType: Type | undefined;
  private ownParameters: readonly Parameter[] | undefined;

  constructor(
    readonly owner: ImportedDefinition,
    private readonly metadata: MetadataMember,
  ) {
    this.kind = metadata.kind;
    this.name = metadata.name;
    this.access = metadata.isProtected ? "protected" : "public";
    this.isStatic = metadata.isStatic;
    this.isOverride = metadata.isOverride;
    this.isObsolete = metadata.isObsolete;
    this.extension = metadata.isStaticExtension ? "static" : metadata.isExtension ? "instance" : undefined;
    this.constant = metadata.constant;
    this.availability = metadata.availability;
    this.typeParameters = typeParametersOf(metadata.typeParameters, (reference) => this.resolve(reference));
  }

  get type(): Type {
    return (this.ownType ??= this.resolve(this.metadata.type));
  }

  get parameters(): readonly Parameter[] {
    return (this.ownParameters ??= this.metadata.parameters.map((parameter) => ({
      ...parameter,
      type: this.resolve(parameter.type),
    })));
  }

  private resolve(reference: TypeReference): Type {
    return this.owner.library.resolve(reference, this.owner.typeParameters, this.typeParameters);
  }
}

/** The catalog lists a member once for each form that it has had. A value that differs between versions counts as unknown. */
function enumSourceOf(metadata: MetadataType): EnumSource {
  const formsOf = (name: string): MetadataMember[] => metadata.members(name).filter((member) => member.isStatic);
  return {
    underlying: () => INTEGER_TYPES.get(metadata.underlyingType ?? "") ?? INTEGER_TYPES.get("System.Int32")!,
    isFlags: () => metadata.isFlags,
    members: () =>
      metadata.memberNames().flatMap((name) => {
        const forms = formsOf(name);
        const availability = forms.reduce((all, form) => all | form.availability, 0);
        return forms.length > 0 ? { name, isObsolete: forms.some((form) => form.isObsolete), availability } : [];
      }),
    valueOf({ name }) {
      const [first, ...others] = formsOf(name).map((form) => form.constant);
      return typeof first === "bigint" && others.every((other) => other === first) ? first : undefined;
    },
  };
}
