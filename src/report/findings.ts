import { lineAround } from "../engine/excerpts.js";
import type { Finding } from "../engine/results.js";
import { type Colors, joinLines, printable } from "./terminal.js";

/** How many characters of a long line are shown on each side of a finding. */
const REACH = 100;
const WIDE_CHARACTER = /[\p{Emoji_Presentation}\p{Script=Han}\u3000-\u30ff\uac00-\ud7a3\uff01-\uff60]/gu;
const COMBINING_MARK = /\p{Mn}/gu;

const displayed = (text: string): string => printable(text).replaceAll("\t", "    ");

/** How many columns of a terminal a text takes. */
function widthOf(text: string): number {
  const oneCharacterPerColumn = text.replace(WIDE_CHARACTER, "  ").replace(COMBINING_MARK, "");
  return [...oneCharacterPerColumn].length;
}

export function formatHeadline(finding: Finding, colors: Colors): string {
  const { file, line, column, severity, transform, message, fix } = finding;
  const severityColors = { error: colors.red, warning: colors.yellow, info: colors.blue };
  const place = colors.bold(`${printable(file)}:${line}:${column}:`);
  const level = severityColors[severity](`${severity}:`);
  const label = colors.dim(fix ? `[${transform}, ${fix} fix]` : `[${transform}]`);
  return `${place} ${level} ${printable(message)} ${label}`;
}

/** The place, the reason, and the line of code with the finding marked. `text` is the file's. */
export function formatFinding(finding: Finding, text: string, colors: Colors): string {
  const { before, code, after, isCutBefore, isCutAfter } = lineAround(text, finding, REACH);
  const lead = (isCutBefore ? "…" : "") + displayed(before.trimStart());
  const rest = displayed(code + after).trimEnd() + (isCutAfter ? "…" : "");
  const carets = "^".repeat(Math.max(1, widthOf(displayed(code))));
  const underline = " ".repeat(widthOf(lead)) + colors.cyan(carets);
  const gutter = " ".repeat(String(finding.line).length);

  const lines = [
    formatHeadline(finding, colors),
    `  ${colors.dim(`${finding.line} |`)} ${lead}${rest}`,
    `  ${colors.dim(`${gutter} |`)} ${underline}`,
  ];
  if (finding.withheld) lines.push(`  ${gutter} The fix is withheld: ${printable(finding.withheld)}.`);
  return joinLines(lines);
}
