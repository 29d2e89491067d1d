// The part of compare-name for a name that is searched with `StartsWith`, `EndsWith` or `Contains`.
import {
  callParts,
  code,
  type Context,
  type Edit,
  type EnumMember,
  type EnumType,
  isInConditionalChain,
  mayBeStatement,
  type Model,
  type SyntaxNode,
  withoutParentheses,
} from "../../src/authoring.js";
import { withNegation } from "./equality.js";
import { isBeyondAscii, seenAs } from "./matches.js";
import { hasNullableValue, type Name, type Text, textAt, valueOf } from "./operands.js";
import { isUsable } from "./places.js";
import { normalized, ORDINAL, ruleNamedBy, type TextRule } from "./text-rules.js";
import { listed, nearestName, quoted, withArticle, withFix } from "./wording.js";

interface PartTest {
  readonly verb: string;
  holds(name: string, part: string): boolean;
}

/** A call that looks for a constant part in a name. */
interface PartSearch {
  readonly call: SyntaxNode;
  readonly test: PartTest;
  readonly part: string;
  /** Whether the code takes the part from a member, as with `nameof`. */
  readonly isFromMember: boolean;
  readonly rule: TextRule;
}

const CONTAINS: PartTest = { verb: "contains", holds: (name, part) => name.includes(part) };

const PART_TESTS = new Map<string, PartTest>([
  ["StartsWith", { verb: "starts with", holds: (name, part) => name.startsWith(part) }],
  ["EndsWith", { verb: "ends with", holds: (name, part) => name.endsWith(part) }],
  ["Contains", CONTAINS],
]);

export const PART_METHODS: readonly string[] = [...PART_TESTS.keys()];

export function checkPart(context: Context, name: Name, call: SyntaxNode): void {
  const { model, report } = context;
  const search = searchAt(model, call);
  if (!search || isBeyondAscii(name, search.rule, search.part)) return;

  const { test, part, rule } = search;
  const type = name.enum;
  const wanted = normalized(part, rule);
  const found = type.members.filter((member) => test.holds(seenAs(member.name, name, rule), wanted));
  if (found.length === 0) {
    if (mayBeInUnnamedValue(type, part)) return;
    const message = `No name of ${withArticle(type)} ${test.verb} ${quoted(part)}. ${nearestName(type, part)}`;
    return report({ at: call, severity: "error", message });
  }

  const flag = found.find((member) => seenAs(member.name, name, rule) === wanted);
  if (flag && type.isFlags && test === CONTAINS) return reportFlagSearch(context, name, search, flag, found);
  const fact = `This picks ${listed(found.map(String))} by spelling, so a rename or a new member changes the result.`;
  report({ at: call, severity: "info", message: `${fact} Compare the values instead.` });
}

function searchAt(model: Model, call: SyntaxNode): PartSearch | undefined {
  const parts = callParts(call);
  const test = parts && PART_TESTS.get(parts.name);
  if (!test) return undefined;
  const [argument, option] = parts.values.map(withoutParentheses);
  const part = argument && textOrCharacterAt(model, argument);
  const rule = option ? ruleNamedBy(model, option) : ORDINAL;
  if (!part?.text || !rule || !model.callOf(call)?.method.owner?.type.is("System.String")) return undefined;
  return { call, test, part: part.text, isFromMember: part.source !== undefined, rule };
}

function textOrCharacterAt(model: Model, node: SyntaxNode): Text | undefined {
  const character = node.kind === "character_literal" ? model.constantOf(node) : undefined;
  return typeof character === "bigint" ? { node, text: String.fromCharCode(Number(character)) } : textAt(model, node);
}

/** A value with no name prints as a number or a list of flags, which holds characters that no name does. */
function mayBeInUnnamedValue(type: EnumType, part: string): boolean {
  return /^[-\d]+$/.test(part) || (type.isFlags && /[, ]/.test(part));
}

function reportFlagSearch(
  context: Context,
  name: Name,
  { call, part, isFromMember }: PartSearch,
  flag: EnumMember,
  found: readonly EnumMember[],
): void {
  if (!isFromMember && !isUsable(context.model, flag)) return;
  const others = found.filter((member) => member !== flag).map((member) => member.name);
  const flaw =
    others.length > 0 ? `it also finds ${listed(others)}` : "a named combination or an unnamed bit changes the text";
  const message = `Searching the text for ${quoted(part)} is no test for ${flag}: ${flaw}.`;
  const edit = testBitsInstead(context, name, call, flag);
  const outcome = edit
    ? withFix(message, edit, "it tests the bits instead")
    : { message: `${message} Test the bits instead.` };
  context.report({ at: call, severity: "warning", ...outcome });
}

function testBitsInstead({ model, edit }: Context, name: Name, call: SyntaxNode, member: EnumMember): Edit | undefined {
  const flag = edit.nameOfMember(member, call);
  const value = valueOf(edit, name);
  if (!value || !flag || name.printed.form === "GetName" || mayBeStatement(model, call)) return undefined;

  // Every value has the flag zero, so that one is compared instead.
  const isZero = member.value === 0n;
  const canCallHasFlag = !isZero && isHasFlagAvailable(model);
  if (isInConditionalChain(call)) {
    const access = name.printed.valueType === "nullable" ? "?." : ".";
    return canCallHasFlag ? edit.replace(call, `${value}${access}HasFlag(${flag})`) : undefined;
  }
  if (canCallHasFlag && !hasNullableValue(name)) return edit.replace(call, code`${value}.HasFlag(${flag})`);

  const { node, isNegated } = withNegation(call);
  const bits = isZero ? value : code`${value} & ${flag}`;
  return edit.replace(node, code`${bits} ${isNegated ? "!=" : "=="} ${flag}`);
}

function isHasFlagAvailable(model: Model): boolean {
  const overloads = model.findType("System.Enum").definition?.members("HasFlag") ?? [];
  return overloads.some((method) => model.isAvailable(method));
}
