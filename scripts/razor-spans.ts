// Compares the C# that enumshift finds in Razor files with what the SDK's compiler took from them.
import fs from "node:fs";
import path from "node:path";
import { Command } from "commander";
import { openSolution, openSources } from "../src/engine/sources.js";
import { UsageError } from "../src/errors.js";
import { isRazorFile, relativeName } from "../src/paths.js";
import { parseCount, parseFolder, runCommand } from "./command.js";
import { type Difference, differencesIn } from "./razor-spans/compare.js";

const CHECKSUM = /#pragma checksum "([^"]+)"/;

/** The generated C# of each Razor file under a folder, by the path of that file. */
function generatedFilesIn(folder: string): Map<string, string> {
  const generated = new Map<string, string>();
  const names = fs.readdirSync(folder, { recursive: true, encoding: "utf8" });
  for (const name of names.filter((each) => /_(?:razor|cshtml)\.g\.cs$/.test(each))) {
    const text = fs.readFileSync(path.join(folder, name), "utf8");
    const source = CHECKSUM.exec(text)?.[1];
    if (source) generated.set(source, text);
  }
  return generated;
}

async function compare(folder: string, { show }: { show: number }): Promise<void> {
  const generated = generatedFilesIn(folder);
  if (generated.size === 0) {
    throw new UsageError(`${folder} has no generated Razor code.`, "Build it with -p:EmitCompilerGeneratedFiles=true.");
  }
  const workspace = await openSources({ cwd: folder });
  const solution = await openSolution(workspace, false);
  const paths = new Set([...workspace.projects.flatMap(({ files }) => files.filter(isRazorFile)), ...generated.keys()]);

  let differing = 0;
  for (const file of paths) {
    const differences = differencesIn(solution.file(file), generated.get(file));
    if (differences.length === 0) continue;
    differing++;
    if (differing <= show) print(relativeName(folder, file), differences);
  }
  const agreeing = paths.size - differing;
  console.log(`${agreeing} of ${paths.size} Razor files agree (${((100 * agreeing) / paths.size).toFixed(2)}%).`);
  process.exitCode = differing === 0 ? 0 : 1;
}

function print(name: string, differences: readonly Difference[]): void {
  for (const { line, message } of differences.slice(0, 3)) console.log(`${name}:${line}: ${message}`);
}

await runCommand(
  new Command("razor-spans")
    .description("Compare the C# found in a folder's Razor files with the #line spans that the SDK generated there.")
    .argument("<folder>", "a folder that was built with -p:EmitCompilerGeneratedFiles=true", parseFolder)
    .option("--show <count>", "how many differing files to list", parseCount, 20)
    .action(compare),
);
