import fs from "node:fs";
import path from "node:path";
import { fileURLToPath } from "node:url";
import { listTransforms, type Transform } from "../../src/index.js";
import { whenItRuns } from "../../src/report/transforms.js";
import { checkExample } from "./examples.js";

const ROOT = fileURLToPath(new URL("../..", import.meta.url));
export const PAGES_FOLDER = path.join(ROOT, "docs/transforms");

const NOTICE = "<!-- Written by `npm run docs` from transforms/ and fixtures/. Edit those. -->";
const SEVERITIES = ["error", "warning", "info"];
const FIXES = { safe: "safe", unsafe: "unsafe", "no fix": "none" };
const AFTER = { safe: "After `--write`:", unsafe: "After `--write --unsafe`:", none: "Corrected by hand:" };

const page = (...blocks: string[]): string => `${[NOTICE, ...blocks].join("\n\n")}\n`;
const section = (title: string, ...blocks: string[]): string[] => [`## ${title}`, ...blocks];
const csharp = (text: string): string => `\`\`\`csharp\n${text.trim()}\n\`\`\``;
const quoted = (text: unknown): string => `\`${String(text)}\``;
/** Summaries and messages are plain text. */
const escaped = (text: string): string => text.replace(/[\\`*_<[~]/g, "\\$&");

function table(header: string[], rows: string[][]): string {
  return [header, header.map(() => "---"), ...rows]
    .map((cells) => `| ${cells.map((cell) => cell.replaceAll("|", "\\|")).join(" | ")} |`)
    .join("\n");
}

/** The first finding of each severity and level of fix in a transform's fixtures, with a link to its case. */
function sampleFindings(id: string): string[][] {
  const findings = fs
    .readdirSync(path.join(ROOT, "fixtures", id))
    .sort()
    .flatMap((name) => {
      const file = path.join(ROOT, "fixtures", id, name, "findings.txt");
      return fs.existsSync(file)
        ? fs
            .readFileSync(file, "utf8")
            .split("\n")
            .map((line) => ({ name, line }))
        : [];
    });
  return SEVERITIES.flatMap((severity) =>
    Object.entries(FIXES).flatMap(([written, fix]) => {
      const label = ` ${severity} ${id} (${written}): `;
      const sample = findings.find(({ line }) => line.includes(label));
      return sample
        ? [
            [
              severity,
              fix,
              escaped(sample.line.split(label)[1]!),
              `[${sample.name}](../../fixtures/${id}/${sample.name})`,
            ],
          ]
        : [];
    }),
  );
}

async function pageOf(transform: Transform): Promise<string> {
  const { id, family, summary, description = "", example, analyzerIds = [], options = {} } = transform;
  const runs = whenItRuns(transform);
  const against = family === "history" ? " --against <ref>" : "";
  const fix = (await checkExample(transform)) ?? "none";
  const optionRows = Object.entries(options).map(([name, option]) => {
    return [
      quoted(name),
      option.choices?.map(quoted).join(", ") ?? `a ${typeof option.default}`,
      option.default === "" ? "none" : quoted(option.default),
      option.description,
    ];
  });
  const howToSet = `Set one with \`--option ${id}.<name>=<value>\`, or in [.editorconfig](../configuration.md#editorconfig).`;
  const suppressions = `[Suppressing](../configuration.md#analyzer-suppressions) any of these analyzer rules silences it too: ${analyzerIds.join(", ")}.`;
  return page(
    `# ${id}`,
    escaped(summary),
    `Family \`${family}\`, ${runs === "default" ? "on by default" : runs}. To run it alone: \`enumshift -t ${id}${against}\`.`,
    ...section("Example", csharp(example!.before), AFTER[fix], csharp(example!.after)),
    ...section("What it does", description.trim(), ...(analyzerIds.length > 0 ? [suppressions] : [])),
    ...(optionRows.length > 0
      ? section("Options", table(["Option", "Values", "Default", "Meaning"], optionRows), howToSet)
      : []),
    ...section(
      "Sample findings",
      table(["Severity", "Fix", "Message", "Fixture"], sampleFindings(id)),
      `All its cases are in [fixtures/${id}](../../fixtures/${id}).`,
    ),
  );
}

function indexOf(transforms: readonly Transform[]): string {
  const rows = transforms.map(({ id, family = "", isOptIn, summary }) => [
    `[${id}](${id}.md)`,
    family,
    whenItRuns({ family, isOptIn }),
    escaped(summary),
  ]);
  return page(
    "# Transforms",
    "`enumshift list` prints this table, and `enumshift explain <id>` describes one transform. The [flags](../cli.md#flags) `--transform`, `--skip` and\n`--all` choose among them. You can also [write your own](../scripting.md).",
    table(["Transform", "Family", "Runs", "Summary"], rows),
  );
}

/** The texts of docs/transforms, by file name. */
export async function transformPages(): Promise<Record<string, string>> {
  const transforms = await listTransforms();
  const pages: Record<string, string> = { "README.md": indexOf(transforms) };
  for (const transform of transforms) pages[`${transform.id}.md`] = await pageOf(transform);
  return pages;
}
