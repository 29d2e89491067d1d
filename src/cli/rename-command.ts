import type { Command } from "commander";
import { rename, UsageError } from "../index.js";
import { addRefactorFlags, deliverRefactor, type RefactorFlags } from "./refactor-delivery.js";
import { readRenameMap } from "./rename-map.js";

interface RenameFlags extends RefactorFlags {
  keepAlias?: boolean;
  map?: string;
}

const RULE = { id: "rename", summary: "A place that the renaming of an enum member changes, or leaves to be checked." };

export function addRenameCommand(program: Command): void {
  const command = program
    .command("rename")
    .description("rename an enum member and every reference to it, all or none")
    .usage("<Enum.Member> <NewName> [paths...] [options]\n       enumshift rename --map <file> [paths...] [options]")
    .argument("[words...]", "the member, its new name, and the paths that may be edited (default: .)")
    .optionsGroup("What to do:")
    .option("--keep-alias", "keep the old name as an [Obsolete] alias, and make the code print the new one")
    .option("--map <file>", "many renames, one `Enum.Member NewName` a line");
  addRefactorFlags(command, "rename likely references too, and go on although some are left").action(runRename);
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

function runRename(words: string[], flags: RenameFlags): Promise<void> {
  const { renames, paths } = requestOf(words, flags);
  const { keepAlias } = flags;
  return deliverRefactor({ rule: RULE, paths, plan: (options) => rename({ ...options, renames, keepAlias }) }, flags);
}
