import { Command, InvalidArgumentError } from "commander";
import { DEFAULT_THRESHOLDS, failures } from "../test/oracle/compare.js";
import { compareFolder, type AnswersFor } from "../test/oracle/folder.js";
import { formatComparison } from "../test/oracle/report.js";
import { parseCount, parseFolder, runCommand } from "./command.js";

interface Options {
  cache?: string;
  show: number;
  minResolved: number;
  minResolvedNotPlain: number;
}

function parsePercent(text: string): number {
  if (!/^\d+(\.\d+)?$/.test(text) || Number(text) > 100)
    throw new InvalidArgumentError("It must be a number from 0 to 100.");
  return Number(text);
}

// Loaded after Roslyn has answered, so that a broken model still leaves the cache filled.
const answersFor: AnswersFor = async (workspace) => (await import("../test/oracle/answers.js")).answersFor(workspace);

async function judge(folder: string, options: Options): Promise<void> {
  const comparison = await compareFolder(folder, answersFor, options.cache);
  console.log(formatComparison(comparison, options.show));
  const reasons = failures(comparison, { all: options.minResolved, notPlain: options.minResolvedNotPlain });
  for (const reason of reasons) console.log(`FAILED: ${reason}`);
  process.exitCode = reasons.length > 0 ? 1 : 0;
}

await runCommand(
  new Command("npm run oracle --")
    .description(
      "Compares the enum types and values that enumshift finds with the C# compiler's. Needs the .NET SDK, but no build.",
    )
    .argument("<folder>", "a folder of C# code", parseFolder)
    .option("--cache <file>", "keep the compiler's answers here, and reuse them while the folder is unchanged")
    .option("--show <count>", "samples to list of each kind", parseCount, 5)
    .option(
      "--min-resolved <percent>",
      "the least share of enum-typed expressions to resolve",
      parsePercent,
      DEFAULT_THRESHOLDS.all,
    )
    .option(
      "--min-resolved-not-plain <percent>",
      "the same for those that are not a plain Enum.Member",
      parsePercent,
      DEFAULT_THRESHOLDS.notPlain,
    )
    .action(judge),
);
