import path from "node:path";
import { relativeName, reportFolder } from "../paths.js";
import type { WriteResult } from "../engine/write.js";
import type { Report } from "./json.js";
import { joinLines, printable } from "./terminal.js";

const LEVELS = { error: "error", warning: "warning", info: "notice" };

const escapeData = (text: string): string => printable(text.replace(/[%\r\n]/g, encodeURIComponent));

function command(level: string, properties: Record<string, string | number>, message: string): string {
  const pairs = Object.entries(properties).map(
    ([name, value]) => `${name}=${escapeData(String(value)).replace(/[:,]/g, encodeURIComponent)}`,
  );
  return `::${level} ${pairs.join(",")}::${escapeData(message)}`;
}

/** Workflow commands, which GitHub Actions shows as annotations. */
export function formatGithub(report: Report, writing?: WriteResult): string {
  const nameOf = (file: string): string => relativeName(reportFolder(report), path.resolve(report.cwd, file));
  return joinLines([
    ...report.findings.map(({ file, line, endLine, column, endColumn, transform, severity, message }) => {
      // GitHub takes columns only within one line.
      const place = { file: nameOf(file), line, endLine, ...(line === endLine && { col: column, endColumn }) };
      return command(LEVELS[severity], { ...place, title: `enumshift ${transform}` }, message);
    }),
    ...[...report.errors, ...(writing?.left ?? [])].map(({ file, reason }) =>
      command("error", { file: nameOf(file), title: "enumshift" }, reason),
    ),
  ]);
}
