import type { Edit } from "../../edits/edit.js";
import { Editor } from "../../edits/editor.js";
import type { Model } from "../../semantics/model.js";
import { memberAround } from "../../syntax/errors.js";
import { escapeName } from "../../syntax/identifiers.js";
import type { SyntaxNode } from "../../syntax/node.js";
import { namesAnonymousProperty, namesTupleElement } from "../inferred-names.js";
import type { Target } from "./target.js";

/** Whether the member around a tuple may reach one of its elements by one of these names. */
function mayUseElement(model: Model, tupleValue: SyntaxNode, names: readonly string[]): boolean {
  const member = memberAround(model.root.pieceAt(tupleValue.start));
  const scope = member?.outline?.kind === "member" ? member : model.root;
  const mayBeElement = (mention: SyntaxNode): boolean => {
    const isAccessed = mention.parent?.kind === "member_access_expression" || mention.parent?.kind === "subpattern";
    return isAccessed && mention.role === "name" && !model.symbolOf(mention);
  };
  return names.some((name) => model.mentionsOf(name, scope).some(mayBeElement));
}

/** `new { Status.Sent }` has a property `Sent`, and `(Status.Sent, 1)` an element of that name. They keep it. */
export function editsKeepingInferredName(model: Model, value: SyntaxNode, { oldName, newName }: Target): Edit[] {
  const edit = new Editor(model);
  if (namesAnonymousProperty(value)) return [edit.insertBefore(value, `${escapeName(oldName)} = `)];
  // A written name draws a warning where the target type has another, so an element gets one only if it needs it.
  const needsName = namesTupleElement(value, oldName) && mayUseElement(model, value, [oldName, newName]);
  return needsName ? [edit.insertBefore(value, `${escapeName(oldName)}: `)] : [];
}
