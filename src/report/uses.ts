import { lineAround } from "../engine/excerpts.js";
import { type Finding, fixFields } from "../engine/findings.js";
import type { Use, UsesResult } from "../refactor/types.js";
import { toJson } from "./json.js";
import type { SarifReport } from "./sarif.js";
import { type Colors, counted, joinLines, printable, table } from "./terminal.js";

/** How many characters of a long line are shown on each side of a use. */
const REACH = 60;
const RULE = { id: "uses", summary: "A use of an enum or of one of its members." };

function labelOf({ member }: Use, result: UsesResult): string {
  const enumName = result.enum.slice(result.enum.lastIndexOf(".") + 1);
  return member === undefined ? enumName : `${enumName}.${member}`;
}

function findingOf(use: Use, result: UsesResult): Finding {
  const message = `This ${use.isCertain ? "uses" : "may use"} ${labelOf(use, result)}.`;
  return { ...use, transform: RULE.id, severity: "info", message, ...fixFields(undefined) };
}

function formatUse(use: Use, result: UsesResult, colors: Colors): string {
  const { before, code, after, isCutBefore, isCutAfter } = lineAround(
    result.textOf(use.path),
    findingOf(use, result),
    REACH,
  );
  const excerpt = (isCutBefore ? "…" : "") + (before + code + after).trim() + (isCutAfter ? "…" : "");
  const label = (use.isCertain ? "" : "possibly ") + labelOf(use, result);
  return `${colors.bold(`${printable(use.file)}:${use.line}:${use.column}:`)} ${colors.cyan(`${label}:`)} ${printable(excerpt)}`;
}

function remarkOn({ uses, possibleUses }: UsesResult["members"][number]): string {
  if (possibleUses > 0) return `${possibleUses} more possible`;
  return uses === 0 ? "unused" : "";
}

/** Each use on a line, the certain ones first, and then the count for each member. */
export function formatUses(result: UsesResult, colors: Colors): string {
  const ranked = result.uses.toSorted((a, b) => Number(b.isCertain) - Number(a.isCertain));
  const lines = ranked.map((use) => formatUse(use, result, colors));
  const width = Math.max(0, ...result.members.map(({ uses }) => String(uses).length));
  const rows = result.members.map((member) => [
    `  ${member.name}`,
    String(member.uses).padStart(width),
    remarkOn(member),
  ]);
  return joinLines([...lines, ...(lines.length > 0 ? [""] : []), colors.bold(result.enum), ...table(rows)]);
}

export function describeUses({ uses }: UsesResult): string {
  const certain = uses.filter(({ isCertain }) => isCertain);
  const total = `${counted(certain.length, "use")} in ${counted(new Set(certain.map(({ path }) => path)).size, "file")}`;
  return certain.length < uses.length ? `${total}, and ${uses.length - certain.length} more possible.` : `${total}.`;
}

export function formatUsesJson(result: UsesResult): string {
  const uses = result.uses.map(({ member = null, kind, isCertain, file, line, column, endLine, endColumn }) => {
    return { member, kind, isCertain, file, line, column, endLine, endColumn };
  });
  const { members, skipped, errors } = result;
  return toJson({ version: 1, enum: result.enum, members, uses, skipped: [...skipped, ...errors] });
}

/** The uses as findings, for the formats that know nothing else. */
export function usesAsReport(result: UsesResult): SarifReport {
  return { ...result, findings: result.uses.map((use) => findingOf(use, result)), summary: {}, transforms: [RULE] };
}
