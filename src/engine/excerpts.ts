import type { Finding } from "./results.js";

/** The finding's first line, split around the finding and cut to at most `reach` characters in each of its three parts. */
export function lineAround(
  text: string,
  finding: Finding,
  reach: number,
): { before: string; code: string; after: string; isCutBefore: boolean; isCutAfter: boolean } {
  const lead = Math.min(finding.column - 1, reach);
  const [rest = ""] = text.slice(finding.start, finding.start + 2 * reach + 1).split(/[\r\n\u0085\u2028\u2029]/, 1);
  const length = Math.min(finding.end - finding.start, rest.length);
  const shown = Math.min(length > reach ? reach : length + reach, 2 * reach);
  return {
    before: text.slice(finding.start - lead, finding.start),
    code: rest.slice(0, Math.min(length, reach)),
    after: rest.slice(length, shown),
    isCutBefore: lead < finding.column - 1,
    isCutAfter: rest.length > shown,
  };
}
