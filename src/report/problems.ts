import type { FileProblem, Outcome } from "../engine/results.js";
import type { WriteResult } from "../engine/write.js";
import { type Colors, joinLines, printable } from "./terminal.js";

const MAX_LINES = 10;

export type Verbosity = "quiet" | "normal" | "verbose";

/** Notices, skipped files and errors. Errors are shown at every verbosity. */
export function formatProblems(
  outcome: Pick<Outcome, "leftOut" | "notices" | "skipped" | "errors">,
  writing: WriteResult | undefined,
  verbosity: Verbosity,
  colors: Colors,
): string {
  const isVerbose = verbosity === "verbose";
  const lines: string[] = [];
  const addSection = (label: string, texts: readonly string[]): void => {
    for (const text of isVerbose ? texts : abridged(texts)) lines.push(`${label} ${printable(text)}`);
  };

  if (isVerbose) addSection(colors.dim("left out:"), outcome.leftOut.map(describe));
  if (verbosity !== "quiet") {
    addSection(colors.yellow("notice:"), outcome.notices);
    addSection(colors.yellow("skipped:"), outcome.skipped.map(describe));
  }
  addSection(colors.red("error:"), outcome.errors.map(describe));
  if (writing) {
    addSection(colors.red("not written:"), writing.left.map(describe));
    if (isVerbose || writing.left.length > 0) addSection(colors.green("written:"), writing.written);
  }
  return joinLines(lines);
}

function describe({ file, reason }: FileProblem): string {
  return `${file}: ${reason}`;
}

function abridged(texts: readonly string[]): readonly string[] {
  if (texts.length <= MAX_LINES) return texts;
  return [...texts.slice(0, MAX_LINES), `and ${texts.length - MAX_LINES} more; --verbose lists them`];
}
