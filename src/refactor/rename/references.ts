import type { Edit } from "../../edits/edit.js";
import { memberAround } from "../../syntax/errors.js";
import { isExpression } from "../../syntax/expressions.js";
import { escapeName } from "../../syntax/identifiers.js";
import type { SyntaxNode } from "../../syntax/node.js";
import { qualifierForBareName } from "./captures.js";
import { type Site, siteAt, type Tools } from "./sites.js";
import type { Target } from "./targets.js";

/** `new { Status.Sent }` has a property `Sent`, and `(Status.Sent, 1)` an element of that name. They keep it. */
function keepInferredName({ model, edit }: Tools, use: SyntaxNode, { oldName, newName }: Target): Edit[] {
  const { parent } = use;
  if (parent?.kind === "anonymous_object_creation_expression") {
    const isNamed = parent.children[parent.children.indexOf(use) - 1]?.role === "name";
    return isNamed ? [] : [edit.insertBefore(use, `${escapeName(oldName)} = `)];
  }
  const tuple = parent?.kind === "argument" && !parent.field("name") ? parent.parent : undefined;
  if (tuple?.kind !== "tuple_expression" || tuple.parent?.kind === "constant_pattern") return [];
  const isTaken = tuple.children.some(
    (other) => other !== parent && (other.field("name") ?? other.field("value"))?.name === oldName,
  );
  // A written name draws a warning where the target type has another, so it is added only where some element may be reached by it.
  const isElement = (name: SyntaxNode): boolean =>
    name.role === "name" &&
    /^(?:member_access_expression|subpattern)$/.test(name.parent?.kind ?? "") &&
    !model.symbolOf(name);
  const scope = memberAround(model.root.pieceAt(use.start));
  const isReached = [oldName, newName].some((name) =>
    model.mentionsOf(name, scope?.outline?.kind === "member" ? scope : model.root).some(isElement),
  );
  return isReached && !isTaken ? [edit.insertBefore(use, `${escapeName(oldName)}: `)] : [];
}

function renamed(
  tools: Tools,
  name: SyntaxNode,
  use: SyntaxNode,
  kind: "certain" | "likely",
  target: Target,
  all: readonly Target[],
): Site {
  const qualifier = use === name && isExpression(name) ? qualifierForBareName(tools, name, target, all) : "";
  if (qualifier === undefined)
    return siteAt(
      name,
      "stuck",
      `${target.newName} means something else here, and ${target.enumName} cannot be named.`,
    );
  const text = qualifier + escapeName(target.newName);
  const message =
    kind === "certain"
      ? `${target.toString()} becomes ${target.newName}.`
      : `This is most likely ${target.toString()}, but a base type that cannot be resolved may declare ${target.oldName} too.`;
  const inHole = text.startsWith("global::") && name.parent?.kind === "interpolation";
  return siteAt(
    name,
    kind,
    message,
    ...keepInferredName(tools, use, target),
    tools.edit.replaceRange(name, inHole ? `(${text})` : text),
  );
}

function siteOfMention(tools: Tools, name: SyntaxNode, target: Target, all: readonly Target[]): Site[] {
  const { model } = tools;
  const isAfterDot =
    name.role === "name" &&
    /^(?:member_access_expression|qualified_name|dot_member_expression)$/.test(name.parent?.kind ?? "");
  const use = isAfterDot ? name.parent! : name;
  const symbol =
    use.kind === "dot_member_expression"
      ? model.targetTypeOf(use).withoutNull.enum?.member(target.oldName)
      : model.symbolOf(name);
  if (target.is(symbol)) return [renamed(tools, name, use, "certain", target, all)];
  if (symbol || !(isAfterDot || isExpression(name))) return [siteAt(name, "unrelated")];
  const unresolved = [siteAt(name, "possible", `This cannot be resolved, and may be ${target.toString()}.`)];
  if (use.kind === "dot_member_expression") return unresolved;
  if (isAfterDot) {
    const qualifier = use.children[0]!;
    const owner = model.symbolOf(qualifier);
    // Under symbols that never go together, the enum may lack the member.
    if (owner?.kind === "type" && target.isEnum(owner.type.enum))
      return [renamed(tools, name, use, "certain", target, all)];
    if (owner || model.typeOf(qualifier).kind !== "unknown") return [siteAt(name, "unrelated")];
    const isAlias =
      qualifier.kind === "identifier" &&
      new RegExp(`\\busing\\s+${qualifier.name}\\s*=[^;]*\\b${target.enumName}\\s*;`).test(model.view.masked);
    return qualifier.name === target.enumName || isAlias ? unresolved : [siteAt(name, "possible")];
  }
  const { symbols, status } = model.lookup(target.oldName, name, name.role === "function" ? "invoked" : "value");
  if (symbols.some((each) => target.is(each)))
    return status === "resolved" ? [renamed(tools, name, use, "likely", target, all)] : unresolved;
  const mayBeImported =
    status === "unknown" && new RegExp(`\\busing\\s+static\\s[^;]*\\b${target.enumName}\\s*;`).test(model.view.masked);
  return mayBeImported ? unresolved : [siteAt(name, "possible")];
}

/** The member's declaration, and each name in the code that is spelled like it. One with no message is nothing to mention. */
export function referencesIn(tools: Tools, target: Target, all: readonly Target[]): Site[] {
  return tools.model
    .mentionsOf(target.oldName)
    .flatMap((name) => (name.kind === "ERROR" ? [] : siteOfMention(tools, name, target, all)));
}
