import type { Transform } from "../engine/transform.js";
import { type Colors, joinLines, table } from "./terminal.js";

const indented = (text: string): string[] =>
  text
    .replace(/^\n+|\s+$/g, "")
    .split("\n")
    .map((line) => `    ${line}`.trimEnd());

export function formatList(transforms: readonly Transform[], colors: Colors): string {
  const rows = transforms.map(({ id, family = "", isOptIn, summary }) => [
    id,
    family,
    isOptIn ? "opt-in" : "default",
    summary,
  ]);
  const [header = "", ...lines] = table([["Transform", "Family", "Runs", "Summary"], ...rows]);
  return joinLines([colors.bold(header), ...lines]);
}

export function formatExplanation(transform: Transform, colors: Colors): string {
  const { id, family, isOptIn, summary, description, example, analyzerIds = [], options = {} } = transform;
  const section = (title: string, lines: string[]): string[] =>
    lines.length > 0 ? ["", colors.bold(title), ...lines] : [];
  const optionLines = Object.entries(options).flatMap(([name, option]) => [
    `    ${id}.${name} = ${option.choices ? `${option.choices.join(" | ")} (default: ${option.default})` : option.default}`,
    `        ${option.description}`,
  ]);
  return joinLines([
    `${colors.bold(id)} (${[family && `family ${family}`, isOptIn ? "opt-in" : "on by default"].filter(Boolean).join(", ")})`,
    summary,
    ...(description ? ["", description.trim()] : []),
    ...section("Before", example ? indented(example.before) : []),
    ...section("After", example?.after ? indented(example.after) : []),
    ...section("Options", optionLines),
    ...section("Also silenced by suppressing", analyzerIds.length > 0 ? indented(analyzerIds.join(", ")) : []),
  ]);
}
