// Tells which enums a report is about, for `--enum` and `--statistics`, so that few transforms have to say.
import { nodeAround } from "../../analysis/hazards/rewrite.js";
import type { EnumType } from "../../semantics/enums/enum-type.js";
import type { Model } from "../../semantics/model.js";
import { tracked } from "../../semantics/tracking.js";
import type { Type } from "../../semantics/types.js";
import type { SyntaxNode } from "../../syntax/node.js";
import { contains, type Span } from "../../syntax/span.js";
import type { Report } from "../transform.js";

/** How many nodes are bound for one report. A script may report a whole class. */
const MAX_NODES = 400;
const WORD = /[\p{L}\p{N}_]+/gu;
const NAME_KINDS: ReadonlySet<string> = new Set(["identifier", "generic_name", "qualified_name"]);

/** The full names of the enums that a report is about. Most have one. */
export function enumsOfReport(report: Report, model: Model): string[] {
  if (typeof report.enum === "string") return [report.enum];
  if (report.enum) return [report.enum].flat().map(({ fullName }) => fullName);
  // The `#if` conditions met here are dropped: they must not change which readings a file gets.
  const types = tracked(() => enumsAt(report, model)).value;
  return [...new Set(types.map(({ fullName }) => fullName))];
}

/**
 * The enum that is declared there, or else those in the reported code, or else those nearest to it in its statement.
 */
function enumsAt({ at, message }: Report, model: Model): EnumType[] {
  // An empty range counts as the start of what follows it.
  const node = nodeAround(model.root, { start: at.start, end: Math.max(at.end, at.start + 1) });
  const declaration = node.kind === "enum_declaration" ? node : node.ancestor("enum_declaration");
  const declared = declaration && model.declaredEnum(declaration);
  if (declared) return [declared];

  let found = enumsIn(node, at, model);
  for (let scope = widen(node); scope && found.length === 0; scope = widen(scope)) {
    found = enumsIn(scope, headOf(scope), model);
  }
  if (found.length === 0) found = enumsSwitchedOn(node, model);

  // In `a.ToString().Equals("A", StringComparison.Ordinal)`, the second enum is only a bystander.
  const words = new Set(message.match(WORD));
  const named = found.filter(({ name }) => words.has(name));
  return named.length > 0 ? named : found.slice(0, 1);
}

/** The next larger piece of the same statement, member or case. */
function widen(node: SyntaxNode): SyntaxNode | undefined {
  const { parent } = node;
  if (!parent || node.outline || node.kind.endsWith("_statement")) return undefined;
  const isCase = parent.kind === "switch_section" || parent.kind === "switch_expression_arm";
  return isCase ? undefined : parent;
}

/** A statement or declaration without the code that it governs. */
function headOf(node: SyntaxNode): Span {
  const body = node.field("body") ?? node.field("consequence");
  return body && body.start > node.start ? { start: node.start, end: body.start } : node;
}

function enumsSwitchedOn(node: SyntaxNode, model: Model): EnumType[] {
  const isSwitch = node.kind === "switch_statement" || node.kind === "switch_expression";
  const subject = (isSwitch ? node : node.ancestor("switch_statement", "switch_expression"))?.children[0];
  const isInLabel = node.ancestor("switch_section", "switch_expression_arm") && !isInSectionBody(node);
  return subject && (isSwitch || isInLabel) ? enumsIn(subject, subject, model) : [];
}

function isInSectionBody(node: SyntaxNode): boolean {
  let part = node;
  while (part.parent && part.parent.kind !== "switch_section" && part.parent.kind !== "switch_expression_arm") {
    part = part.parent;
  }
  return part.kind === "block" || part.kind.endsWith("_statement");
}

/** In the order of the text, those that are the type of something, and then those inside types such as `List<E>`. */
function enumsIn(root: SyntaxNode, range: Span, model: Model): EnumType[] {
  const direct: EnumType[] = [];
  const nested: EnumType[] = [];
  const pending = [root];
  for (let count = 0; count < MAX_NODES && pending.length > 0; count++) {
    const node = pending.pop()!;
    const type = contains(range, node) ? typeAt(node, model) : undefined;
    const own = type?.withoutNull.enum;
    if (own) direct.push(own);
    else if (type) nested.push(...enumsAmong(type.args));
    const inRange = node.children.filter(({ start, end }) => start < range.end && end > range.start);
    pending.push(...inRange.slice(0, MAX_NODES).reverse());
  }
  return [...direct, ...nested];
}

function enumsAmong(types: readonly Type[]): EnumType[] {
  return types.flatMap((type) => type.enum ?? enumsAmong(type.args));
}

/** The type of an expression, or the one that a name stands for or declares a variable of. */
function typeAt(node: SyntaxNode, model: Model): Type | undefined {
  if (!NAME_KINDS.has(node.kind)) return node.kind.endsWith("_expression") ? model.typeOf(node) : undefined;
  const symbol = model.symbolOf(node);
  switch (symbol?.kind) {
    case "type":
    case "field":
    case "property":
      return symbol.type;
    case "enumMember":
      return symbol.enum.type;
    case "local":
    case "parameter":
    case "rangeVariable":
      return model.typeOfVariable(symbol);
    default:
      return undefined;
  }
}
