// An enum's own members come before its extension members, so a new name can take the place of one of those.
import type { Report } from "../../engine/transform.js";
import type { Model } from "../../semantics/model.js";
import type { SyntaxNode } from "../../syntax/node.js";
import { manualChange } from "../reports.js";
import type { Target } from "./target.js";

/** Whether a name is looked up in the target's enum: after the type or one of its values, or in a property pattern. */
function isLookedUpInEnum(model: Model, name: SyntaxNode, target: Target): boolean {
  const { parent, role } = name;
  if (role !== "name" || !parent) return false;
  if (parent.kind === "subpattern") {
    const symbol = model.symbolOf(name);
    const extended = symbol && "owner" in symbol && symbol.extension ? symbol.parameters[0]?.type : undefined;
    return target.isEnum(extended?.enum);
  }
  // A call passes over a member that cannot be called, and still finds the extension.
  const receiver =
    parent.kind === "member_access_expression" && parent.role !== "function" && parent.field("expression");
  if (!receiver) return false;
  const symbol = model.symbolOf(receiver);
  if (symbol?.kind === "type") return target.isEnum(symbol.type.enum);
  return target.isEnum(parent.operator === "?." ? model.nullableEnumOf(receiver) : model.enumOf(receiver));
}

/** For a name that is spelled like the new one. */
export function reportHiddenExtension(model: Model, name: SyntaxNode, target: Target): Report | undefined {
  if (!isLookedUpInEnum(model, name, target) || model.symbolOf(name)?.kind === "enumMember") return undefined;
  const { label, newName } = target;
  return manualChange(name, `The renamed ${label} would take the place of the extension member ${newName} here.`);
}
