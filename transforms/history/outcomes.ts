// Words for what a value does in code that does not cover it.
import type { Coverage, CoverageForm, EnumMember } from "../../src/authoring.js";

const FORM_NAMES: Readonly<Record<CoverageForm, string>> = {
  switch: "switch",
  chain: "chain of tests",
  list: "condition",
  dictionary: "dictionary",
  collection: "collection",
  table: "table",
};

const LONGEST_QUOTE = 60;

export function nameOfForm({ form }: Coverage): string {
  return FORM_NAMES[form];
}

export function describeOutcome(coverage: Coverage, missing: readonly EnumMember[]): string {
  const value = missing.length === 1 ? "That value" : "Each of them";
  const { form, fallback, table } = coverage;
  if (form === "dictionary") return `${value} has no entry, so the indexer throws KeyNotFoundException.`;
  if (form === "collection") return `${value} is left out.`;
  if (table) return describeIndexing(coverage, table.length, missing[0]!);
  switch (fallback.kind) {
    case "throws":
      return `${value} throws${fallback.exception ? ` ${fallback.exception}` : ""}.`;
    case "default":
      if (fallback.result === undefined) return `${value} falls to the default: ${quote(fallback.node.text)}`;
      if (form === "list") return `${value} gives ${fallback.result}.`;
      return `${value} falls to the default, which gives \`${quote(fallback.result)}\`.`;
    case "nothing":
      return form === "list" ? `${value} matches none of its tests.` : `${value} takes no branch.`;
  }
}

function describeIndexing({ fallback }: Coverage, length: number, { name, value }: EnumMember): string {
  const exception = fallback.kind === "throws" && fallback.exception ? fallback.exception : "an exception";
  return `It has ${length} items, so ${name} (${value}) throws ${exception}.`;
}

function quote(code: string): string {
  const oneLine = code.replace(/\s+/g, " ");
  return oneLine.length > LONGEST_QUOTE ? `${oneLine.slice(0, LONGEST_QUOTE)}…` : oneLine;
}
