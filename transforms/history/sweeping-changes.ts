// A change that was made to many members alike is one decision, and gets one finding.
import { aliasAfter, type Context, type EnumMember } from "../../src/authoring.js";
import { commaList } from "../lists.js";
import { exposureOf } from "./exposure.js";
import { anyStoredName, storedNameChange } from "./stored-names.js";

const MIN_RECASED = 5;
const MIN_STRIPPED = 3;

/** A member and what it was, under the same name or another. */
export interface Renaming {
  readonly old: EnumMember;
  readonly member: EnumMember;
}

/** Gives the members that it has reported. */
export function reportSweepingChanges(context: Context, renamings: readonly Renaming[]): Set<Renaming> {
  const reported: Renaming[] = [];
  const recased = renamings.filter((each) => differsInCaseOnly(each) && !anyStoredName(each.member));
  if (recased.length >= MIN_RECASED) {
    reportRecased(context, recased);
    reported.push(...recased);
  }
  const stripped = renamings.filter(lostItsAttribute);
  if (stripped.length >= MIN_STRIPPED) {
    reportStripped(context, stripped);
    reported.push(...stripped);
  }
  return new Set(reported);
}

export function differsInCaseOnly({ old, member }: Renaming): boolean {
  return !member.enum.member(old.name) && old.name.toLowerCase() === member.name.toLowerCase();
}

function lostItsAttribute({ old, member }: Renaming): boolean {
  return old.name === member.name && !anyStoredName(member) && storedNameChange(old, member) !== undefined;
}

function reportRecased({ model, report }: Context, recased: readonly Renaming[]): void {
  const { enum: type, declaration } = recased[0]!.member;
  const at = declaration?.field("name");
  if (!at) return;
  const { severity, evidence } = exposureOf(model, type, "names");
  const names = commaList(recased.map(({ old, member }) => `${old.name} to ${member.name}`));
  const fact = `${type.name} changed the casing of ${names}, so the old names parse only where case is ignored.`;
  const edits = recased.flatMap(({ old, member }) =>
    member.declaration ? aliasAfter(model, member.declaration, { oldName: old.name, newName: member.name }) : [],
  );
  report({
    at,
    severity,
    message: `${fact} ${evidence} The fix keeps them as obsolete aliases, and is unsafe because the change may be meant.`,
    fix: { safety: "unsafe", edits },
  });
}

function reportStripped({ model, report }: Context, stripped: readonly Renaming[]): void {
  const { enum: type, declaration } = stripped[0]!.member;
  const at = declaration?.field("name");
  if (!at) return;
  const { severity, evidence } = exposureOf(model, type, "names");
  const names = commaList(stripped.map(({ old }) => `"${anyStoredName(old)}"`));
  const fact = `${type.name} lost the serialized names ${names}, so stored text with them may no longer be read.`;
  report({ at, severity, message: `${fact} ${evidence}` });
}
