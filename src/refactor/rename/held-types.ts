import type { Model } from "../../semantics/model.js";
import type { TypeDefinition } from "../../semantics/symbols.js";
import type { Type } from "../../semantics/types.js";
import { attributesNamed, parametersOf } from "../../syntax/expressions.js";
import type { SyntaxNode } from "../../syntax/node.js";
import type { Subject } from "../subject.js";

/** The types of a declaration's data, its base types, and the types that its attributes tell a serializer of. */
function typesWrittenIn(declaration: SyntaxNode): SyntaxNode[] {
  const members = [...parametersOf(declaration), ...(declaration.field("body")?.children ?? [])];
  const data = members.flatMap((member) => {
    if (member.kind === "field_declaration") return member.child("variable_declaration") ?? [];
    return member.kind === "property_declaration" || member.kind === "parameter" ? member : [];
  });
  const included = ["XmlInclude", "KnownType"].flatMap((name) => attributesNamed(declaration, name));
  const typeofs = included.flatMap((attribute) => [...attribute.descendants("typeof_expression")]);
  const bases = declaration.child("base_list")?.children ?? [];
  return [...[...data, ...typeofs].flatMap((node) => node.field("type") ?? []), ...bases];
}

/** Whether a value of a type may be the subject's enum, or have one among its data at any depth. */
export function mayHoldEnum(model: Model, type: Type, subject: Subject, seen = new Set<TypeDefinition>()): boolean {
  if (subject.isEnum(type.enum) || type.parameter) return true;
  if (type.is("System.Object") || type.is("System.Enum")) return true;
  if (type.args.some((part) => mayHoldEnum(model, part, subject, seen))) return true;

  const { definition } = type;
  if (!definition || definition.kind === "enum" || seen.has(definition)) return false;
  seen.add(definition);
  return definition.declarations.some((declaration) => {
    const home = model.modelOf(declaration, definition);
    const held = typesWrittenIn(declaration).map((syntax) => home.typeNamedBy(syntax));
    // What a type parameter of its own stands for was among the arguments above.
    return held.some((each) => !each.parameter && mayHoldEnum(home, each, subject, seen));
  });
}
