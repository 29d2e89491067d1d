import { lineAround } from "../engine/excerpts.js";
import type { Finding } from "../engine/results.js";
import { type Colors, joinLines, printable } from "./terminal.js";

const REACH = 100;
const WIDE = /[\p{Emoji_Presentation}\p{Script=Han}\u3000-\u30ff\uac00-\ud7a3\uff01-\uff60]/gu;

const shown = (text: string): string => printable(text).replaceAll("\t", "    ");
const widthOf = (text: string): number => [...text.replace(WIDE, "  ").replace(/\p{Mn}/gu, "")].length;

export function formatHeadline(
  { file, line, column, severity, transform, message, fix }: Finding,
  colors: Colors,
): string {
  const paint = { error: colors.red, warning: colors.yellow, info: colors.blue }[severity];
  const label = fix ? `[${transform}, ${fix} fix]` : `[${transform}]`;
  return `${colors.bold(`${printable(file)}:${line}:${column}:`)} ${paint(`${severity}:`)} ${printable(message)} ${colors.dim(label)}`;
}

/** The place, the reason, and the line of code with the finding marked. `text` is the file's. */
export function formatFinding(finding: Finding, text: string, colors: Colors): string {
  const { before, code, after, isCutBefore, isCutAfter } = lineAround(text, finding, REACH);
  const lead = (isCutBefore ? "…" : "") + shown(before.trimStart());
  const gutter = " ".repeat(String(finding.line).length);
  return joinLines([
    formatHeadline(finding, colors),
    `  ${colors.dim(`${finding.line} |`)} ${lead}${shown(code + after).trimEnd()}${isCutAfter ? "…" : ""}`,
    `  ${colors.dim(`${gutter} |`)} ${" ".repeat(widthOf(lead))}${colors.cyan("^".repeat(Math.max(1, widthOf(shown(code)))))}`,
    ...(finding.withheld ? [`  ${gutter} The fix is withheld: ${printable(finding.withheld)}.`] : []),
  ]);
}
