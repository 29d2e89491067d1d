import { groupBy } from "../collections.js";
import { lineAround } from "../engine/excerpts.js";
import type { Finding } from "../engine/results.js";
import { type Colors, counted, joinLines, printable } from "./terminal.js";

/** How many characters of a long line are shown on each side of a finding. */
const REACH = 100;
/** A transform with more infos than this has them folded, all but the first few. */
const MAX_UNFOLDED = 10;
const SHOWN_OF_FOLDED = 3;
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

/** For a terminal: errors, then warnings, then the infos of each transform. With `folds`, many infos become a count. */
export function formatRankedFindings(
  findings: readonly Finding[],
  textOf: (path: string) => string,
  colors: Colors,
  { folds }: { folds: boolean },
): string {
  const format = (some: readonly Finding[] = []): string =>
    some.map((finding) => formatFinding(finding, textOf(finding.path), colors)).join("");
  const bySeverity = groupBy(findings, ({ severity }) => severity);
  const infosByTransform = groupBy(bySeverity.get("info") ?? [], ({ transform }) => transform);
  const infos = [...infosByTransform].map(([id, own]) => {
    if (!folds || own.length <= MAX_UNFOLDED) return format(own);
    const hidden = own.slice(SHOWN_OF_FOLDED);
    const files = counted(new Set(hidden.map(({ file }) => file)).size, "file");
    const count = `and ${hidden.length} more of ${id} in ${files} (${own.length} in all); --verbose lists them`;
    return `${format(own.slice(0, SHOWN_OF_FOLDED))}${colors.bold(count)}\n`;
  });
  return format(bySeverity.get("error")) + format(bySeverity.get("warning")) + infos.join("");
}
