/** The metadata tables in the order of their numbers (ECMA-335 II.22). */
export const TABLES = [
  "Module",
  "TypeRef",
  "TypeDef",
  "FieldPtr",
  "Field",
  "MethodPtr",
  "MethodDef",
  "ParamPtr",
  "Param",
  "InterfaceImpl",
  "MemberRef",
  "Constant",
  "CustomAttribute",
  "FieldMarshal",
  "DeclSecurity",
  "ClassLayout",
  "FieldLayout",
  "StandAloneSig",
  "EventMap",
  "EventPtr",
  "Event",
  "PropertyMap",
  "PropertyPtr",
  "Property",
  "MethodSemantics",
  "MethodImpl",
  "ModuleRef",
  "TypeSpec",
  "ImplMap",
  "FieldRva",
  "EncLog",
  "EncMap",
  "Assembly",
  "AssemblyProcessor",
  "AssemblyOs",
  "AssemblyRef",
  "AssemblyRefProcessor",
  "AssemblyRefOs",
  "File",
  "ExportedType",
  "ManifestResource",
  "NestedClass",
  "GenericParam",
  "MethodSpec",
  "GenericParamConstraint",
] as const;

export type TableName = (typeof TABLES)[number];

/** The tables that a coded index can point into, in the order of their tags (II.24.2.6). */
export type Coding = readonly (TableName | undefined)[];

export const TYPE_DEF_OR_REF: Coding = ["TypeDef", "TypeRef", "TypeSpec"];
const HAS_CONSTANT: Coding = ["Field", "Param", "Property"];
const HAS_ATTRIBUTE: Coding = [
  "MethodDef",
  "Field",
  "TypeRef",
  "TypeDef",
  "Param",
  "InterfaceImpl",
  "MemberRef",
  "Module",
  "DeclSecurity",
  "Property",
  "Event",
  "StandAloneSig",
  "ModuleRef",
  "TypeSpec",
  "Assembly",
  "AssemblyRef",
  "File",
  "ExportedType",
  "ManifestResource",
  "GenericParam",
  "GenericParamConstraint",
  "MethodSpec",
];
const MEMBER_PARENT: Coding = ["TypeDef", "TypeRef", "ModuleRef", "MethodDef", "TypeSpec"];
const METHOD_DEF_OR_REF: Coding = ["MethodDef", "MemberRef"];
const IMPLEMENTATION: Coding = ["File", "AssemblyRef", "ExportedType"];
const ATTRIBUTE_CONSTRUCTOR: Coding = [undefined, undefined, "MethodDef", "MemberRef", undefined];

/** A width in bytes, an index into a heap, or an index into one or more tables. */
export type ColumnType = 2 | 4 | "string" | "guid" | "blob" | Coding;

export const COLUMNS = {
  Module: { generation: 2, name: "string", id: "guid", encId: "guid", encBaseId: "guid" },
  TypeRef: { scope: ["Module", "ModuleRef", "AssemblyRef", "TypeRef"], name: "string", namespace: "string" },
  TypeDef: {
    flags: 4,
    name: "string",
    namespace: "string",
    base: TYPE_DEF_OR_REF,
    fields: ["Field"],
    methods: ["MethodDef"],
  },
  FieldPtr: { field: ["Field"] },
  Field: { flags: 2, name: "string", signature: "blob" },
  MethodPtr: { method: ["MethodDef"] },
  MethodDef: { address: 4, implementation: 2, flags: 2, name: "string", signature: "blob", parameters: ["Param"] },
  ParamPtr: { parameter: ["Param"] },
  Param: { flags: 2, position: 2, name: "string" },
  InterfaceImpl: { owner: ["TypeDef"], type: TYPE_DEF_OR_REF },
  MemberRef: { owner: MEMBER_PARENT, name: "string", signature: "blob" },
  Constant: { type: 2, owner: HAS_CONSTANT, value: "blob" },
  CustomAttribute: { owner: HAS_ATTRIBUTE, method: ATTRIBUTE_CONSTRUCTOR, value: "blob" },
  FieldMarshal: { owner: ["Field", "Param"], nativeType: "blob" },
  DeclSecurity: { action: 2, owner: ["TypeDef", "MethodDef", "Assembly"], permissions: "blob" },
  ClassLayout: { packing: 2, size: 4, owner: ["TypeDef"] },
  FieldLayout: { offset: 4, owner: ["Field"] },
  StandAloneSig: { signature: "blob" },
  EventMap: { type: ["TypeDef"], events: ["Event"] },
  EventPtr: { event: ["Event"] },
  Event: { flags: 2, name: "string", type: TYPE_DEF_OR_REF },
  PropertyMap: { type: ["TypeDef"], properties: ["Property"] },
  PropertyPtr: { property: ["Property"] },
  Property: { flags: 2, name: "string", signature: "blob" },
  MethodSemantics: { role: 2, method: ["MethodDef"], owner: ["Event", "Property"] },
  MethodImpl: { owner: ["TypeDef"], body: METHOD_DEF_OR_REF, declaration: METHOD_DEF_OR_REF },
  ModuleRef: { name: "string" },
  TypeSpec: { signature: "blob" },
  ImplMap: { flags: 2, owner: ["Field", "MethodDef"], name: "string", scope: ["ModuleRef"] },
  FieldRva: { address: 4, owner: ["Field"] },
  EncLog: { token: 4, operation: 4 },
  EncMap: { token: 4 },
  Assembly: { algorithm: 4, majorMinor: 4, buildRevision: 4, flags: 4, key: "blob", name: "string", culture: "string" },
  AssemblyProcessor: { processor: 4 },
  AssemblyOs: { platform: 4, major: 4, minor: 4 },
  AssemblyRef: {
    majorMinor: 4,
    buildRevision: 4,
    flags: 4,
    key: "blob",
    name: "string",
    culture: "string",
    hash: "blob",
  },
  AssemblyRefProcessor: { processor: 4, assembly: ["AssemblyRef"] },
  AssemblyRefOs: { platform: 4, major: 4, minor: 4, assembly: ["AssemblyRef"] },
  File: { flags: 4, name: "string", hash: "blob" },
  ExportedType: { flags: 4, hint: 4, name: "string", namespace: "string", implementation: IMPLEMENTATION },
  ManifestResource: { offset: 4, flags: 4, name: "string", implementation: IMPLEMENTATION },
  NestedClass: { owner: ["TypeDef"], enclosing: ["TypeDef"] },
  GenericParam: { position: 2, flags: 2, owner: ["TypeDef", "MethodDef"], name: "string" },
  MethodSpec: { method: METHOD_DEF_OR_REF, instantiation: "blob" },
  GenericParamConstraint: { owner: ["GenericParam"], type: TYPE_DEF_OR_REF },
} as const satisfies Record<TableName, Record<string, ColumnType>>;

/** The column that the standard has a table sorted by is always called `owner` above. */
export const SORT_KEY = "owner";

export type ColumnName<Name extends TableName> = keyof (typeof COLUMNS)[Name] & string;

/** A row of some table. Rows count from 1, and 0 stands for none. */
export interface Handle {
  table: TableName;
  row: number;
}

export function tagBits(coding: Coding): number {
  return 32 - Math.clz32(coding.length - 1);
}
