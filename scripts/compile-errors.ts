import { Command } from "commander";
import { UsageError } from "../src/errors.js";
import { addedErrors, compareIl, errorsOf, lostProjects, type ProjectError } from "../test/oracle/builds.js";
import { buildFolder } from "../test/oracle/folder.js";
import type { Build } from "../test/oracle/types.js";
import { parseCount, parseFolder, runCommand } from "./command.js";

interface Options {
  cache?: string;
  define: string[];
  il?: boolean;
  show: number;
}

async function check(beforeFolder: string, afterFolder: string | undefined, options: Options): Promise<void> {
  if (beforeFolder === afterFolder)
    throw new UsageError(`Both folders are ${beforeFolder}.`, "Rewrite a copy, and keep the original.");
  const mode = options.il ? "il" : "errors";
  const before = await buildFolder(beforeFolder, mode, { cache: options.cache, defines: options.define });
  if (!afterFolder) {
    printErrors(errorsOf(before), options.show);
    for (const { project, errors } of before) console.log(`${String(errors.length).padStart(7)} errors  ${project}`);
    return;
  }

  const after = await buildFolder(afterFolder, mode, { defines: options.define });
  const [added, lost] = [addedErrors(before, after), lostProjects(before, after)];
  printErrors(added, options.show);
  for (const project of lost) console.log(`${project} is missing from ${afterFolder}`);
  console.log(`Errors: ${errorsOf(before).length} before, ${errorsOf(after).length} after, ${added.length} added.`);
  const isIlFine = !options.il || checkIl(before, after);
  process.exitCode = added.length === 0 && lost.length === 0 && isIlFine ? 0 : 1;
}

function printErrors(errors: ProjectError[], show: number): void {
  for (const { project, file, line, id, message } of errors.slice(0, show))
    console.log(`${file}:${line}: ${id}: ${message} [${project}]`);
  if (errors.length > show) console.log(`… and ${errors.length - show} more`);
}

/** Passes only if something was compared. */
function checkIl(before: Build[], after: Build[]): boolean {
  const verdicts = compareIl(before, after);
  for (const { project, verdict } of verdicts) console.log(`${verdict.padEnd(17)} ${project}`);
  const count = (wanted: string) => verdicts.filter(({ verdict }) => verdict === wanted).length;
  console.log(
    `IL: ${count("identical")} identical, ${count("different")} different, ${count("does not compile")} not compared.`,
  );
  return count("different") === 0 && count("identical") > 0;
}

await runCommand(
  new Command("npm run compile-errors --")
    .description(
      "Lists the compiler errors that a rewrite added, and exits 1 if there is one. Needs the .NET SDK, but no build.",
    )
    .argument("<before>", "the folder as it was", parseFolder)
    .argument("[after]", "its rewritten copy; without one, the errors of the first folder are listed", parseFolder)
    .option("--cache <file>", "keep the results for the first folder here, and reuse them while it is unchanged")
    .option(
      "--define <symbols>",
      "more #if symbols; comma-separated, repeatable",
      (text, all: string[]) => [...all, ...text.split(",")],
      [],
    )
    .option("--il", "also require the same IL and metadata of each project that compiles on both sides")
    .option("--show <count>", "errors to list", parseCount, 50)
    .action(check),
);
