import type { Subject } from "../../semantics/clues/marks.js";

/** Something that a statement or declaration must hold for a transform to find anything in it. All given fields must hold. */
export interface Need {
  involves?: Subject;
}
