import type { Command } from "commander";
import { type RefactorOptions, rename, type RenameResult, UsageError } from "../index.js";
import { addRefactorFlags, deliverRefactor, type RefactorFlags } from "./refactor-delivery.js";
import { readRenameMap } from "./rename-map.js";

interface RenameFlags extends RefactorFlags {
  keepAlias?: boolean;
  map?: string;
}

const RULE = {
  id: "rename",
  summary: "A place that the renaming of an enum or a member changes, or leaves to be checked.",
};

export function addRenameCommand(program: Command): void {
  const command = program
    .command("rename")
    .description("rename an enum or a member, and every reference to it, all or none")
    .usage(
      "<Enum>[.<Member>] <NewName> [paths...] [options]\n       enumshift rename --map <file> [paths...] [options]",
    )
    .argument("[words...]", "the enum or member, its new name, and the paths that may be edited (default: .)")
    .optionsGroup("What to do:")
    .option("--keep-alias", "keep the old name as an [Obsolete] alias, and make the code print the new one")
    .option("--map <file>", "many renames: a CSV or JSON file, or one `Enum.Member NewName` a line");
  addRefactorFlags(command, "rename likely references too, and go on although some are left").action(runRename);
}

function renameByMap(file: string, paths: string[], flags: RenameFlags): Promise<void> {
  const { renames, map, notices } = readRenameMap(file, flags.encoding);
  const plan = async (options: RefactorOptions): Promise<RenameResult> => {
    const result = await rename({ ...options, renames, map, keepAlias: flags.keepAlias });
    return { ...result, notices: [...notices, ...result.notices] };
  };
  return deliverRefactor({ rule: RULE, paths, plan }, flags);
}

function runRename(words: string[], flags: RenameFlags): Promise<void> {
  if (flags.map !== undefined) return renameByMap(flags.map, words, flags);
  const [name, newName, ...paths] = words;
  if (name === undefined || newName === undefined) {
    throw new UsageError(
      "rename needs a member and its new name, an enum and its new name, or --map.",
      "For example: enumshift rename Status.Sent Shipped",
    );
  }
  const request = { renames: { [name]: newName }, keepAlias: flags.keepAlias };
  return deliverRefactor({ rule: RULE, paths, plan: (options) => rename({ ...options, ...request }) }, flags);
}
