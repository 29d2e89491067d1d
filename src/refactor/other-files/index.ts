// The files that are not C#. A further kind is a `FileKind` in the list below, and needs no change to any command.
import type { Session } from "../../engine/session.js";
import type { Report } from "../../engine/transform.js";
import type { Plan } from "../plan.js";
import { certainChange, manualChange, possibleChange } from "../reports.js";
import type { Subject } from "../subject.js";
import type { FileKind, Mention } from "./file-kind.js";
import { JSON_DATA, MARKUP, OTHER_LANGUAGES } from "./plain-words.js";
import { mentionsInRazorMarkup } from "./razor-markup.js";

const FILE_KINDS: readonly FileKind[] = [MARKUP, OTHER_LANGUAGES, JSON_DATA];

export type PlacedMention = Mention & { readonly path: string };

export function mentionsInOtherFiles(session: Session, subject: Subject): PlacedMention[] {
  const { workspace, overlay } = session;
  const inOtherFiles = FILE_KINDS.flatMap((kind) => {
    const paths = workspace.otherFiles(kind.extensions).filter((path) => workspace.projectsOf(path).length === 0);
    return paths.flatMap((path) => {
      const mentions = kind.mentionsIn({ path, text: overlay.textOf(path) ?? "" }, subject, session);
      return mentions.map((mention) => ({ ...mention, path }));
    });
  });
  return [...inOtherFiles, ...mentionsInRazorMarkup(session.solution, subject)];
}

function reportMention(mention: PlacedMention, { label }: Subject, newName: string): Report {
  const { path, certainty, editsFor } = mention;
  if (certainty === "possible") return possibleChange(mention, `This may name ${label}, in a file that is not C#.`);
  const edits = editsFor?.(newName).map((edit) => ({ ...edit, path }));
  if (edits) return certainChange(mention, `${label} becomes ${newName}.`, edits);
  return manualChange(mention, `This names ${label} in a file that is not C#. Change it by hand.`);
}

/** Makes the other files name `newName` in place of the subject, and lists the places where that cannot be done. */
export function planOtherFiles(
  session: Session,
  plan: Plan,
  subject: Subject,
  { newName, keepsAlias = false }: { newName: string; keepsAlias?: boolean },
): void {
  for (const mention of mentionsInOtherFiles(session, subject)) {
    const compilesUnchanged = keepsAlias || mention.certainty !== "compiled";
    plan.propose(mention.path, reportMention(mention, subject, newName), { compilesUnchanged });
  }
}
