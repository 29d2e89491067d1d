import type { TextEdit } from "../../edits/text-edits.js";
import type { Session } from "../../engine/session.js";
import type { Span } from "../../syntax/span.js";
import type { Subject } from "../subject.js";

/** A file that no project compiles as C#. */
export interface OtherFile {
  readonly path: string;
  readonly text: string;
}

/** What a refactor makes of its subject. */
export interface Replacement {
  /** Without the `@` that a keyword needs in C#. */
  readonly newName: string;
  /** Whether `newName` is a member that exists already, and stays. */
  readonly isMerge: boolean;
}

/** A place in such a file that names an enum or a member, or may do so. */
export interface Mention extends Span {
  /**
   * - `compiled`: it names the subject, and the build breaks if it is left behind.
   * - `certain`: it names the subject.
   * - `possible`: it is spelled so.
   */
  readonly certainty: "compiled" | "certain" | "possible";
  /** What to tell the user, if the place is left to them. */
  readonly message?: string;
  /** Set on what a search found by its spelling alone. Such places are listed best first, and many are folded. */
  readonly rank?: Rank;
  /** The edits that make it name something else, which may be none. Without them, the place is left to the user. */
  readonly editsFor?: (replacement: Replacement) => readonly TextEdit[];
  /** Why a replacement would change what the file means, if it would. */
  readonly conflictWith?: (replacement: Replacement) => string | undefined;
}

/** How much speaks for a place, from most to least. */
export const Rank = { twin: 0, qualified: 1, inContext: 2, sameCase: 3, otherCase: 4 } as const;
export type Rank = (typeof Rank)[keyof typeof Rank];

export type PlacedMention = Mention & { readonly path: string };

/** How one kind of file names enums. */
export interface FileKind {
  readonly extensions: readonly string[];
  mentionsIn(file: OtherFile, subject: Subject, session: Session): Mention[];
}

/** The files with these extensions that no project compiles as C#, with the edits made so far. */
export function readOtherFiles({ workspace, overlay }: Session, extensions: readonly string[]): OtherFile[] {
  const paths = workspace.otherFiles(extensions).filter((path) => workspace.projectsOf(path).length === 0);
  return paths.map((path) => {
    const content = workspace.read(path);
    return { path, text: content.ok ? overlay.textOf(path)! : (content.brokenText ?? "") };
  });
}
