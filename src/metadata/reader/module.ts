import { obtain } from "../../collections.js";
import { joinName } from "../names.js";
import { Blob } from "./blob.js";
import { damaged } from "./file.js";
import { Metadata } from "./metadata.js";
import type { Handle } from "./schema.js";

/** Deeper than any real type is nested, so that a cycle in a damaged file ends. */
export const DEEPEST_NESTING = 64;

export const Attribute = {
  callerArgumentExpression: "System.Runtime.CompilerServices.CallerArgumentExpressionAttribute",
  compilerFeatureRequired: "System.Runtime.CompilerServices.CompilerFeatureRequiredAttribute",
  defaultMember: "System.Reflection.DefaultMemberAttribute",
  dynamic: "System.Runtime.CompilerServices.DynamicAttribute",
  experimental: "System.Diagnostics.CodeAnalysis.ExperimentalAttribute",
  extension: "System.Runtime.CompilerServices.ExtensionAttribute",
  extensionMarker: "System.Runtime.CompilerServices.ExtensionMarkerAttribute",
  flags: "System.FlagsAttribute",
  interpolatedStringHandler: "System.Runtime.CompilerServices.InterpolatedStringHandlerAttribute",
  isByRefLike: "System.Runtime.CompilerServices.IsByRefLikeAttribute",
  isReadOnly: "System.Runtime.CompilerServices.IsReadOnlyAttribute",
  obsolete: "System.ObsoleteAttribute",
  paramArray: "System.ParamArrayAttribute",
  paramCollection: "System.Runtime.CompilerServices.ParamCollectionAttribute",
  preserveBaseOverrides: "System.Runtime.CompilerServices.PreserveBaseOverridesAttribute",
  requiresLocation: "System.Runtime.CompilerServices.RequiresLocationAttribute",
  requiresPreviewFeatures: "System.Runtime.Versioning.RequiresPreviewFeaturesAttribute",
  tupleElementNames: "System.Runtime.CompilerServices.TupleElementNamesAttribute",
} as const;

/** Maps the full name of each attribute on a row to the offset of its arguments. */
export type Attributes = ReadonlyMap<string, number>;

export const NO_ATTRIBUTES: Attributes = new Map();

/** An assembly's tables, with the names of types and attributes worked out. */
export class Module extends Metadata {
  private readonly typeNames = new Map<number, string>();
  private readonly attributeNames = new Map<number, string>();

  blob(offset: number): Blob {
    return new Blob(this.blobHeap, offset);
  }

  /** The full metadata name of a TypeDef or TypeRef row. */
  typeName({ table, row }: Handle, depth = 0): string {
    if (table !== "TypeDef" && table !== "TypeRef") throw damaged("a type has no name");
    if (depth > DEEPEST_NESTING) throw damaged("a type is nested in itself");
    const key = table === "TypeDef" ? row : -row;
    return obtain(this.typeNames, key, () => {
      const types = this.table(table);
      const name = joinName(types.string(row, "namespace"), types.string(row, "name"));
      const enclosing = this.enclosingType({ table, row });
      return enclosing ? `${this.typeName(enclosing, depth + 1)}+${name}` : name;
    });
  }

  /** The name of a TypeDef or TypeRef row, without its namespace or the types around it. */
  simpleName({ table, row }: Handle): string {
    if (table !== "TypeDef" && table !== "TypeRef") throw damaged("a type has no name");
    return this.table(table).string(row, "name");
  }

  /** The types directly inside a type, by simple name, whatever their accessibility. */
  nestedTypes(enclosing: Handle): Map<string, Handle> {
    const nesting = this.table("NestedClass");
    const types = nesting.rowsWith("enclosing", enclosing).map((link) => nesting.handle(link, "owner"));
    return new Map(types.map((type) => [this.simpleName(type), type]));
  }

  attributes(owner: Handle): Attributes {
    const table = this.table("CustomAttribute");
    const rows = table.rowsWith("owner", owner);
    if (rows.length === 0) return NO_ATTRIBUTES;
    const attributes = new Map<string, number>();
    for (const row of rows) attributes.set(this.attributeName(row), table.number(row, "value"));
    return attributes;
  }

  /** Each use of one attribute in the assembly. */
  allAttributesNamed(name: string): Attributes[] {
    const table = this.table("CustomAttribute");
    const uses: Attributes[] = [];
    for (let row = 1; row <= table.count; row++) {
      if (this.attributeName(row) === name) uses.push(new Map([[name, table.number(row, "value")]]));
    }
    return uses;
  }

  /** The arguments of the named attribute, if it is there. */
  argumentsOf(attributes: Attributes, name: string): Blob | undefined {
    const offset = attributes.get(name);
    if (offset === undefined) return undefined;
    const blob = this.blob(offset);
    if (blob.remaining > 0 && blob.bytes(2).readUInt16LE() !== 1) throw damaged("an attribute has no prolog");
    return blob;
  }

  private attributeName(row: number): string {
    const table = this.table("CustomAttribute");
    return obtain(this.attributeNames, table.number(row, "method"), () =>
      this.declaringTypeName(table.handle(row, "method")),
    );
  }

  private enclosingType(type: Handle): Handle | undefined {
    if (type.table === "TypeRef") {
      const scope = this.table("TypeRef").handle(type.row, "scope");
      return scope.table === "TypeRef" ? scope : undefined;
    }
    const nesting = this.table("NestedClass");
    const [row] = nesting.rowsWith("owner", type);
    return row === undefined ? undefined : nesting.handle(row, "enclosing");
  }

  private declaringTypeName(method: Handle): string {
    if (method.table === "MethodDef") {
      const row = this.table("TypeDef").ownerOfRun("methods", method.row);
      return this.typeName({ table: "TypeDef", row });
    }
    const owner = this.table("MemberRef").handle(method.row, "owner");
    // No generic attribute is of interest.
    return owner.table === "TypeSpec" ? "" : this.typeName(owner);
  }
}
