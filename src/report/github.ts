import path from "node:path";
import { relativeName, reportFolder } from "../paths.js";
import type { WriteResult } from "../engine/write.js";
import { failuresOf, type ReportedOutcome } from "./outcome.js";
import { joinLines, printable } from "./terminal.js";

const LEVELS = { error: "error", warning: "warning", info: "notice" };

const escapeData = (text: string): string => printable(text.replace(/[%\r\n]/g, encodeURIComponent));

const escapeProperty = (text: string): string => escapeData(text).replace(/[:,]/g, encodeURIComponent);

function command(level: string, properties: Record<string, string | number>, message: string): string {
  const pairs = Object.entries(properties).map(([name, value]) => `${name}=${escapeProperty(String(value))}`);
  return `::${level} ${pairs.join(",")}::${escapeData(message)}`;
}

/** Workflow commands, which GitHub Actions shows as annotations. */
export function formatGithub(report: ReportedOutcome, writing?: WriteResult): string {
  const nameOf = (file: string): string => relativeName(reportFolder(report), path.resolve(report.cwd, file));
  const findings = report.findings.map(({ file, line, endLine, column, endColumn, transform, severity, message }) => {
    // GitHub takes columns only within one line.
    const columns = line === endLine ? { col: column, endColumn } : undefined;
    const properties = { file: nameOf(file), line, endLine, ...columns, title: `enumshift ${transform}` };
    return command(LEVELS[severity], properties, message);
  });
  const failures = failuresOf(report, writing).map(({ file, reason }) =>
    command("error", { file: nameOf(file), title: "enumshift" }, reason),
  );
  return joinLines([...findings, ...failures]);
}
