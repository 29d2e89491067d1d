import path from "node:path";
import { pathToFileURL } from "node:url";
import { groupBy } from "../collections.js";
import { orderEdits } from "../engine/fix-loop/conflicts.js";
import { relativeName, reportFolder } from "../paths.js";
import type { FileProblem, Finding, RunResult } from "../engine/results.js";
import type { Transform } from "../engine/transform.js";
import type { WriteResult } from "../engine/write.js";
import { LineMap } from "../syntax/line-map.js";
import { type Report, toJson } from "./json.js";

const SCHEMA = "https://docs.oasis-open.org/sarif/sarif/v2.1.0/errata01/os/schemas/sarif-schema-2.1.0.json";
const BASE = "%SRCROOT%";
const LEVELS = { error: "error", warning: "warning", info: "note" };

export interface SarifReport extends Report, Pick<RunResult, "textOf"> {
  transforms: readonly Pick<Transform, "id" | "summary" | "description">[];
}

/** In a SARIF message, braces mark placeholders and `[text](target)` is a link. */
function messageOf(text: string): { text: string } {
  const plain = text.replace(/[{}]/g, "$&$&");
  return { text: plain.includes("](") ? plain.replace(/[\\[\]]/g, "\\$&") : plain };
}

/** SARIF 2.1.0. */
export function formatSarif(report: SarifReport, version: string, writing?: WriteResult): string {
  const base = reportFolder(report);
  const lineMaps = new Map<string, LineMap>();
  const artifactAt = (file: string): object => ({
    uri: relativeName(base, path.resolve(report.cwd, file)).split("/").map(encodeURIComponent).join("/"),
    uriBaseId: BASE,
  });

  function regionOf(file: string, start: number, end: number): object {
    const lines = lineMaps.get(file) ?? lineMaps.set(file, new LineMap(report.textOf(file))).get(file)!;
    const [from, to] = [lines.positionOf(start), lines.positionOf(end)];
    return { startLine: from.line, startColumn: from.column, endLine: to.line, endColumn: to.column };
  }

  function fixOf({ transform, fix, edits }: Finding): object {
    const artifactChanges = [...groupBy(edits, (edit) => edit.path)].map(([file, own]) => ({
      artifactLocation: artifactAt(file),
      replacements: orderEdits(own).map(({ start, end, text }) => ({
        deletedRegion: regionOf(file, start, end),
        insertedContent: { text },
      })),
    }));
    return { description: { text: `The ${fix} fix of ${transform}` }, artifactChanges, properties: { safety: fix } };
  }

  const resultOf = (finding: Finding): object => ({
    ruleId: finding.transform,
    ruleIndex: report.transforms.findIndex(({ id }) => id === finding.transform),
    level: LEVELS[finding.severity],
    message: messageOf(finding.message),
    locations: [
      {
        physicalLocation: {
          artifactLocation: artifactAt(finding.path),
          region: regionOf(finding.path, finding.start, finding.end),
        },
      },
    ],
    // SARIF cannot create a file, and the rest of such a fix would not compile.
    ...(finding.edits.length > 0 && finding.newFiles.length === 0 && { fixes: [fixOf(finding)] }),
  });
  const notificationsOf = (level: string, problems: FileProblem[]): object[] =>
    problems.map(({ file, reason }) => ({
      level,
      message: messageOf(reason),
      locations: [{ physicalLocation: { artifactLocation: artifactAt(file) } }],
    }));

  const errors = [...report.errors, ...(writing?.left ?? [])];
  const rules = report.transforms.map(({ id, summary, description = summary }) => ({
    id,
    shortDescription: messageOf(summary),
    fullDescription: messageOf(description),
  }));
  const run = {
    tool: { driver: { name: "enumshift", version, rules } },
    originalUriBaseIds: {
      [BASE]: { uri: pathToFileURL(path.join(base, "/")).href.replace(/[[\]|^]/g, encodeURIComponent) },
    },
    columnKind: "utf16CodeUnits",
    newlineSequences: ["\r\n", "\n", "\r"],
    invocations: [
      {
        executionSuccessful: errors.length === 0,
        toolExecutionNotifications: [
          ...notificationsOf("warning", report.skipped),
          ...notificationsOf("error", errors),
        ],
      },
    ],
    results: report.findings.map(resultOf),
  };
  return toJson({ $schema: SCHEMA, version: "2.1.0", runs: [run] });
}
