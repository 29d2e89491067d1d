import type { EnumEntry, Inventory } from "../refactor/types.js";
import { toJson } from "./json.js";
import { type Colors, joinLines, printable, table } from "./terminal.js";

type MemberEntry = EnumEntry["members"][number];

function formatEntry(entry: EnumEntry, colors: Colors): string {
  const attribute = entry.isFlags ? "[Flags] " : "";
  const declaration = colors.bold(`${attribute}${entry.name} : ${entry.underlyingType}`);
  const place = colors.dim(`${printable(entry.file)}:${entry.line}`);
  const notes = notesOn(entry).map((note) => colors.dim(`  ${note}`));
  return joinLines([`${declaration}  ${place}`, ...memberTable(entry), ...notes]);
}

function memberTable(entry: EnumEntry): string[] {
  const valueOf = (member: MemberEntry): string => String(member.value ?? "?");
  const width = Math.max(0, ...entry.members.map((member) => valueOf(member).length));
  const rows = entry.members.map((member) => [
    `  ${member.name}`,
    valueOf(member).padStart(width),
    remarksOn(member, entry).join("; "),
  ]);
  return table(rows);
}

function remarksOn({ name, isObsolete }: MemberEntry, { aliases, conditionalMembers }: EnumEntry): string[] {
  const remarks: string[] = [];
  const namesOfValue = aliases.find((names) => names.includes(name));
  if (namesOfValue) remarks.push(`same as ${namesOfValue.filter((other) => other !== name).join(", ")}`);
  if (isObsolete) remarks.push("obsolete");
  if (conditionalMembers.includes(name)) remarks.push("under #if");
  return remarks;
}

function notesOn({ isFlags, isConditional, members, conditionalMembers, gaps }: EnumEntry): string[] {
  const notes: string[] = [];
  if (gaps.length > 0) {
    const ranges = gaps.map(({ from, to }) => (from === to ? from : `${from}..${to}`));
    notes.push(`${isFlags ? "unused bits" : "gaps"}: ${ranges.join(", ")}`);
  }
  const absent = conditionalMembers.filter((name) => !members.some((member) => member.name === name));
  if (absent.length > 0) notes.push(`under other #if symbols also: ${absent.join(", ")}`);
  if (isConditional && conditionalMembers.length === 0) {
    notes.push("differs under other #if symbols, or in other projects");
  }
  return notes;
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
