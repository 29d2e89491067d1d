import { type Command, Option } from "commander";
import { listUses, type UsesResult } from "../index.js";
import { formatGithub } from "../report/github.js";
import { formatMsbuild } from "../report/msbuild.js";
import { formatSarif } from "../report/sarif.js";
import { describeUses, formatUses, formatUsesJson, usesAsReport } from "../report/uses.js";
import { exitCodeOf, printProblems } from "./deliver.js";
import { addSourceFlags, type OutputFlags, type SourceFlags, sourceOptionsOf } from "./flags.js";
import { colorsOfOutput, type OutputFile, outputOption, writeOutput } from "./output.js";
import { errorColors, version } from "./process.js";

const asTable = (result: UsesResult, flags: OutputFile): string => formatUses(result, colorsOfOutput(flags));

/** `diff` is the other commands' name for the format that people read, and is taken here too. */
const FORMATTERS = {
  table: asTable,
  diff: asTable,
  json: formatUsesJson,
  sarif: (result: UsesResult): string => formatSarif(usesAsReport(result), version),
  github: (result: UsesResult): string => formatGithub(usesAsReport(result)),
  msbuild: (result: UsesResult): string => formatMsbuild(usesAsReport(result)),
};

type UsesFlags = SourceFlags & Omit<OutputFlags, "format"> & { format: keyof typeof FORMATTERS };

export function addUsesCommand(program: Command): void {
  const command = program
    .command("uses")
    .description("list the uses of an enum or a member, with a count for each member")
    .usage("<Enum>[.<Member>] [paths...] [options]")
    .argument("<name>", "the enum or the member")
    .argument("[paths...]", "where to list uses (default: the whole solution)");
  addSourceFlags(command)
    .optionsGroup("Output:")
    .addOption(
      new Option("--format <name>", "what to print on stdout").choices(Object.keys(FORMATTERS)).default("table"),
    )
    .addOption(outputOption())
    .option("-q, --quiet", "print no summary or notices")
    .addOption(new Option("-v, --verbose", "list every file that was skipped or left out").conflicts("quiet"))
    .action(printUses);
}

async function printUses(name: string, paths: string[], flags: UsesFlags): Promise<void> {
  const result = await listUses({ ...sourceOptionsOf(paths, flags), name });
  writeOutput(FORMATTERS[flags.format](result, flags), flags);
  printProblems(result, flags, undefined);
  if (!flags.quiet) process.stderr.write(`${errorColors.bold(describeUses(result))}\n`);
  process.exitCode = exitCodeOf(result, undefined);
}
