import type { Command } from "commander";
import { rename, UsageError } from "../index.js";
import { addRefactorFlags, deliverRefactor, type RefactorFlags } from "./refactor-delivery.js";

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

function requestOf(words: string[], { map }: RenameFlags): { renames: Record<string, string>; paths: string[] } {
  if (map !== undefined) return { renames: {}, paths: words };
  const [name, newName, ...paths] = words;
  if (name === undefined || newName === undefined) {
    throw new UsageError(
      "rename needs a member and its new name, an enum and its new name, or --map.",
      "For example: enumshift rename Status.Sent Shipped",
    );
  }
  return { renames: { [name]: newName }, paths };
}

function runRename(words: string[], flags: RenameFlags): Promise<void> {
  const { renames, paths } = requestOf(words, flags);
  const request = { renames, map: flags.map, keepAlias: flags.keepAlias };
  return deliverRefactor({ rule: RULE, paths, plan: (options) => rename({ ...options, ...request }) }, flags);
}
