// The serializers that write enums by name and can meet a given enum. With an alias, they may write either name.
import { askAllBranches } from "../../analysis/branches.js";
import { findWords } from "../../analysis/references/words.js";
import type { Session } from "../../engine/session.js";
import type { Model } from "../../semantics/model.js";
import type { Type } from "../../semantics/types.js";
import { callParts, isLambda } from "../../syntax/expressions.js";
import type { SyntaxNode } from "../../syntax/node.js";
import type { Span } from "../../syntax/span.js";
import type { Plan } from "../plan.js";
import { manualChange } from "../reports.js";
import { projectsThatSee } from "../subject.js";
import { mayHoldEnum } from "./held-types.js";
import type { Target } from "./target.js";

/** How code sets up a serializer that writes enums by name. */
const SERIALIZERS = [
  /(?:Json|Use)?StringEnumConverter/,
  /EnumToStringConverter/,
  /(?:Has|Have)Conversion(?=\s*<\s*string\s*>)/,
  /(?<=new\s+(?:[\w.]+\.)?)(?:Xml|DataContract|NetDataContract)Serializer/,
  /SerializerBuilder/,
  /BsonType(?=\.String)/,
];
const ANY_SERIALIZER = new RegExp(`\\b(?:${SERIALIZERS.map(({ source }) => source).join("|")})`, "g");

/** The type of the property that `Property(x => x.State)` or `Properties<State>()` chooses, earlier in a chain. */
function configuredType(model: Model, call: SyntaxNode | undefined): Type | undefined {
  const parts = call && callParts(call);
  if (!parts) return undefined;
  if (!/^Propert(?:y|ies)$/.test(parts.name)) return configuredType(model, parts.receiver);
  if (parts.typeArguments[0]) return model.typeNamedBy(parts.typeArguments[0]);
  const body = parts.values.find(isLambda)?.field("body");
  const type = body && model.typeOf(body);
  return body && type?.kind === "unknown" ? entityPropertyType(model, body) : type;
}

/** Where Entity Framework is not restored, the entity of `x => x.State` is the one that the code last named. */
function entityPropertyType(model: Model, access: SyntaxNode): Type | undefined {
  const entities = [...model.view.masked.slice(0, access.start).matchAll(/\bEntity(?:TypeBuilder)?<(\w+)>/g)];
  const [entity] = model.lookup(entities.at(-1)?.[1] ?? "", access, "type").symbols;
  return entity?.kind === "type" ? entity.type.definition?.members(access.name ?? "")[0]?.type : undefined;
}

/** The type of the declaration that an attribute stands on. */
function attributedType(model: Model, attribute: SyntaxNode): Type | undefined {
  const declaration = attribute.parent?.parent;
  if (declaration?.outline?.kind === "type") return model.declaredEnum(declaration)?.type;
  const type = declaration?.field("type") ?? declaration?.child("variable_declaration")?.field("type");
  return type && model.typeNamedBy(type);
}

/** The one type that a serializer is set up for, and how to tell whether it is the enum where it cannot be resolved. */
function scopeOf(model: Model, name: SyntaxNode): { type: Type | undefined; written: string } {
  const argument = name.parent?.kind === "generic_name" ? name.parent.field("type_arguments")?.children[0] : undefined;
  if (/^Ha(?:s|ve)Conversion$/.test(name.text)) {
    return { type: configuredType(model, name.ancestor("invocation_expression")), written: "" };
  }
  if (argument) return { type: model.typeNamedBy(argument), written: argument.text };

  const attribute = name.ancestor("attribute");
  if (attribute) {
    const declaration = attribute.parent?.parent;
    const written = declaration?.field("type") ?? declaration?.child("variable_declaration")?.field("type");
    return { type: attributedType(model, attribute), written: written?.text ?? "" };
  }
  const [root] = name.text.endsWith("Serializer")
    ? (name.ancestor("object_creation_expression")?.descendants("typeof_expression") ?? [])
    : [];
  return { type: root && model.typeNamedBy(root.field("type")), written: "" };
}

/** One that is set up for no particular type meets every enum. */
function mayMeet(model: Model, name: SyntaxNode, target: Target): boolean {
  if (name.kind !== "identifier") return true;
  // A converter's own class is not where it is put to use.
  if (name.parent?.outline?.kind === "type" || name.ancestor("base_list", "using_directive")) return false;
  const { type, written } = scopeOf(model, name);
  if (!type) return true;
  if (type.withoutNull.kind === "unknown") return written === "" || findWords(written, [target.enumName]).length > 0;
  return mayHoldEnum(model, type, target);
}

function serializersIn(model: Model, targets: readonly Target[]): (Span & { target: Target })[] {
  return [...model.view.masked.matchAll(ANY_SERIALIZER)].flatMap(({ 0: word, index }) => {
    const target = targets.find((each) => mayMeet(model, model.root.nodeAt(index), each));
    return target ? { start: index, end: index + word.length, target } : [];
  });
}

/** Warns of the first such serializer in each file. One may be set up in a library that knows nothing of the enum. */
export function listSerializers({ workspace, solution }: Session, plan: Plan, targets: readonly Target[]): void {
  const projects = projectsThatSee(workspace, targets).flatMap((project) => [project, ...project.references]);
  for (const path of new Set([...new Set(projects)].flatMap(({ files }) => files))) {
    const file = solution.file(path);
    if (!file || file.text.search(ANY_SERIALIZER) < 0) continue;
    const [first] = askAllBranches(solution, file, (model) => serializersIn(model, targets));
    if (!first) continue;
    const risk = `may write ${first.target.oldName} for ${first.target.newName}, or reject the alias`;
    plan.list(path, manualChange(first, `This serializer writes enums by name, and ${risk}. Check what it stores.`));
  }
}
