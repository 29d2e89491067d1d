import type { EnumEntry, Inventory } from "../refactor/types.js";
import { toJson } from "./json.js";
import { type Colors, joinLines, printable, table } from "./terminal.js";

function formatEntry(entry: EnumEntry, colors: Colors): string {
  const { name, file, line, underlyingType, isFlags, isConditional, members, conditionalMembers, aliases, gaps } =
    entry;
  const rows = members.map((member) => {
    const others = aliases.find((names) => names.includes(member.name))?.filter((other) => other !== member.name);
    const remarks = [
      others && `same as ${others.join(", ")}`,
      member.isObsolete && "obsolete",
      conditionalMembers.includes(member.name) && "under #if",
    ];
    return [`  ${member.name}`, String(member.value ?? "?"), remarks.filter(Boolean).join("; ")];
  });
  const width = Math.max(0, ...rows.map(([, value = ""]) => value.length));
  const absent = conditionalMembers.filter((other) => !members.some((member) => member.name === other));
  const notes = [
    gaps.length > 0 &&
      `${isFlags ? "unused bits" : "gaps"}: ${gaps.map(({ from, to }) => (from === to ? from : `${from}..${to}`)).join(", ")}`,
    absent.length > 0 && `under other #if symbols also: ${absent.join(", ")}`,
    isConditional && conditionalMembers.length === 0 && "differs under other #if symbols, or in other projects",
  ];
  return joinLines([
    `${colors.bold(`${isFlags ? "[Flags] " : ""}${name} : ${underlyingType}`)}  ${colors.dim(`${printable(file)}:${line}`)}`,
    ...table(rows.map(([member = "", value = "", remarks = ""]) => [member, value.padStart(width), remarks])),
    ...notes.flatMap((note) => (note ? colors.dim(`  ${note}`) : [])),
  ]);
}

export function formatInventory({ enums }: Inventory, colors: Colors): string {
  return enums.map((entry) => formatEntry(entry, colors)).join("\n");
}

/** Values are strings, since a JSON number cannot be trusted with 64 bits. */
export function formatInventoryJson({ enums, skipped, errors }: Inventory): string {
  return toJson({
    version: 1,
    enums: enums.map((entry) => ({
      ...entry,
      members: entry.members.map((member) => ({ ...member, value: member.value?.toString() ?? null })),
      gaps: entry.gaps.map(({ from, to }) => ({ from: String(from), to: String(to) })),
    })),
    skipped: [...skipped, ...errors],
  });
}
