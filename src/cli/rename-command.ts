import type { Command } from "commander";
import { type Finding, rename, type RenameResult, UsageError, type WriteResult } from "../index.js";
import { formatFinding } from "../report/findings.js";
import { counted } from "../report/terminal.js";
import { exitCodeOf, printProblems, printReport, writeUntilInterrupted } from "./deliver.js";
import { addOutputFlags, addSourceFlags, type OutputFlags, type SourceFlags, sourceOptionsOf } from "./flags.js";
import { errorColors } from "./process.js";
import { readRenameMap } from "./rename-map.js";

interface RenameFlags extends SourceFlags, OutputFlags {
  write?: boolean;
  unsafe?: boolean;
  keepAlias?: boolean;
  map?: string;
}

/** What SARIF output lists in place of a transform. */
const RULE = { id: "rename", summary: "A place that the renaming of an enum member changes, or leaves to be checked." };
const MAX_POSSIBLE_MENTIONS = 20;

export function addRenameCommand(program: Command): void {
  const command = program
    .command("rename")
    .description("rename an enum member and every reference to it, all or none")
    .usage("<Enum.Member> <NewName> [paths...] [options]\n       enumshift rename --map <file> [paths...] [options]")
    .argument("[words...]", "the member, its new name, and the paths that may be edited (default: .)")
    .optionsGroup("What to do:")
    .option("-w, --write", "apply the rename in place")
    .option("--keep-alias", "keep the old name as an [Obsolete] alias, and make the code print the new one")
    .option("--map <file>", "many renames, one `Enum.Member NewName` a line")
    .option("--unsafe", "rename likely references too, and go on although some are left");
  addOutputFlags(addSourceFlags(command)).action(async (words: string[], flags: RenameFlags) => {
    process.exitCode = await runRename(words, flags);
  });
}

function requestOf(words: string[], { map }: RenameFlags): { renames: Record<string, string>; paths: string[] } {
  if (map !== undefined) return { renames: readRenameMap(map), paths: words };
  const [member, newName, ...paths] = words;
  if (member === undefined || newName === undefined) {
    throw new UsageError(
      "rename needs a member and its new name, or --map.",
      "For example: enumshift rename Status.Sent Shipped",
    );
  }
  return { renames: { [member]: newName }, paths };
}

/** Prints the places that the rename leaves: the first few that are merely spelled alike, then every warning. */
function printLeftPlaces({ findings, textOf }: RenameResult, { quiet, verbose }: RenameFlags): void {
  const print = (finding: Finding): void => {
    process.stderr.write(formatFinding(finding, textOf(finding.path), errorColors));
  };
  const left = findings.filter(({ isPlanned }) => !isPlanned);
  if (!quiet) {
    const mentions = left.filter(({ severity }) => severity === "info");
    const shown = verbose ? mentions : mentions.slice(0, MAX_POSSIBLE_MENTIONS);
    shown.forEach(print);
    const hidden = mentions.length - shown.length;
    if (hidden > 0) process.stderr.write(`and ${hidden} more like these; --verbose lists them\n`);
  }
  left.filter(({ severity }) => severity !== "info").forEach(print);
}

function summaryOf({ summary }: RenameResult, writing: WriteResult | undefined): string {
  const files = counted(summary.changedFiles, "file");
  const places = `${counted(summary.changedPlaces, "place")} in ${files}`;
  const toCheck = summary.leftPlaces > 0 ? ` ${counted(summary.leftPlaces, "place")} left to check by hand.` : "";
  if (!writing) return `${places} would change; nothing was written. Add --write to apply.${toCheck}`;
  if (writing.left.length > 0) return `The rename is not done: ${writing.written.length} of ${files} written.`;
  return `Changed ${places}.${toCheck}`;
}

async function runRename(words: string[], flags: RenameFlags): Promise<number> {
  const { renames, paths } = requestOf(words, flags);
  const result = await rename({
    ...sourceOptionsOf(paths, flags),
    renames,
    keepAlias: flags.keepAlias,
    unsafe: flags.unsafe,
  });
  const writing = flags.write ? await writeUntilInterrupted(result, { allOrNone: true }) : undefined;
  const notices = printReport({ ...result, transforms: [RULE] }, flags, writing);
  if (flags.format === "diff") printLeftPlaces(result, flags);
  printProblems(result, flags, writing, notices);
  if (!flags.quiet) process.stderr.write(`${errorColors.bold(summaryOf(result, writing))}\n`);
  return exitCodeOf(result, writing);
}
