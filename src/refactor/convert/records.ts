// A record's own `ToString` prints its properties, and would print a member's name for the old value.
import type { Site, Slot } from "../../analysis/flow/graph.js";
import { cellsOf } from "../../analysis/flow/shapes.js";
import { findWords } from "../../analysis/references/words.js";
import { groupBy } from "../../collections.js";
import { indentAt, indentUnitOf, layOut, lineEndAt } from "../../edits/layout.js";
import type { TypeDefinition } from "../../semantics/symbols.js";
import type { Type } from "../../semantics/types.js";
import { parametersOf } from "../../syntax/expressions.js";
import type { SyntaxNode } from "../../syntax/node.js";
import type { Conversion } from "./conversion.js";
import { toOld } from "./old-values.js";
import { applied } from "./wrapping.js";

function isPrintedSlot({ kind, member, shape }: Slot): boolean {
  const isRecord = member?.owner?.declarations[0]?.kind === "record_declaration";
  const isData = (kind === "field" || kind === "property") && member?.access === "public" && !member.isStatic;
  return isRecord && isData && (shape.cell !== undefined || shape.type.isTuple);
}

/** The first place that may print a record: itself, one of its kin, or a record that holds it. */
function printerOf({ trace }: Conversion, record: TypeDefinition): Site | undefined {
  return trace.graph.printedRecords.find(({ site: { model }, type }) => {
    const isRelated = (other: Type): boolean =>
      other.definition?.declarations[0]?.kind === "record_declaration" &&
      (model.derivesFrom(record.type, other.definition.fullName) ||
        other.definition.declarations.some(({ text }) => findWords(text, [record.name]).length > 0));
    return type.mentions(isRelated);
  })?.site;
}

/** In the compiler's order: the positional properties, and then the public fields and readable properties. */
function printedNamesOf(declaration: SyntaxNode, record: TypeDefinition): string[] {
  const isInherited = (name: string): boolean => {
    for (let base = record.base()?.definition; base; base = base.base()?.definition) {
      if (base.members(name).length > 0) return true;
    }
    return false;
  };
  const members = (declaration.field("body")?.children ?? []).filter(
    (member) => member.has("public") && !["static", "const", "override"].some((word) => member.has(word)),
  );
  const declared = members.flatMap((member) => {
    if (member.kind === "property_declaration") return /\bget\b|=>/.test(member.text) ? member : [];
    return member.kind === "field_declaration"
      ? member.child("variable_declaration")!.childrenOf("variable_declarator")
      : [];
  });
  const names = declared.map(({ name }) => name!);
  const positional = parametersOf(declaration).map(({ name }) => name!);
  return [...positional.filter((name) => !names.includes(name) && !isInherited(name)), ...names];
}

function printMembersOf(conversion: Conversion, site: Site, record: TypeDefinition, slots: readonly Slot[]): string[] {
  const holes = printedNamesOf(site.node, record).map((name) => {
    const cell = slots.find((slot) => slot.name === name)?.shape.cell;
    const value = cell ? applied(toOld(conversion, site, conversion.isNullable(cell), name), name) : name;
    return `${name} = {${value.includes(":") ? `(${value})` : value}}`;
  });
  const hasBase = record.base()?.definition?.project !== undefined;
  const isFinal = record.kind === "struct" || site.node.has("sealed");
  const ownModifiers = isFinal ? "private" : "protected virtual";
  const builder = conversion.spelling.libraryType(site, "System.Text", "StringBuilder");
  return [
    "/// <summary>Prints the values that the members of the enum stand for.</summary>",
    `${hasBase ? "protected override" : ownModifiers} bool PrintMembers(${builder} builder)`,
    "{",
    ...(hasBase ? ['\tif (base.PrintMembers(builder)) builder.Append(", ");'] : []),
    `\tbuilder.Append($"${holes.join(", ")}");`,
    "\treturn true;",
    "}",
  ];
}

function addToRecord(conversion: Conversion, site: Site, lines: readonly string[]): void {
  const { model, node } = site;
  const { text } = model.file;
  const eol = lineEndAt(text, node.start);
  const body = node.field("body");
  const inner = lines.map((line) => `\t${line}`);
  const laidOut = layOut([body ? "" : "{", ...inner, "}"], indentAt(text, node.start), indentUnitOf(model.view.masked));
  const start = text.slice(0, (body ?? node).end - 1).trimEnd().length;
  conversion.edits.replace(
    site,
    { start, end: (body ?? node).end },
    eol + laidOut.join(eol),
    "The record prints what it did.",
  );
}

export function keepRecordTexts(conversion: Conversion): void {
  if (conversion.namesAreTexts) return;
  const printed = conversion.trace.slots.filter(
    (slot) => isPrintedSlot(slot) && cellsOf(slot.shape).some((cell) => conversion.isRetyped(cell)),
  );
  for (const slots of groupBy(printed, ({ member }) => member!.owner!.fullName).values()) {
    const record = slots[0]!.member!.owner!;
    const printer = printerOf(conversion, record);
    if (!printer || record.members("PrintMembers").length > 0 || record.members("ToString").length > 0) continue;
    const node = record.declarations[0]!;
    if (printedNamesOf(node, record).length === 0) continue;
    const site = { model: slots[0]!.site.model.modelOf(node, record), node };
    if (record.declarations.length > 1 || slots.some(({ shape }) => !shape.cell) || /^\s*#if/m.test(node.text)) {
      conversion.risk(
        printer,
        `This may print a ${record.name}, which would show the members' names.`,
        "Give the record a ToString.",
      );
      continue;
    }
    addToRecord(conversion, site, printMembersOf(conversion, site, record, slots));
    conversion.border(printer, `a ${record.name} is printed with the old values`);
  }
}
