export type Severity = "error" | "warning" | "info";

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

/** A finding as the analysis gives it: plain data that can cross to another thread. */
export interface Detection {
  transform: string;
  start: number;
  end: number;
  severity: Severity;
  message: string;
  fix: Fix | undefined;
}

export interface FileAnalysis {
  /** In the order of their positions. */
  detections: Detection[];
  /** Why the whole file was left out. */
  skipped?: string;
  /** Why some members were left out. */
  notices: string[];
  /** Set where a transform threw; there are then no detections. */
  failure?: { transform: string; message: string; stack: string };
}
