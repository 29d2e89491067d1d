import { setImmediate as nextTurn } from "node:timers/promises";
import { Command } from "commander";
import { loadParser } from "../src/syntax/parser.js";
import { SourceFile } from "../src/syntax/source-file.js";
import { openWorkspace } from "../src/workspace/workspace.js";
import { parseFolder, runCommand } from "./command.js";
import { compareTrees } from "./trees/compare.js";

const EXCERPT = 240;

/** The two spellings from shortly before where they part. */
function excerpts(a: string, b: string): string[] {
  let shared = 0;
  while (a[shared] === b[shared]) shared++;
  return [a, b].map((text) => text.slice(Math.max(0, shared - EXCERPT / 3)).slice(0, EXCERPT));
}

async function compare(folder: string, options: { declined?: boolean }): Promise<void> {
  await loadParser();
  const workspace = await openWorkspace({ cwd: folder, paths: [] });
  const counts = { same: 0, declined: 0, different: 0 };
  for (const path of workspace.targets) {
    const content = workspace.read(path);
    const file = new SourceFile(path, content.ok ? content.text : "");
    for (const { piece, direct, treeSitter = "" } of file.views().flatMap((view) => [...compareTrees(view)])) {
      const outcome = direct === undefined ? "declined" : direct === treeSitter ? "same" : "different";
      counts[outcome]++;
      if (outcome === "same" || (outcome === "declined" && !options.declined)) continue;
      console.log(
        `${path}:${file.lineMap.positionOf(piece.start).line}: ${outcome}: ${piece.text.replace(/\s+/g, " ").slice(0, EXCERPT)}`,
      );
      if (direct !== undefined)
        excerpts(direct, treeSitter).forEach((text, index) =>
          console.log(`  ${["direct     ", "tree-sitter"][index]} ${text}`),
        );
    }
    // Native trees are freed only when the event loop turns.
    await nextTurn();
  }
  console.log(
    `${counts.same} pieces have the same tree, ${counts.different} differ, and ${counts.declined} are left to tree-sitter.`,
  );
  process.exitCode = counts.different > 0 ? 1 : 0;
}

await runCommand(
  new Command("npm run compare-trees --")
    .description(
      "Checks that the direct reader gives every statement and declaration the tree that tree-sitter gives it.",
    )
    .argument("<folder>", "a folder of C# code", parseFolder)
    .option("--declined", "also list the pieces that are left to tree-sitter")
    .action(compare),
);
