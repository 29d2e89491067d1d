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
  const describe = (problems: readonly FileProblem[]): string[] =>
    problems.map(({ file, reason }) => `${file}: ${reason}`);
  const section = (label: string, texts: readonly string[], limit = MAX_LINES): string[] => {
    const shown = verbosity === "verbose" ? texts : texts.slice(0, limit);
    const rest = texts.length > shown.length ? [`and ${texts.length - shown.length} more; --verbose lists them`] : [];
    return [...shown, ...rest].map((text) => `${label} ${printable(text)}`);
  };
  return joinLines([
    ...section(colors.dim("left out:"), verbosity === "verbose" ? describe(outcome.leftOut) : []),
    ...section(colors.yellow("notice:"), verbosity === "quiet" ? [] : outcome.notices),
    ...section(colors.yellow("skipped:"), verbosity === "quiet" ? [] : describe(outcome.skipped)),
    ...section(colors.red("error:"), describe(outcome.errors)),
    ...section(colors.red("not written:"), describe(writing?.left ?? [])),
    ...section(
      colors.green("written:"),
      verbosity === "verbose" || writing?.left.length ? (writing?.written ?? []) : [],
    ),
  ]);
}
