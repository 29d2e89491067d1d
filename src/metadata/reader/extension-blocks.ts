/**
 * C# 14 stores the members of `extension(T receiver) { … }` in a hidden nested type, the grouping type. An attribute
 * on each member names a marker type inside that one, whose only method takes the receiver. Instance methods are not
 * read from there, as they are also stored as classic extension methods.
 */
import type { MetadataMember, MetadataParameter, MetadataTypeParameter, TypeReference } from "../types.js";
import { damaged } from "./file.js";
import { isStaticMember } from "./flags.js";
import { listMembers, type MemberRow } from "./member-rows.js";
import { readMember } from "./members.js";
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
      for (const row of rows) {
        if (row.table === "Property" || isStaticMember(row.flags)) yield [name, { ...row, group }];
      }
    }
  }
}

/** Reads a member in the form of a classic extension method: the block's type parameters and receiver come first. */
export function readBlockMember(module: Module, name: string, row: MemberRow, group: Handle): MetadataMember {
  const markerName = module.argumentsOf(module.attributes(row), Attribute.extensionMarker)?.text();
  const marker = module.nestedTypes(group).get(markerName ?? "");
  const receiver = marker && readReceiver(module, marker);
  if (!receiver) throw damaged("an extension member has no receiver");

  const blockTypeParameters = readTypeParameters(module, marker);
  const renumber = (type: TypeReference): TypeReference => asMethodParameters(type, blockTypeParameters.length);
  const renumberConstraints = (parameter: MetadataTypeParameter): MetadataTypeParameter => ({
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
    typeParameters: [...blockTypeParameters, ...member.typeParameters].map(renumberConstraints),
  };
}

function readReceiver(module: Module, marker: Handle): MetadataParameter | undefined {
  const methods = module.table("MethodDef");
  const rows = module.table("TypeDef").run(marker.row, "methods");
  const row = rows.find((method) => methods.string(method, "name") === RECEIVER_METHOD);
  if (row === undefined) return undefined;
  return readMember(module, RECEIVER_METHOD, { table: "MethodDef", row, flags: 0 }).parameters[0];
}

/** Makes the block's type parameters the method's first ones, and moves the method's own up behind them. */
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
