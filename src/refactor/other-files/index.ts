// The files that are not C#. A further kind is a `FileKind` in the list below, and needs no change to any command.
import type { Session } from "../../engine/session.js";
import type { Plan } from "../plan.js";
import { certainChange, manualChange, possibleChange } from "../reports.js";
import type { Subject } from "../subject.js";
import { type FileKind, type PlacedMention, readOtherFiles, type Replacement } from "./file-kind.js";
import { mentionsInRazorMarkup } from "./razor-markup.js";
import { mentionsInResources, planKeyMerge, planKeyRenames } from "./resources/index.js";
import { TYPED_RESOURCES } from "./resources/typed-values.js";
import { SEARCHED_KINDS } from "./search/index.js";
import { shortlist } from "./search/shortlist.js";
import { XAML } from "./xaml/index.js";

const FILE_KINDS: readonly FileKind[] = [XAML, TYPED_RESOURCES, ...SEARCHED_KINDS];

function mentionsByKind(session: Session, subject: Subject): PlacedMention[] {
  const inOtherFiles = FILE_KINDS.flatMap((kind) =>
    readOtherFiles(session, kind.extensions).flatMap((file) =>
      kind.mentionsIn(file, subject, session).map((mention) => ({ ...mention, path: file.path })),
    ),
  );
  return [...inOtherFiles, ...mentionsInRazorMarkup(session.solution, subject)];
}

export function mentionsInOtherFiles(session: Session, subject: Subject): PlacedMention[] {
  return [...mentionsByKind(session, subject), ...mentionsInResources(session, subject)];
}

function messageOf({ certainty, message, more = 0 }: PlacedMention & { more?: number }, label: string): string {
  const general =
    certainty === "possible"
      ? `This may name ${label}, in a file that is not C#.`
      : `This names ${label} in a file that is not C#. Change it by hand.`;
  return `${message ?? general}${more > 0 ? ` The file has ${more} more like it.` : ""}`;
}

function planMention(
  plan: Plan,
  mention: PlacedMention,
  label: string,
  replacement: Replacement,
  keepsAlias: boolean,
): void {
  const { path, certainty, rank } = mention;
  const conflict = mention.conflictWith?.(replacement);
  if (conflict !== undefined) plan.propose(path, manualChange(mention, conflict), { isCompanion: true });
  const edits = mention.editsFor?.(replacement).map((edit) => ({ ...edit, path }));
  if (edits?.length === 0) return;
  if (edits) {
    const report = certainChange(mention, `${label} becomes ${replacement.newName}.`, edits);
    plan.propose(path, report, { compilesUnchanged: keepsAlias, isCompanion: true });
    return;
  }
  const report = (certainty === "possible" ? possibleChange : manualChange)(mention, messageOf(mention, label));
  if (certainty === "compiled" && !keepsAlias) plan.propose(path, report);
  else plan.list(path, report, rank);
}

/** Makes the other files use the new names, and lists the places where that cannot be done. */
export function planOtherFiles(
  session: Session,
  plan: Plan,
  targets: readonly (Subject & { readonly newName: string })[],
  { isMerge = false, keepsAlias = false } = {},
): void {
  for (const target of targets) {
    const { label, newName } = target;
    const { listed, leftOut } = shortlist(mentionsByKind(session, target));
    for (const mention of listed) planMention(plan, mention, label, { newName, isMerge }, keepsAlias);
    if (leftOut.length > 0) {
      const files = new Set(leftOut.map(({ path }) => path)).size;
      const where = files === 1 ? "One more file has" : `${files} more files have`;
      session.outcome.notices.push(
        `${where} text that is spelled like ${label}. enumshift uses ${label} lists it all.`,
      );
    }
    if (isMerge) planKeyMerge(session, plan, target, keepsAlias);
  }
  if (!isMerge) planKeyRenames(session, plan, targets);
}
