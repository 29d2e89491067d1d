// The part of compare-name for a decision that is taken on part of a name.
import {
  type Context,
  type EnumMember,
  type EnumType,
  obtain,
  type Report,
  runtimeNamesOf,
  type SyntaxNode,
} from "../../src/authoring.js";
import { shortList } from "../lists.js";
import { type Answers, derive, type Derived } from "./derivations.js";
import { isAssertedToBe } from "./expected-failures.js";
import { holderOf } from "./holders.js";
import { isBeyondAscii, seenAs } from "./matches.js";
import { testBitsInstead, testMembersInstead } from "./member-tests.js";
import { type Name, textAt } from "./operands.js";
import { matchingOf } from "./patterns.js";
import { fold, normalized } from "./text-rules.js";
import { nearestName, quoted, withArticle, withFix } from "./wording.js";

/** A test, and the members for which it gives another answer than for a text that has nothing in common with any. */
interface Decision {
  readonly name: Name;
  readonly answers: Answers;
  readonly found: readonly EnumMember[];
  readonly isNegated: boolean;
}

/** Long enough to be cut like any name. */
const UNRELATED_TEXT = "§".repeat(64);
/** An enum may have thousands of members, and as many places that print one. */
const plainTextsByEnum = new WeakMap<EnumType, string[]>();
const FRAGILE = "so a rename or a new member changes the result";

export function checkParts(context: Context, name: Name): void {
  const textsOf = (): string[] => [
    ...name.enum.members.map((member) => fold(member.name, name.folding)),
    UNRELATED_TEXT,
  ];
  const values = name.folding ? textsOf() : obtain(plainTextsByEnum, name.enum, textsOf);
  checkDerived(context, name, { kind: "texts", node: name.node, values });
}

function checkDerived(context: Context, name: Name, from: Derived): void {
  const { model, report } = context;
  const derived = derive(model, from);
  if (derived.kind === "answers") return checkAnswers(context, name, derived);
  if (derived.node === name.node) return;

  const constants = matchingOf(derived.node)?.constants ?? [];
  if (derived.kind === "texts" && constants.some((constant) => isTextOrCharacter(context, constant))) {
    const fact = `This decides by part of the name of ${withArticle(name.enum)}, ${FRAGILE}.`;
    return report({ at: derived.node, severity: "warning", message: `${fact} Match the values instead.` });
  }
  const holder = holderOf(model, derived.node);
  if (!holder) return;
  const stored = { ...name, stored: { in: holder.name, value: undefined } };
  for (const node of holder.reads) checkDerived(context, stored, { ...derived, node });
}

function isTextOrCharacter({ model }: Context, constant: SyntaxNode): boolean {
  return constant.kind === "character_literal" || Boolean(textAt(model, constant)?.text);
}

function checkAnswers(context: Context, name: Name, answers: Answers): void {
  const { values, rule, sought } = answers;
  if (isBeyondAscii(name, rule, sought.join(""))) return;
  const isNegated = values.at(-1) === true;
  const found = name.enum.members.filter((_, index) => values[index] === !isNegated);
  const report = reportOn(context, { name, answers, found, isNegated });
  if (report) context.report(report);
}

function reportOn(context: Context, decision: Decision): Report | undefined {
  if (decision.found.length === 0) return reportOnNoMatch(context, decision);
  return decision.name.enum.isFlags ? reportOnFlags(context, decision) : reportOnMembers(context, decision);
}

function reportOnNoMatch({ model }: Context, { name, answers, isNegated }: Decision): Report | undefined {
  const { node, verb, sought, isFromVariable } = answers;
  const type = name.enum;
  if (isFromVariable || isAssertedToBe(model, node, isNegated)) return undefined;
  if (sought.some((part) => mayBeInUnnamedValue(type, part, verb))) return undefined;
  const casing = name.folding ? ` in ${name.folding.to} case` : "";
  const fact = `No name of ${withArticle(type)}${casing} ${verb} ${sought.map(quoted).join(" or ")}`;
  const message = `${fact}${verb === "gives" ? " here" : ""}. ${nearestName(type, sought[0] ?? "")}`;
  return { at: node, severity: "error", message };
}

/** A value with no name prints as a number or a list of flags, which holds characters and pieces that no name does. */
function mayBeInUnnamedValue(type: EnumType, part: string, verb: Answers["verb"]): boolean {
  if (/^[-\d]+$/.test(part) || (verb === "is part of" && /\d/.test(part))) return true;
  if (!type.isFlags) return false;
  const isInSomeName = type.members.some(({ name }) => name.toUpperCase().includes(part.toUpperCase()));
  return verb === "matches" || /[, ]/.test(part) || (verb === "gives" && isInSomeName);
}

function reportOnMembers(context: Context, { name, answers, found, isNegated }: Decision): Report {
  const { node, isFromVariable } = answers;
  const today = found.filter((member) => isPrintedToday(context, name, member));
  const canList = !isFromVariable && today.length > 0;
  const edit = canList ? testMembersInstead(context, name, { node, isNegated }, today) : undefined;
  const members = shortList((edit ? today : found).map(String));
  const fact = `This ${isNegated ? "rules out" : "picks"} ${members} by spelling, ${FRAGILE}.`;
  const remedy = edit
    ? withFix(fact, edit, "it lists the members that match today")
    : { message: `${fact} Compare the values instead.` };
  return { at: node, severity: "warning", ...remedy };
}

/** Of the names of one value, a test only ever sees the one that the runtime prints. The newest runtime decides. */
function isPrintedToday({ model }: Context, { printed }: Name, member: EnumMember): boolean {
  const { enum: type, value } = member;
  if (value === undefined || type.membersWithValue(value).length < 2) return true;
  const names = runtimeNamesOf(model, type, value, printed.form === "GetName" ? "GetName" : "G");
  return (names.find((each) => each.member)?.member ?? member) === member;
}

function reportOnFlags(context: Context, { name, answers, found, isNegated }: Decision): Report | undefined {
  const { node, sought, rule, isFromVariable } = answers;
  const wanted = sought.map((part) => normalized(part, rule));
  const named = found.filter((member) => wanted.includes(seenAs(member.name, name, rule)));
  const flags = named.length === wanted.length ? named : found;
  // A string is the way to ask for a flag that some target framework lacks.
  if (named.some((flag) => !context.model.isAvailable(flag))) return undefined;

  const others = found.filter((member) => !flags.includes(member)).map((member) => member.name);
  const flaw =
    others.length > 0 ? `it also finds ${shortList(others)}` : "a named combination or an unnamed bit changes the text";
  const fact = `Searching the text for ${shortList(sought.map(quoted))} is no test for ${shortList(flags.map(String))}: ${flaw}.`;
  const edit =
    isFromVariable || answers.verb === "matches"
      ? undefined
      : testBitsInstead(context, name, { node, isNegated }, flags);
  const remedy = edit
    ? withFix(fact, edit, "it tests the bits instead")
    : { message: `${fact} Test the bits instead.` };
  return { at: node, severity: "warning", ...remedy };
}
