import type { Fix } from "../edits/edit.js";

export type Severity = "error" | "warning" | "info";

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
