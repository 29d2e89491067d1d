import { compareText } from "../collections.js";
import type { Summary, Tally } from "../engine/results.js";
import { type Colors, joinLines, printable } from "./terminal.js";

const COLUMNS = ["Findings", "Safe fixes", "Unsafe fixes"];

/** The counts by transform and by enum, the largest first. */
export function formatStatistics({ findings, transforms, enums = {} }: Summary, colors: Colors): string {
  if (findings === 0) return "";
  const names = ["Transform", ...Object.keys(transforms), ...Object.keys(enums)];
  const width = names.reduce((widest, name) => Math.max(widest, name.length), 0);
  const row = (name: string, cells: readonly (string | number)[]): string => {
    const padded = cells.map((cell, index) => String(cell).padStart(COLUMNS[index]!.length));
    return [printable(name).padEnd(width), ...padded].join("  ");
  };
  const section = (title: string, tallies: Record<string, Tally>): string[] => {
    const ranked = Object.entries(tallies).sort(([a, x], [b, y]) => y.findings - x.findings || compareText(a, b));
    const rows = ranked.map(([name, tally]) => row(name, [tally.findings, tally.safe, tally.unsafe]));
    return [colors.bold(row(title, COLUMNS)), ...rows];
  };
  return joinLines([...section("Transform", transforms), "", ...section("Enum", enums)]);
}
