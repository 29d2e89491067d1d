import type { TextEdit } from "../../edits/text-edits.js";
import type { Session } from "../../engine/session.js";
import type { Span } from "../../syntax/span.js";
import type { Subject } from "../subject.js";

/** A file that no project compiles as C#. */
export interface OtherFile {
  readonly path: string;
  readonly text: string;
}

/** A place in such a file that names an enum or a member, or may do so. */
export interface Mention extends Span {
  /**
   * - `compiled`: it names the subject, and the build breaks if it is left behind.
   * - `certain`: it names the subject.
   * - `possible`: it is spelled so.
   */
  readonly certainty: "compiled" | "certain" | "possible";
  /** The edits that make it name something else. Without them, the place is left to the user. */
  readonly editsFor?: (newName: string) => readonly TextEdit[];
}

/** How one kind of file names enums. `rename`, `merge` and `uses` know such files through this alone. */
export interface FileKind {
  readonly extensions: readonly string[];
  mentionsIn(file: OtherFile, subject: Subject, session: Session): Mention[];
}
