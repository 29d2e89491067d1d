import type { Edit } from "../../edits/edit.js";
import { isSourceFile } from "../../paths.js";
import { declarationAt } from "../../semantics/lookup/names.js";
import type { Solution } from "../../semantics/solution.js";
import { memberAround } from "../../syntax/errors.js";
import type { View } from "../../syntax/view.js";

const USING_DIRECTIVE = /^\s*using [^;=]+;\s*$/;

/** Whether an edit can change what names in other files mean. Bodies, initializers and a file's own imports cannot. */
export function reachesOtherFiles(edit: Edit, solution: Solution): boolean {
  const file = isSourceFile(edit.path) ? solution.file(edit.path) : undefined;
  if (!file) return true;
  const addedAndRemoved = edit.text + file.text.slice(edit.start, edit.end);
  if (USING_DIRECTIVE.test(addedAndRemoved)) return false;
  return !file.views().some((view) => isInsideBody(edit, view));
}

/** Whether an edit lies in a member's body or initializer. The value of a constant is part of its declaration. */
function isInsideBody({ start, end }: Edit, { root, code, masked }: View): boolean {
  const member = memberAround(declarationAt(root, start));
  if (!member || member.outline?.kind === "type" || end >= member.end) return false;
  const headerEnd = member.outline?.kind === "statement" ? member.start : code.find("{=", member.start, member.end);
  return start > headerEnd && !/\bconst\b/.test(masked.slice(member.start, headerEnd));
}
