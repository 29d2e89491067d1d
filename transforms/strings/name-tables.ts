// The part of compare-name for a name that is looked up in a table that has other uses too, or may have.
import { closest, type Context, type SyntaxNode } from "../../src/authoring.js";
import { FAILS_IN_TURKISH, failsInSomeCulture, matchOf } from "./matches.js";
import type { Name } from "./operands.js";
import { tableAt } from "./string-tables.js";
import { ORDINAL, type TextRule } from "./text-rules.js";
import { quoted, withArticle } from "./wording.js";

/** A place that looks for a name among the texts of a table. */
export interface TableSearch {
  readonly at: SyntaxNode;
  readonly table: SyntaxNode;
  /** Where the search brings its own. */
  readonly rule: TextRule | undefined;
}

/** An entry that is no name may be there for another use, so only one that looks like a slip is a warning. */
export function checkTable(context: Context, name: Name, { at, table: expression, rule }: TableSearch): void {
  const table = tableAt(context.model, expression);
  if (!table) return;
  const entries = table.texts.map((text) => {
    return { text, match: matchOf(context, name, { node: at, text }, rule ?? table.rule ?? ORDINAL) };
  });
  const listedNames = new Set(table.texts.map((text) => text.toUpperCase()));
  const names = name.enum.members.map((member) => member.name);
  const looksLikeSlip = (text: string): boolean => {
    const meant = closest(text, names)?.toUpperCase();
    if (meant === undefined) return false;
    const isSameButForCase = meant === text.toUpperCase();
    return isSameButForCase
      ? !table.texts.some((other) => other !== text && other.toUpperCase() === meant)
      : !listedNames.has(meant);
  };

  const hasNames = entries.some(({ match }) => match.kind === "value" || match.kind === "manual");
  for (const { text, match } of entries) {
    if (match.kind !== "never" || !looksLikeSlip(text)) continue;
    const message = `This never finds the entry ${quoted(text)}. ${match.reason}`;
    return context.report({ at, severity: "warning", message });
  }
  if (!name.stored && entries.some(({ match }) => failsInSomeCulture(match))) {
    const message = `${lookupFact(name)} List the values instead, as ${FAILS_IN_TURKISH}.`;
    return context.report({ at, severity: "warning", message });
  }
  if (hasNames) context.report({ at, severity: "info", message: `${lookupFact(name)} List the values instead.` });
}

export function lookupFact(name: Name): string {
  return `This looks the name of ${withArticle(name.enum)} up in a list of strings, which a rename would miss.`;
}
