// The code that has the old member without naming it: as a number, or as the default value.
import { wholeNameOf } from "../../analysis/references/dotted-names.js";
import { Editor } from "../../edits/editor.js";
import type { SyntaxNode } from "../../syntax/node.js";
import { certainChange, manualChange } from "../reports.js";
import { type Fold, foldOf, type Merger } from "./merger.js";

function isUnset(declaration: SyntaxNode): boolean {
  const value = declaration.field("value");
  return !value || value.text === "default";
}

/** Whether the place of a type's name makes values that start as zero. */
function makesDefault(type: SyntaxNode): boolean {
  const { parent } = type;
  switch (parent?.kind) {
    case "default_expression":
    case "object_creation_expression":
      return true;
    case "array_type":
      return parent.parent?.kind === "array_creation_expression" && !parent.parent.child("initializer_expression");
    case "variable_declaration": {
      const declarators = parent.childrenOf("variable_declarator");
      const isField = parent.parent?.kind === "field_declaration" && !parent.parent.has("readonly");
      return declarators.some((each) => isUnset(each) && (isField || each.field("value")));
    }
    case "property_declaration": {
      const isSettable = /^\{[^{}=]*\b(?:set|init)\s*;\s*\}$/.test(parent.child("accessor_list")?.text ?? "");
      return isSettable && isUnset(parent) && !parent.has("required");
    }
    case "parameter":
      return parent.text.endsWith("default");
    default:
      return false;
  }
}

/** What is to be done at a name of the enum itself. */
export function foldAtTypeName(merger: Merger, name: SyntaxNode): Fold | undefined {
  const { model, target } = merger;
  const old = merger.member("old");
  if (old.value === undefined || old.enum.membersWithValue(old.value).length > 1) return undefined;
  const type = wholeNameOf(name);
  const cast = type.role === "type" && type.parent?.kind === "cast_expression" ? type.parent : undefined;
  if (cast?.field("value")?.kind === "integer_literal" && merger.sideOf(cast) === "old") {
    const edit = new Editor(model).replace(
      cast,
      `${type.text}.${merger.member("kept").declaration!.field("name")!.text}`,
    );
    return foldOf(certainChange(cast, `This is ${target.label}, and becomes ${target.newName}.`, edit), [edit]);
  }
  if (old.value !== 0n || !makesDefault(type)) return undefined;
  return foldOf(
    manualChange(type, `This starts as 0, which is ${target.label} now, and would not be ${target.newName}.`),
  );
}
