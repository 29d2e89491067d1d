import path from "node:path";
import { pathToFileURL } from "node:url";
import { groupBy, obtain } from "../collections.js";
import { orderEdits } from "../engine/fix-loop/conflicts.js";
import { relativeName, reportFolder } from "../paths.js";
import type { FileProblem, Finding, RunResult } from "../engine/results.js";
import type { Transform } from "../engine/transform.js";
import type { WriteResult } from "../engine/write.js";
import { LineMap } from "../syntax/line-map.js";
import type { Span } from "../syntax/span.js";
import { toJson } from "./json.js";
import { failuresOf, type ReportedOutcome } from "./outcome.js";

const SCHEMA = "https://docs.oasis-open.org/sarif/sarif/v2.1.0/errata01/os/schemas/sarif-schema-2.1.0.json";
const BASE = "%SRCROOT%";
const LEVELS = { error: "error", warning: "warning", info: "note" };

export interface SarifReport extends ReportedOutcome, Pick<RunResult, "textOf"> {
  transforms: readonly Pick<Transform, "id" | "summary" | "description">[];
}

/** In a SARIF message, braces mark placeholders and `[text](target)` is a link. */
function messageOf(text: string): { text: string } {
  const plain = text.replace(/[{}]/g, "$&$&");
  return { text: plain.includes("](") ? plain.replace(/[\\[\]]/g, "\\$&") : plain };
}

/** Spells files and ranges as SARIF does. */
class Locator {
  private readonly base: string;
  private readonly lineMaps = new Map<string, LineMap>();

  constructor(private readonly report: SarifReport) {
    this.base = reportFolder(report);
  }

  get baseUri(): string {
    return pathToFileURL(path.join(this.base, "/")).href.replace(/[[\]|^]/g, encodeURIComponent);
  }

  artifact(file: string): object {
    const name = relativeName(this.base, path.resolve(this.report.cwd, file));
    return { uri: name.split("/").map(encodeURIComponent).join("/"), uriBaseId: BASE };
  }

  region(file: string, { start, end }: Span): object {
    const lines = obtain(this.lineMaps, file, () => new LineMap(this.report.textOf(file)));
    const from = lines.positionOf(start);
    const to = lines.positionOf(end);
    return { startLine: from.line, startColumn: from.column, endLine: to.line, endColumn: to.column };
  }
}

/** SARIF 2.1.0. */
export function formatSarif(report: SarifReport, version: string, writing?: WriteResult): string {
  const locator = new Locator(report);
  const rules = report.transforms.map(({ id, summary, description = summary }) => ({
    id,
    shortDescription: messageOf(summary),
    fullDescription: messageOf(description),
  }));
  const failures = failuresOf(report, writing);
  const notifications = [
    ...report.skipped.map((problem) => notificationOf(problem, "warning", locator)),
    ...failures.map((problem) => notificationOf(problem, "error", locator)),
  ];
  const run = {
    tool: { driver: { name: "enumshift", version, rules } },
    originalUriBaseIds: { [BASE]: { uri: locator.baseUri } },
    columnKind: "utf16CodeUnits",
    newlineSequences: ["\r\n", "\n", "\r"],
    invocations: [{ executionSuccessful: failures.length === 0, toolExecutionNotifications: notifications }],
    results: report.findings.map((finding) => resultOf(finding, report, locator)),
  };
  return toJson({ $schema: SCHEMA, version: "2.1.0", runs: [run] });
}

function resultOf(finding: Finding, { transforms }: SarifReport, locator: Locator): object {
  const physicalLocation = {
    artifactLocation: locator.artifact(finding.path),
    region: locator.region(finding.path, finding),
  };
  // SARIF cannot create a file, and the rest of such a fix would not compile.
  const hasExpressibleFix = finding.edits.length > 0 && finding.newFiles.length === 0;
  return {
    ruleId: finding.transform,
    ruleIndex: transforms.findIndex(({ id }) => id === finding.transform),
    level: LEVELS[finding.severity],
    message: messageOf(finding.message),
    locations: [{ physicalLocation }],
    fixes: hasExpressibleFix ? [fixOf(finding, locator)] : undefined,
  };
}

function fixOf({ transform, fix, edits }: Finding, locator: Locator): object {
  const editsByFile = groupBy(edits, (edit) => edit.path);
  const artifactChanges = [...editsByFile].map(([file, fileEdits]) => ({
    artifactLocation: locator.artifact(file),
    replacements: orderEdits(fileEdits).map((edit) => ({
      deletedRegion: locator.region(file, edit),
      insertedContent: { text: edit.text },
    })),
  }));
  return { description: { text: `The ${fix} fix of ${transform}` }, artifactChanges, properties: { safety: fix } };
}

function notificationOf({ file, reason }: FileProblem, level: "warning" | "error", locator: Locator): object {
  const physicalLocation = { artifactLocation: locator.artifact(file) };
  return { level, message: messageOf(reason), locations: [{ physicalLocation }] };
}
