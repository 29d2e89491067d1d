/** `safe` keeps behaviour and needs no judgement. `unsafe` compiles, but changes behaviour or guesses at intent. */
export type Safety = "safe" | "unsafe";

/** Replaces a range of a file's text. Offsets count UTF-16 code units. */
export interface Edit {
  path: string;
  start: number;
  end: number;
  text: string;
  /** Several fixes may each bring this very edit (an import, a helper); it is then made once. */
  isShared?: boolean;
}

export interface NewFile {
  path: string;
  text: string;
}

/** Edits that apply together or not at all. Several fixes may each bring the same new file. */
export interface Fix {
  safety: Safety;
  edits: readonly Edit[];
  newFiles?: readonly NewFile[];
}

/** Edits and new files, in lists nested as deep as is handy. */
export type Change = Edit | NewFile | readonly Change[];

export function flattenChange(change: Change): (Edit | NewFile)[] {
  return Array.isArray(change) ? change.flatMap(flattenChange) : [change as Edit | NewFile];
}
