import type { Command } from "commander";
import { merge } from "../index.js";
import { addRefactorFlags, deliverRefactor, type RefactorFlags } from "./refactor-delivery.js";

interface MergeFlags extends RefactorFlags {
  keepAlias?: boolean;
}

const RULE = { id: "merge", summary: "A place that the merging of two enum members changes, or leaves to be checked." };

export function addMergeCommand(program: Command): void {
  const command = program
    .command("merge")
    .description("turn every use of one member into another, and remove it; all or none")
    .argument("<Enum.Old>", "the member that goes")
    .argument("<Kept>", "the member that takes its place")
    .argument("[paths...]", "the paths that may be edited (default: .)")
    .optionsGroup("What to do:")
    .option("--keep-alias", "keep the old name as an [Obsolete] alias, and make the code print the kept one");
  addRefactorFlags(command, "let the kept member's result win where the two differ, and list the rest").action(
    runMerge,
  );
}

function runMerge(member: string, into: string, paths: string[], flags: MergeFlags): Promise<void> {
  const request = { member, into, keepAlias: flags.keepAlias };
  return deliverRefactor({ rule: RULE, paths, plan: (options) => merge({ ...options, ...request }) }, flags);
}
