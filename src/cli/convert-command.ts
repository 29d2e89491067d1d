import type { Command } from "commander";
import { convert, type ConvertResult, UsageError } from "../index.js";
import { nameList } from "./lists.js";
import { addRefactorFlags, deliverRefactor, type RefactorFlags } from "./refactor-delivery.js";

interface ConvertFlags extends RefactorFlags {
  to?: string;
  members?: string;
  stopAt?: string[];
  keepConstants?: boolean;
}

const RULE = { id: "convert", summary: "A place that the conversion to an enum changes, or leaves to be checked." };
const MAX_LINES = 30;

export function addConvertCommand(program: Command): void {
  const command = program
    .command("convert")
    .description("turn strings, numbers or booleans into an enum across the solution, all or none")
    .usage("<target> --to <Enum> [paths...] [options]")
    .argument("[target]", "a class of constants, 'Type.Prefix*', Type.Member or Type.Method.parameter")
    .argument("[paths...]", "the paths that may be edited (default: .)")
    .optionsGroup("What to do:")
    .option("--to <Enum>", "the enum, which is declared unless it exists")
    .option("--members <names>", "the members, as Name or Name=value, between commas; for a bool: false, then true")
    .option("--stop-at <symbol>", "keep this slot's type, and convert there (repeatable)", nameList)
    .option("--keep-constants", "mark the old constants [Obsolete], where they would be removed");
  addRefactorFlags(command, "parse text of unknown origin where it flows in, and list those places").action(runConvert);
}

/** PowerShell passes `a,b` as "a b". A value may hold spaces, so with values only a space before `Name=` separates. */
function memberList(text: string): string[] {
  if (text.includes(",")) return text.split(",");
  return text.trim().split(text.includes("=") ? /\s+(?=@?[\p{L}\p{N}_]+=)/u : /\s+/);
}

function section(title: string, remarks: ConvertResult["borders"], { verbose }: ConvertFlags): string[] {
  if (remarks.length === 0) return [];
  const shown = verbose ? remarks : remarks.slice(0, MAX_LINES);
  const rest =
    remarks.length > shown.length ? [`  and ${remarks.length - shown.length} more; --verbose lists them`] : [];
  return [title, ...shown.map(({ file, line, message }) => `  ${file}:${line}: ${message}`), ...rest];
}

function runConvert(target: string | undefined, paths: string[], flags: ConvertFlags): Promise<void> {
  const { to, stopAt, keepConstants } = flags;
  if (target === undefined || to === undefined) {
    throw new UsageError(
      "convert needs a target, and an enum after --to.",
      "For example: enumshift convert Ticket.State --to TicketState",
    );
  }
  const members = flags.members === undefined ? undefined : memberList(flags.members);
  const describe = ({ enumName, retyped, borders }: ConvertResult): string[] => [
    ...section(`Retyped to ${enumName}:`, retyped, flags),
    ...section("Converted at these borders:", borders, flags),
  ];
  return deliverRefactor(
    {
      rule: RULE,
      paths,
      describe,
      plan: (options) => convert({ ...options, target, to, members, stopAt, keepConstants }),
    },
    flags,
  );
}
