import { type Command, Option } from "commander";
import { listEnums } from "../index.js";
import { formatInventory, formatInventoryJson } from "../report/inventory.js";
import { formatProblems } from "../report/problems.js";
import { counted } from "../report/terminal.js";
import {
  addScopeFlags,
  addSourceFlags,
  type OutputFlags,
  type ScopeFlags,
  type SourceFlags,
  sourceOptionsOf,
  verbosityOf,
} from "./flags.js";
import { colorsOfOutput, outputOption, writeOutput } from "./output.js";
import { errorColors, EXIT } from "./process.js";

type EnumsFlags = SourceFlags & ScopeFlags & Omit<OutputFlags, "format"> & { format: "table" | "json" };

export function addEnumsCommand(program: Command): void {
  const command = program
    .command("enums")
    .description("list every enum with its values, aliases and gaps")
    .argument("[paths...]", "files, folders, globs, projects or solutions (default: .)");
  addScopeFlags(addSourceFlags(command))
    .optionsGroup("Output:")
    .addOption(new Option("--format <name>", "what to print on stdout").choices(["table", "json"]).default("table"))
    .addOption(outputOption())
    .option("-q, --quiet", "print no summary or notices")
    .addOption(new Option("-v, --verbose", "list every file that was skipped or left out").conflicts("quiet"))
    .action(async (paths: string[], flags: EnumsFlags) => {
      process.exitCode = await printEnums(paths, flags);
    });
}

async function printEnums(paths: string[], flags: EnumsFlags): Promise<number> {
  const inventory = await listEnums({ ...sourceOptionsOf(paths, flags), staged: flags.staged, enums: flags.enum });
  const output =
    flags.format === "json" ? formatInventoryJson(inventory) : formatInventory(inventory, colorsOfOutput(flags));
  writeOutput(output, flags);
  process.stderr.write(formatProblems(inventory, undefined, verbosityOf(flags), errorColors));
  const summary = `${counted(inventory.enums.length, "enum")}.`;
  if (!flags.quiet) process.stderr.write(`${errorColors.bold(summary)}\n`);
  return inventory.errors.length > 0 ? EXIT.failed : EXIT.ran;
}
