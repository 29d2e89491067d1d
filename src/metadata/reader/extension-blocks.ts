/**
 * C# 14 stores the members of `extension(T receiver) { … }` in a hidden nested type. Each names a marker type inside that one,
 * whose only method takes the receiver. Instance methods need none of this: they are also stored as classic extension methods.
 */
import type { MetadataMember, MetadataTypeParameter, TypeReference } from "../types.js";
import { damaged } from "./file.js";
import { isStaticRow, listMembers, type MemberRow, readMember } from "./members.js";
import { Attribute, type Module } from "./module.js";
import type { Handle } from "./schema.js";
import { readTypeParameters } from "./signatures.js";

const GROUP_PREFIX = "<G>$";
const RECEIVER_METHOD = "<Extension>$";

/** The properties and static methods in the extension blocks of a static class. */
export function* listBlockMembers(module: Module, holder: Handle): Generator<[name: string, row: MemberRow]> {
  for (const [typeName, group] of module.nestedTypes(holder)) {
    if (!typeName.startsWith(GROUP_PREFIX)) continue;
    for (const [name, rows] of listMembers(module, group)) {
      for (const row of rows) if (row.table === "Property" || isStaticRow(row)) yield [name, { ...row, group }];
    }
  }
}

/** Gives the member the form of a classic extension method: the block's type parameters and its receiver come first. */
export function readBlockMember(module: Module, name: string, row: MemberRow, group: Handle): MetadataMember {
  const markerName = module.argumentsOf(module.attributes(row), Attribute.extensionMarker)?.text();
  const marker = module.nestedTypes(group).get(markerName ?? "");
  const receiver = marker && readReceiver(module, marker);
  if (!receiver) throw damaged("an extension member has no receiver");

  const ofBlock = readTypeParameters(module, marker);
  const renumber = (type: TypeReference): TypeReference => asMethodParameters(type, ofBlock.length);
  const constrain = (parameter: MetadataTypeParameter): MetadataTypeParameter => ({
    ...parameter,
    constraints: parameter.constraints.map(renumber),
  });
  const member = readMember(module, name, row);
  return {
    ...member,
    isStatic: true,
    isExtension: true,
    ...(member.isStatic && { isStaticExtension: true }),
    type: renumber(member.type),
    parameters: [receiver, ...member.parameters].map((parameter) => ({ ...parameter, type: renumber(parameter.type) })),
    typeParameters: [...ofBlock, ...member.typeParameters].map(constrain),
  };
}

function readReceiver(module: Module, marker: Handle): MetadataMember["parameters"][number] | undefined {
  const methods = module.table("MethodDef");
  const row = module
    .table("TypeDef")
    .run(marker.row, "methods")
    .find((method) => methods.string(method, "name") === RECEIVER_METHOD);
  return row === undefined
    ? undefined
    : readMember(module, RECEIVER_METHOD, { table: "MethodDef", row, flags: 0 }).parameters[0];
}

function asMethodParameters(type: TypeReference, blockArity: number): TypeReference {
  switch (type.kind) {
    case "typeParameter":
      return { ...type, owner: "method", index: type.owner === "type" ? type.index : blockArity + type.index };
    case "named":
      return { ...type, args: type.args.map((argument) => asMethodParameters(argument, blockArity)) };
    case "array":
    case "pointer":
      return { ...type, element: asMethodParameters(type.element, blockArity) };
    default:
      return type;
  }
}
