import { canonicalMemberOf } from "../../analysis/printed-names/canonical-names.js";
import { aliasAfter } from "../../edits/alias.js";
import type { Edit } from "../../edits/edit.js";
import type { Target } from "./target.js";

/** The edits that declare the old name anew, in each `#if` branch that declares the member. */
export function aliasEdits(target: Target): Edit[] {
  const editsByDeclaration = new Map<string, Edit[]>();
  for (const { type, model } of target.variants) {
    const member = type.member(target.oldName)?.declaration;
    if (member) editsByDeclaration.set(`${model.file.path} ${member.end}`, aliasAfter(model, member, target));
  }
  return [...editsByDeclaration.values()].flat();
}

/** A notice, if an earlier name of the member's value will be printed in place of the new one. */
export function outrankingNotice({ variants, oldName, label }: Target): string | undefined {
  const member = variants.map(({ type }) => type.member(oldName)).find(Boolean);
  if (member?.value === undefined) return undefined;
  const canonical = canonicalMemberOf(member.enum, member.value);
  if (!canonical || canonical === member) return undefined;
  return `${label} shares its value with ${canonical.name}, which comes first and is the name that is printed.`;
}
