import path from "node:path";
import { pathToFileURL } from "node:url";
import { groupBy, obtain } from "../collections.js";
import { orderEdits } from "../engine/fix-loop/conflicts.js";
import { relativeName, reportFolder } from "../paths.js";
import type { FileProblem, Finding, RunResult } from "../engine/results.js";
import { SEVERITIES } from "../engine/severity.js";
import type { WriteResult } from "../engine/write.js";
import { LineMap } from "../syntax/line-map.js";
import type { Span } from "../syntax/span.js";
import { toJson } from "./json.js";
import { failuresOf, type ReportedOutcome } from "./outcome.js";
import { messageOf, ruleOf, type SarifRule } from "./sarif-text.js";

const SCHEMA = "https://docs.oasis-open.org/sarif/sarif/v2.1.0/errata01/os/schemas/sarif-schema-2.1.0.json";
const BASE = "%SRCROOT%";
/** GitHub rejects a run with more. */
const MAX_RESULTS = 25_000;
const LEVELS = { error: "error", warning: "warning", info: "note" };

export interface SarifReport extends ReportedOutcome, Pick<RunResult, "textOf"> {
  transforms: readonly SarifRule[];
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
  const rules = report.transforms.map(ruleOf);
  const failures = failuresOf(report, writing);
  const notifications = [
    ...report.skipped.map((problem) => notificationOf(problem, "warning", locator)),
    ...failures.map((problem) => notificationOf(problem, "error", locator)),
    ...sarifNotices(report).map((text) => ({ level: "warning", message: { text } })),
  ];
  const run = {
    tool: { driver: { name: "enumshift", version, rules } },
    originalUriBaseIds: { [BASE]: { uri: locator.baseUri } },
    columnKind: "utf16CodeUnits",
    newlineSequences: ["\r\n", "\n", "\r"],
    invocations: [{ executionSuccessful: failures.length === 0, toolExecutionNotifications: notifications }],
    results: mostSevere(report.findings).map((finding) => resultOf(finding, report, locator)),
  };
  return toJson({ $schema: SCHEMA, version: "2.1.0", runs: [run] });
}

/** What the log leaves out. */
export function sarifNotices({ findings }: ReportedOutcome): string[] {
  if (findings.length <= MAX_RESULTS) return [];
  return [
    `The SARIF log has the ${MAX_RESULTS} most severe of ${findings.length} findings, as GitHub accepts no more.`,
  ];
}

function mostSevere(findings: readonly Finding[]): readonly Finding[] {
  if (findings.length <= MAX_RESULTS) return findings;
  const ranked = SEVERITIES.flatMap((level) => findings.filter(({ severity }) => severity === level));
  return ranked.slice(0, MAX_RESULTS);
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
