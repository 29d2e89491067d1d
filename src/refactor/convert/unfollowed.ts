// What the flow of values could not follow: it stops the conversion, or is listed.
import type { Reason, Slot } from "../../analysis/flow/graph.js";
import { findReferences } from "../../analysis/references/find-references.js";
import { findWords } from "../../analysis/references/words.js";
import { possibleChange } from "../reports.js";
import type { Conversion } from "./conversion.js";
import { isPublished } from "./home.js";

const MARKUP = [".xaml", ".axaml", ".aspx", ".ascx", ".vb", ".fs", ".sql"];
const STRING = /"(?:[^"\\\n]|\\.)*"/g;
const SQL = /\b(?:select\b.*\bfrom|insert\s+into|update\b.*\bset|where)\s/i;
const MAX_NAMED = 4;

function distinct(reasons: readonly (Reason & { name: string })[]): (Reason & { name: string })[] {
  return [...new Map(reasons.map((each) => [`${each.site.model.file.path} ${each.site.node.start}`, each])).values()];
}

/** The targets are retyped whatever speaks against it, so that has to be told. */
export function checkTargets(conversion: Conversion): void {
  const { trace, request } = conversion;
  for (const { slot, reason } of trace.pins) {
    conversion.refuse(
      reason.site,
      `${slot?.fullName ?? request.options.target} cannot become an enum, as ${reason.text}.`,
    );
  }
  const named = (key: "doubts" | "caveats"): (Reason & { name: string })[] =>
    distinct(
      [...trace.cells].flatMap((cell) => cell[key].map((reason) => ({ ...reason, name: trace.nameOf(cell) ?? "" }))),
    );
  for (const { site, text, name } of named("doubts")) {
    const hint = site.model.project.missingReferences?.().length ? " Restoring the packages may settle that." : "";
    const message = `${name} changes its type, and ${text}.${hint}`;
    if (site.model.file.razor && text.includes("parse")) conversion.refuse(site, message);
    else conversion.risk(site, message, "It is left as it is.");
  }
  for (const { site, text, name } of named("caveats")) {
    conversion.list(site, `${name} changes its type, and ${text}.`, "warning");
  }
  for (const path of trace.graph.unreadFiles) {
    conversion.plan.obstruct(path, {
      at: { start: 0, end: 0 },
      message: "Some code in this file is too damaged or too deeply nested to follow.",
    });
  }
}

/** A `bool` or a number starts as zero, which has to be the member for it. */
export function checkDefaults(conversion: Conversion): void {
  const { existing, name } = conversion.request;
  if (!existing || !conversion.isBoolean || existing.member(conversion.memberFor(false)!)?.value === 0n) return;
  for (const cell of conversion.trace.cells) {
    if (cell.isDefaulted && !conversion.isNullable(cell)) {
      conversion.refuse(
        cell.site,
        `This starts as false, and the default value of ${name} is not ${conversion.memberFor(false)}.`,
      );
    }
  }
}

/** Lists the SQL that names a property, in the files that name its type or a table called so. */
function listSql(conversion: Conversion, { name, member }: Slot): void {
  const type = new RegExp(`\\b${member!.owner!.name}(?:e?s)?\\b`, "i");
  const files = conversion.session.solution.allFiles().filter(({ text }) => type.test(text));
  for (const { path, text } of files) {
    for (const line of text.matchAll(/^.*\b(?:select|insert|update|where)\b.*$/gim)) {
      const statement = [...line[0].matchAll(STRING)].find(
        ([literal]) => SQL.test(literal) && findWords(literal, [name], { ignoresCase: true }).length > 0,
      );
      if (!statement) continue;
      const start = line.index + statement.index;
      const message = `This SQL may read or write ${member!.owner!.name}.${name}, which a mapper would now take for an enum.`;
      conversion.plan.list(path, { at: { start, end: start + statement[0].length }, severity: "warning", message });
    }
  }
}

function listMarkup({ session: { workspace, overlay }, plan }: Conversion, names: readonly string[]): void {
  for (const path of workspace.otherFiles(MARKUP)) {
    const [word] = findWords(overlay.originalOf(path) ?? "", names);
    if (word) {
      plan.list(path, possibleChange(word, "This may name a member that changes its type, in a file that is not C#."));
    }
  }
}

function hasNoCaller({ member, site }: Slot): boolean {
  return findReferences(site.model, member!).every(
    ({ isDeclaration, form }) => isDeclaration || form === "documentation",
  );
}

function listPublicUses(conversion: Conversion): void {
  const published = conversion.trace.slots.filter(isPublished);
  for (const slot of published.filter((each) => each.kind === "parameter" && hasNoCaller(each))) {
    conversion.list(
      slot.site,
      `${slot.fullName} is public, and has no caller here. Other callers have to pass the enum.`,
      "info",
    );
  }
  const names = [...new Set(published.map(({ fullName }) => fullName))];
  if (names.length === 0) return;
  const rest = names.length > MAX_NAMED ? ` and ${names.length - MAX_NAMED} more` : "";
  conversion.notices.push(
    `Public callers outside the solution have to change too: ${names.slice(0, MAX_NAMED).join(", ")}${rest}.`,
  );
}

export function listUnfollowed(conversion: Conversion): void {
  const data = conversion.trace.slots.filter(
    ({ kind, member }) => (kind === "property" || kind === "field") && member?.access === "public",
  );
  const names = [...new Set(data.map(({ name }) => name))];
  for (const slot of data) listSql(conversion, slot);
  if (names.length > 0) listMarkup(conversion, names);
  listPublicUses(conversion);
}

/** Constants that no slot can take as an enum are not worth converting. It shows why the nearest slot cannot. */
export function refuseIfNothingIsRetyped(conversion: Conversion): void {
  const { trace, request } = conversion;
  if (trace.slots.length > 0 || request.options.unsafe) return;
  const kept = trace.flows.find(({ to }) => to.kind !== "foreign" && trace.pathTo(to).length > 0);
  if (!kept || request.stops.length > 0) return;
  conversion.hasUnsafeWayOut = true;
  conversion.refuse(
    kept.site,
    `Nothing would become a ${request.name}: all that meets these constants holds other values too.`,
    trace.pathTo(kept.to),
  );
}
