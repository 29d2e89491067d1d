import type { MetadataMember, MetadataType, TypeReference } from "../../src/metadata/types.js";

/** A type without namespaces or arities. `!0` is a type's parameter, and `!!0` a method's. */
export function spellType(type: TypeReference): string {
  switch (type.kind) {
    case "named": {
      const name = type.name.replace(/^.*\.|`\d+/g, "");
      const names = type.tupleNames ? `(${type.tupleNames.join()})` : "";
      return type.args.length === 0 ? name : `${name}<${type.args.map(spellType).join(", ")}>${names}`;
    }
    case "array":
      return `${spellType(type.element)}[${",".repeat(type.rank - 1)}]`;
    case "pointer":
      return `${spellType(type.element)}*`;
    case "typeParameter":
      return `${type.owner === "type" ? "!" : "!!"}${type.index}`;
    default:
      return type.kind;
  }
}

export function spellMember(member: MetadataMember): string {
  const parameters = member.parameters.map(({ passing, isParams, type, name, isOptional }) =>
    [isParams && "params", passing !== "value" && passing, spellType(type), name, isOptional && "= ?"]
      .filter(Boolean)
      .join(" "),
  );
  const generics =
    member.typeParameters.length > 0 ? `<${member.typeParameters.map(({ name }) => name).join(", ")}>` : "";
  const list = member.kind === "method" || parameters.length > 0 ? `(${parameters.join(", ")})` : "";
  return `${member.kind} ${spellType(member.type)} ${member.name}${generics}${list}`;
}

export function allMembers(type: MetadataType): MetadataMember[] {
  return type.memberNames().flatMap((name) => type.members(name));
}

export function constantsOf(type: MetadataType) {
  return allMembers(type).flatMap(({ name, constant }) => (constant === undefined ? [] : [[name, constant] as const]));
}
