// The places where one value leaves the retyped code, or enters it.
import type { Flow, Site } from "../../analysis/flow/graph.js";
import { quote, type Step } from "../../analysis/flow/trace.js";
import { INTEGER_TYPES } from "../../semantics/integers.js";
import { callParts, withParentheses } from "../../syntax/expressions.js";
import type { SyntaxNode } from "../../syntax/node.js";
import { Precedence } from "../../syntax/precedence.js";
import type { Conversion } from "./conversion.js";
import { isQueriedInDatabase, isSortedByDatabase, pickerOf } from "./expression-trees.js";
import { literalOf } from "./members.js";
import { dropForgiving, forgivingAt, fromOld, textCallAt, toOld } from "./old-values.js";
import { needsConstant, suffix, wrap, type Wrapper } from "./wrapping.js";

/** Whether the place of a text takes null without a warning. */
function acceptsNull({ site, to, isCoalesced }: Flow): boolean {
  const { parent } = withParentheses(site.node);
  if (isCoalesced || to.kind === "test" || to.isAnnotated || parent?.operator === "?.") return true;
  if (/^(?:interpolation|binary_expression|markup_statement)$/.test(parent?.kind ?? "")) return true;
  const call = parent?.kind === "argument" ? parent.parent?.parent : undefined;
  return (
    /^(?:Write|WriteLine|Append|AppendLine)$/.test((call && callParts(call)?.name) ?? "") &&
    !site.model.callOf(call!)?.method.declaration
  );
}

/** Whether a member is used on the value with a plain dot, which warns of a null. */
function isDereferenced({ role, parent }: SyntaxNode): boolean {
  return role === "expression" && parent!.kind.endsWith("access_expression") && !parent!.operator?.startsWith("?");
}

function textOf(conversion: Conversion, flow: Flow): Wrapper {
  const { from, site, isGuarded } = flow;
  const call = textCallAt(conversion, site);
  if (!conversion.isNullable(from)) return suffix(call);
  if (isGuarded) return suffix(`.Value${call}`);
  dropForgiving(conversion, site);
  const forgiving = acceptsNull(flow) ? "" : forgivingAt(site);
  if (site.model.isInExpressionTree(site.node) !== false) {
    requireRepeatable(conversion, site);
    return { after: ` != null ? ${site.node.text}.Value${call} : null${forgiving}`, precedence: Precedence.relational };
  }
  // In `a?.b`, the call goes on the chain, and needs a `?` only if `b` itself may be null.
  const mark = from.unlifted && !conversion.isNullable(from.unlifted) ? "" : "?";
  if (!isDereferenced(site.node)) return suffix(mark + call + forgiving);
  return { before: "(", after: `${mark}${call})${forgivingAt(site)}`, precedence: Precedence.primary };
}

function requireRepeatable(conversion: Conversion, site: Site): void {
  if (/^[\w.?@]+$/.test(site.node.text)) return;
  conversion.refuse(
    site,
    "This may be null, and to convert it here would evaluate it twice. Put it in a variable first.",
  );
}

/** `!overwrite` reads better as a comparison with the other member. */
function leaveNegated(conversion: Conversion, { site, from }: Flow): boolean {
  const { parent } = site.node;
  const isNegated = parent?.kind === "prefix_unary_expression" && parent.operator === "!";
  if (!conversion.isBoolean || !isNegated || conversion.isNullable(from)) return false;
  const message = "This tests the enum.";
  conversion.edits.replace(site, { start: parent.start, end: site.node.start }, "", message);
  wrap(conversion, { ...site, node: parent }, { after: ` == ${conversion.spelling.member(site, false)}` }, message);
  return true;
}

/** `text.ToString()` needs no second call. */
function leaveByToString(conversion: Conversion, { site, from }: Flow): boolean {
  const access = site.node.role === "expression" ? site.node.parent : undefined;
  const call = access?.parent && callParts(access.parent);
  if (!conversion.isText || call?.name !== "ToString" || call.values.length > 0 || conversion.isNullable(from)) {
    return false;
  }
  const name = textCallAt(conversion, site).slice(1, -2);
  if (name !== "ToString") conversion.edits.replace(site, access!.field("name")!, name, "This gives the old text.");
  return true;
}

/** A retyped constant has to stay a constant. */
function leaveAsConstant(conversion: Conversion, { site }: Flow): boolean {
  const value = conversion.isText && needsConstant(site.node) ? site.model.constantOf(site.node) : undefined;
  if (typeof value === "string") {
    conversion.edits.replace(site, site.node, literalOf(value), "This has to be a constant text.");
  }
  return typeof value === "string";
}

/** The whole of `Enum.Parse<E>(text)` or `(E)Enum.Parse(typeof(E), text)`, given its text. */
function parsingOf({ model, node }: Site): SyntaxNode | undefined {
  const call = node.parent?.kind === "argument" ? node.parent.parent?.parent : undefined;
  const method = call && model.callOf(call)?.method;
  if (method?.name !== "Parse" || method.owner?.fullName !== "System.Enum") return undefined;
  const others = callParts(call!)?.values.filter((value) => value !== node);
  if (!others?.every(({ kind }) => kind === "typeof_expression" || kind === "boolean_literal")) return undefined;
  const target = others.find(({ kind }) => kind === "typeof_expression")?.field("type");
  if (!target) return call;
  const cast = call!.parent;
  return cast?.kind === "cast_expression" && cast.field("type")?.text === target.text ? cast : undefined;
}

/** To parse a member's name gives the member. */
function dropParsing(conversion: Conversion, { site, from }: Flow): boolean {
  const { existing } = conversion.request;
  const whole = existing && conversion.namesAreTexts && !conversion.isNullable(from) ? parsingOf(site) : undefined;
  const isPlain = /^(?:identifier|member_access_expression)$/.test(site.node.kind);
  if (!whole || !isPlain || site.model.enumOf(whole)?.fullName !== existing!.fullName) return false;
  if (whole.parent?.kind === "expression_statement") return false;
  const message = "This conversion is no longer needed.";
  conversion.edits.replace(site, { start: whole.start, end: site.node.start }, "", message);
  conversion.edits.replace(site, { start: site.node.end, end: whole.end }, "", message);
  return true;
}

/** Whether the text is put in one case, only to be compared with constants. */
function isFoldedForComparison({ model, node }: Site): boolean {
  let outer = node;
  let isFolded = false;
  while (outer.role === "expression" && /^(?:To(?:Lower|Upper)(?:Invariant)?|Trim)$/.test(outer.parent?.name ?? "")) {
    isFolded ||= outer.parent!.name !== "Trim";
    outer = outer.parent!.parent!;
  }
  const { parent } = withParentheses(outer);
  if (!isFolded || !parent) return false;
  if (/^(?:switch_statement|switch_expression|is_pattern_expression)$/.test(parent.kind)) return true;
  const isEquality = parent.operator === "==" || parent.operator === "!=";
  return isEquality && parent.children.some((side) => typeof model.constantOf(side) === "string");
}

/** Stops where the old value alone would not keep the behaviour. */
function checkLeaving(conversion: Conversion, flow: Flow): void {
  const { site, from } = flow;
  const name = conversion.trace.nameOf(from) ?? "a value";
  if (conversion.isText && isQueriedInDatabase(flow)) {
    conversion.refuse(site, "A database query uses this as text, and could not translate the conversion.");
  }
  if (conversion.isText && isFoldedForComparison(site)) {
    const message = `This compares ${name} ignoring case, so other spellings of the texts are expected.`;
    conversion.risk(site, message, "It now sees only the members' texts.");
  }
  const picker = pickerOf(site);
  if (picker) {
    const message = `${picker} takes this lambda as the name of ${name}, and may reject a conversion in it.`;
    conversion.risk(site, message, "Rewrite the call for the enum by hand.");
  }
}

export function leave(conversion: Conversion, flow: Flow): void {
  if (dropParsing(conversion, flow) || isSortedByDatabase(flow)) return;
  const { site, from } = flow;
  const { keyword } = conversion.request;
  conversion.border(site, `${quote(site)} leaves as ${keyword === "int" ? "an" : "a"} ${keyword}`);
  checkLeaving(conversion, flow);
  if (flow.isFormatted && conversion.namesAreTexts && !needsConstant(site.node)) return;
  if (leaveNegated(conversion, flow) || leaveByToString(conversion, flow) || leaveAsConstant(conversion, flow)) return;
  const isNullable = conversion.isNullable(from);
  if (conversion.isBoolean && isNullable) requireRepeatable(conversion, site);
  const wrapper = conversion.isText ? textOf(conversion, flow) : toOld(conversion, site, isNullable, site.node.text);
  wrap(conversion, site, wrapper, `This gives the old ${keyword}.`);
}

/** The way from where a value of unknown origin comes from to the retyped slot. */
export function pathInto({ trace }: Conversion, { from, to, site }: Flow): Step[] {
  return [...trace.pathTo(from), { site, text: `${trace.nameOf(to) ?? "The enum"} gets ${quote(site)}.` }];
}

function isNarrowing({ request: { existing, oldType } }: Conversion): boolean {
  const old = INTEGER_TYPES.get(oldType);
  return !!existing && !!old && (old.min < existing.underlying.min || old.max > existing.underlying.max);
}

export function enter(conversion: Conversion, flow: Flow): void {
  const { site, from, to } = flow;
  const target = conversion.trace.nameOf(to) ?? conversion.request.name;
  const isAsked = from.isStop || from.links.some(({ other }) => other.isStop);
  if (conversion.isText && isAsked) {
    conversion.list(
      site,
      `This is parsed for ${target}, as --stop-at keeps it a string. It throws for any other text.`,
      "warning",
    );
  } else if (conversion.isText) {
    const steps = pathInto(conversion, flow);
    const message = `Text of unknown origin reaches ${target}, and no enum can hold every text.`;
    conversion.risk(site, message, "It is now parsed, which throws for any other text.", steps);
  } else if (isNarrowing(conversion)) {
    conversion.risk(
      site,
      `${conversion.request.name} is too small for some numbers that may reach ${target}.`,
      "They are cut short.",
    );
  }
  if (needsConstant(site.node) && conversion.isText) {
    conversion.refuse(site, "This has to be a constant, so it cannot be parsed.");
  }
  conversion.border(site, `${quote(site)} enters ${target}`);

  const mayBeNull = conversion.isText ? conversion.isNullable(to) || flow.isCoalesced === true : isOfNullableType(flow);
  if (conversion.isBoolean && mayBeNull) requireRepeatable(conversion, site);
  wrap(conversion, site, fromOld(conversion, site, mayBeNull, site.node.text), `This enters ${target}.`);
}

function isOfNullableType({ site: { model, node } }: Flow): boolean {
  return model.typeOf(node).isNullable;
}
