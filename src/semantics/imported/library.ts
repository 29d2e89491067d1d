import { obtain } from "../../collections.js";
import { frameworkCatalog } from "../../metadata/catalog.js";
import { splitName } from "../../metadata/names.js";
import type { MetadataType, TypeLibrary, TypeReference } from "../../metadata/types.js";
import type { TypeDefinition } from "../symbols.js";
import { arrayOf, DYNAMIC, pointerTo, Type, UNKNOWN } from "../types.js";
import { ImportedType } from "./symbols.js";

const NONE: readonly never[] = [];

/** The types of some assemblies, as symbols. Their signatures may also name the framework's types. */
export class ImportedLibrary {
  private readonly definitions = new Map<MetadataType, ImportedType>();
  private readonly byFullName = new Map<string, TypeDefinition | undefined>();

  constructor(readonly types: TypeLibrary) {}

  find(fullName: string): TypeDefinition | undefined {
    return obtain(this.byFullName, fullName, () => this.findIn(...splitName(fullName)));
  }

  /** Takes the name as metadata spells it, with its arity. */
  findIn(namespace: string, name: string): TypeDefinition | undefined {
    const type = this.types.findIn(namespace, name);
    return type && this.definitionOf(type);
  }

  /** The static classes of a namespace that have an extension member of this name. */
  extensionHolders(namespace: string, memberName: string): TypeDefinition[] {
    return this.types.extensionHolders(namespace, memberName).map((type) => this.definitionOf(type));
  }

  /** The type in a signature. `ofType` and `ofMethod` are the type parameters that it may refer to by position. */
  resolve(reference: TypeReference, ofType: readonly Type[], ofMethod: readonly Type[] = NONE): Type {
    switch (reference.kind) {
      case "named": {
        const definition = this.find(reference.name) ?? framework.find(reference.name);
        if (!definition) return UNKNOWN;
        if (reference.args.length === 0) return definition.type;
        const args = reference.args.map((arg) => this.resolve(arg, ofType, ofMethod));
        return new Type("named", definition, args, reference.tupleNames);
      }
      case "array":
        return arrayOf(this.resolve(reference.element, ofType, ofMethod), reference.rank);
      case "pointer":
        return pointerTo(this.resolve(reference.element, ofType, ofMethod));
      case "typeParameter": {
        const parameters = reference.owner === "type" ? ofType : ofMethod;
        return parameters[reference.index] ?? UNKNOWN;
      }
      case "dynamic":
        return DYNAMIC;
      default:
        return UNKNOWN;
    }
  }

  private definitionOf(type: MetadataType): ImportedType {
    return obtain(this.definitions, type, () => new ImportedType(this, type));
  }
}

/** The types of .NET itself, from the shipped catalog. */
export const framework = new ImportedLibrary(frameworkCatalog());
