import type { Transform } from "../engine/transform.js";
import { type Colors, joinLines, table } from "./terminal.js";

function indented(text: string): string[] {
  const lines = text.replace(/^\n+|\s+$/g, "").split("\n");
  return lines.map((line) => `    ${line}`.trimEnd());
}

export function whenItRuns({ family, isOptIn }: Pick<Transform, "family" | "isOptIn">): string {
  if (family === "history") return "with --against";
  return isOptIn ? "opt-in" : "default";
}

export function formatList(transforms: readonly Transform[], colors: Colors): string {
  const rows = transforms.map(({ id, family = "", isOptIn, summary }) => [
    id,
    family,
    whenItRuns({ family, isOptIn }),
    summary,
  ]);
  const [header = "", ...lines] = table([["Transform", "Family", "Runs", "Summary"], ...rows]);
  return joinLines([colors.bold(header), ...lines]);
}

export function formatExplanation(transform: Transform, colors: Colors): string {
  const { id, family, isOptIn, summary, description, example, analyzerIds = [] } = transform;
  const runs = whenItRuns({ family, isOptIn });
  const status = runs === "default" ? "on by default" : runs;
  const traits = family ? `family ${family}, ${status}` : status;
  const lines = [`${colors.bold(id)} (${traits})`, summary];
  const addSection = (title: string, body: readonly string[]): void => {
    if (body.length > 0) lines.push("", colors.bold(title), ...body);
  };

  if (description) lines.push("", description.trim());
  if (example) addSection("Before", indented(example.before));
  if (example?.after) addSection("After", indented(example.after));
  addSection("Options", optionLines(transform));
  if (analyzerIds.length > 0) addSection("Also silenced by suppressing", indented(analyzerIds.join(", ")));
  return joinLines(lines);
}

function optionLines({ id, options = {} }: Transform): string[] {
  return Object.entries(options).flatMap(([name, option]) => {
    const values = option.choices ? `${option.choices.join(" | ")} (default: ${option.default})` : option.default;
    return [`    ${id}.${name} = ${values}`, `        ${option.description}`];
  });
}
