// Rewrites each expression whose value goes into the enum, out of it, or between its nullable and plain forms.
import type { Cell, Flow, Site, Value } from "../../analysis/flow/graph.js";
import { quote } from "../../analysis/flow/trace.js";
import { Editor } from "../../edits/editor.js";
import { withParentheses } from "../../syntax/expressions.js";
import { Precedence, precedenceOf } from "../../syntax/precedence.js";
import { contains } from "../../syntax/span.js";
import { enter, leave } from "./borders.js";
import type { Conversion } from "./conversion.js";
import { literalOf, type NewMember } from "./members.js";
import { convertSequence } from "./sequences.js";
import { unwrapOf } from "./old-values.js";
import { cast, keepInferredName, needsConstant, suffix, wrap } from "./wrapping.js";

const TARGET_TYPED_CONDITIONALS = 9;

function replace(conversion: Conversion, site: Site, text: string): void {
  const message = `${quote(site)} becomes ${text}.`;
  const edit = new Editor(site.model).replace(site.node, text);
  if (text !== site.node.text) conversion.edits.add(edit, message);
  if (!text.endsWith(`.${site.node.name}`)) keepInferredName(conversion, site, message);
  conversion.replacedConstants.add(`${edit.path} ${site.node.end}`);
}

/** The member for a constant, under the constant's own name if several have its value. */
function memberOf(conversion: Conversion, { from, site }: Flow, value: Value): string {
  const declaration = from.constant?.declaration;
  const standsForIt = ({ constant }: NewMember): boolean =>
    constant?.declaration?.start === declaration?.start && constant?.name === from.constant?.name;
  const own = declaration && conversion.members.find(standsForIt);
  // Where the enum takes the name of the class, what named the constant names the member.
  const { replaced } = conversion.home;
  const isSpelled = site.node.kind === "member_access_expression" && own?.name === site.node.name;
  if (isSpelled && replaced && from.constant?.owner?.fullName === replaced.fullName) return site.node.text;
  return conversion.spelling.member(site, value, own?.name);
}

/** A cell whose type is inferred has to be told that it is nullable, where the value alone does not say so. */
function needsNullableCast(conversion: Conversion, { to, site }: Flow): boolean {
  if (!conversion.isText || !conversion.isNullable(to) || to.keyword) return false;
  const isChoice = /^(?:conditional|switch|binary)_expression$/.test(to.site.node.kind);
  return !isChoice && conversion.trace.isInferredFromValues(to) && site.node.kind !== "null_literal";
}

function constantToMember(conversion: Conversion, flow: Flow): void {
  const { site, to } = flow;
  const value = conversion.trace.memberValueOf(flow)!;
  if (typeof value === "string" && conversion.memberFor(value) === undefined) {
    conversion.refuse(
      site,
      `${literalOf(value)} reaches ${conversion.trace.nameOf(to) ?? "a value of the enum"}, and is none of the constants.`,
    );
    return;
  }
  const isBareZero = site.node.text === "0" && site.node.parent?.kind === "binary_expression";
  if (isBareZero && to.kind === "test" && conversion.memberFor(value) === undefined) return;
  const member = memberOf(conversion, flow, value);
  replace(
    conversion,
    site,
    needsNullableCast(conversion, flow) ? `(${conversion.spelling.type(site)}?)${member}` : member,
  );
}

/** A converted constant, where the old value is still wanted. */
function constantToOld(conversion: Conversion, flow: Flow): void {
  const { site, from } = flow;
  const { request, spelling, home } = conversion;
  const value = from.value!;
  if (conversion.isBoolean) {
    replace(conversion, site, literalOf(value));
  } else if (!conversion.isText) {
    replace(conversion, site, `(${request.keyword})${memberOf(conversion, flow, value)}`);
  } else if (
    conversion.memberFor(value) === value &&
    site.model.projects.every(({ languageVersion }) => languageVersion >= 6)
  ) {
    replace(conversion, site, `nameof(${memberOf(conversion, flow, value)})`);
  } else if (!needsConstant(site.node) && spelling.use(site, home.namespace)) {
    conversion.helpers.add("ToText");
    replace(conversion, site, `${spelling.member(site, value)}.ToText()`);
  } else if (home.replaced ?? request.options.keepConstants) {
    replace(conversion, site, literalOf(value));
  } else {
    return;
  }
  conversion.border(site, `${quote(site)} stays a ${request.keyword}`);
}

/** Takes away a cast to or from the enum, or its `ToString()`. */
function dropConversion(conversion: Conversion, site: Site): void {
  const { node } = site;
  const operand = node.kind === "cast_expression" ? node.field("value")! : node.field("function")!.field("expression")!;
  const isPrimary = precedenceOf(operand) === Precedence.primary && !operand.text.includes("?.");
  const whole = isPrimary ? withParentheses(node) : node;
  const message = "This conversion is no longer needed.";
  conversion.edits.replace(site, { start: whole.start, end: operand.start }, "", message);
  if (operand.end < whole.end) conversion.edits.replace(site, { start: operand.end, end: whole.end }, "", message);
}

/** In `a ? Mode.Fast : null`, neither side has a type that suits the other. */
function typeNull(conversion: Conversion, { site, to }: Flow): void {
  const { node, model } = site;
  const choice = withParentheses(node).parent?.kind;
  const isInChoice = choice === "conditional_expression" || choice === "switch_expression_arm";
  const isTargetTyped = to.kind === "written" || to.keyword !== undefined;
  const isModern = model.projects.every(({ languageVersion }) => languageVersion >= TARGET_TYPED_CONDITIONALS);
  const isAmbiguous = isInChoice && !(isTargetTyped && isModern);
  // `default` would be the first member, where the other side of a choice gives it its type.
  if (isAmbiguous) replace(conversion, site, `(${conversion.spelling.type(site)}?)null`);
  else if (node.text !== "null" && (isInChoice || node.text.endsWith("!"))) replace(conversion, site, "null");
}

function adjustNullability(conversion: Conversion, flow: Flow): void {
  const { from, to, site } = flow;
  if (!conversion.isText || to.kind === "test" || flow.isCoalesced) return;
  if (conversion.isNullable(from) && !conversion.isNullable(to)) {
    const isChain = site.node.text.includes("?.");
    const unwrap = unwrapOf(flow);
    wrap(conversion, site, isChain ? { before: "(", after: `)${unwrap}` } : suffix(unwrap), "This is not null here.");
  } else if (!conversion.isNullable(from) && needsNullableCast(conversion, flow)) {
    wrap(conversion, site, cast(`${conversion.spelling.type(site)}?`), "The inferred type has to be nullable.");
  }
}

function fromEnumCast(conversion: Conversion, flow: Flow): void {
  if (conversion.isText && !conversion.namesAreTexts) {
    conversion.refuse(
      flow.site,
      `This gives a member's name, and other code gives ${conversion.trace.nameOf(flow.to)} other texts.`,
    );
  }
  dropConversion(conversion, flow.site);
}

/** Whether a place is in the value of one of the constants, which go or stay together. */
function isInConstant({ request }: Conversion, { model, node }: Site): boolean {
  return request.constants.some((each) => each.model.file === model.file && contains(each.member.declaration!, node));
}

function rewriteFlow(conversion: Conversion, flow: Flow): void {
  const { from, to, site } = flow;
  const isEnum = (cell: Cell): boolean => conversion.isRetyped(cell);
  const isConverted = conversion.trace.graph.convertedValueOf(from.constant) !== undefined;
  if (flow.sequence) {
    if (isEnum(from) !== isEnum(to)) convertSequence(conversion, flow);
  } else if (to.kind === "enum") {
    if (isConverted) constantToMember(conversion, flow);
    if (isConverted || isEnum(from)) dropConversion(conversion, to.site);
  } else if (from.kind === "constant") {
    if (isEnum(to)) constantToMember(conversion, flow);
    else if (isConverted && !isInConstant(conversion, site)) constantToOld(conversion, flow);
  } else if (from.kind === "null") {
    typeNull(conversion, flow);
  } else if (from.kind === "enum") {
    fromEnumCast(conversion, flow);
  } else if (!isEnum(from)) {
    enter(conversion, flow);
  } else if (isEnum(to) && !asksForBlank(conversion, to)) {
    adjustNullability(conversion, flow);
  } else {
    leave(conversion, flow);
  }
}

/** Whether it is a test such as `IsNullOrEmpty` that a test for null cannot stand for. */
export function asksForBlank(conversion: Conversion, test: Cell): boolean {
  if (test.call?.sides.length !== 1) return false;
  return (
    !conversion.isNullable(test.inflows[0]!.from) || conversion.members.some(({ value }) => String(value).trim() === "")
  );
}

export function rewriteFlows(conversion: Conversion): void {
  for (const flow of conversion.trace.flows) rewriteFlow(conversion, flow);
}
