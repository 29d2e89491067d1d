import { isSubject, type Subject, SUBJECTS } from "../../semantics/clues/marks.js";
import { suggest } from "../../suggestions.js";
import type { Transform } from "../transform.js";
import type { Need } from "./needs.js";
import { FIELDS_WITH_OPERANDS } from "./operands.js";
import { TOKEN_FIELD_NAMES, TOKEN_FIELDS, type TokenFieldName } from "./token-fields.js";

const FIELD_NAMES: readonly string[] = [
  "involves",
  "operand",
  "repeats",
  "unless",
  "unlessString",
  ...TOKEN_FIELD_NAMES,
  "anyOf",
  "everyFile",
];
const PLAIN_NAME = /^[\p{L}\p{Nl}_][\p{L}\p{Nl}\p{Nd}\p{Mn}\p{Mc}\p{Pc}]*$/u;

export const isNeed = (value: unknown): value is Need =>
  typeof value === "object" && value !== null && !Array.isArray(value) && !(value instanceof RegExp);

export const isNeedList = (value: unknown): value is readonly Need[] => Array.isArray(value) && value.length > 0;

export const isOperandSubject = (value: unknown): value is Subject | "string" => value === "string" || isSubject(value);

/**
 * What is wrong with a script's `needs` and `subject`, one message for each slip. The prefilter ignores what these
 * name, so the transform still finds all that it should.
 */
export function prefilterProblems({ needs, subject }: Pick<Transform, "needs" | "subject">): string[] {
  const problems = subjectProblems(subject);
  if (needs === undefined) return problems;
  if (!Array.isArray(needs)) return [...problems, "`needs` is ignored, as it is not a list."];
  return [...new Set([...problems, ...needs.flatMap(needProblems)])];
}

/** Why the value of a field that lists tokens is of no use, if it is not. */
export function listProblem(name: TokenFieldName, items: unknown): string | undefined {
  const ignored = `\`${name}\` in a need is ignored`;
  if (!Array.isArray(items) || items.length === 0 || items.some((item) => typeof item !== "string")) {
    return `${ignored}, as it is not a list of one or more strings.`;
  }
  const { choices } = TOKEN_FIELDS[name];
  const wrong = (items as string[]).find((item) => (choices ? !choices.includes(item) : !PLAIN_NAME.test(item)));
  if (wrong === undefined) return undefined;
  if (!choices) return `${ignored}, as "${wrong}" is not a plain name such as Parse.`;
  return `${ignored}, as "${wrong}" is unknown. ${suggest(wrong, choices)}`;
}

function needProblems(need: unknown): string[] {
  if (!isNeed(need)) return ['A need that is not an object such as { calls: ["Parse"] } lets all code through.'];
  const unknownFields = Object.keys(need).filter((name) => !FIELD_NAMES.includes(name));
  return [
    ...unknownFields.map((name) => `The unknown field "${name}" in a need is ignored. ${suggest(name, FIELD_NAMES)}`),
    ...subjectProblems(need.involves),
    ...(isOperandSubject(need.operand) ? [] : subjectProblems(need.operand)),
    ...operandProblems(need),
    ...TOKEN_FIELD_NAMES.flatMap((name) => (need[name] === undefined ? [] : (listProblem(name, need[name]) ?? []))),
    ...anyOfProblems(need.anyOf),
  ];
}

function operandProblems(need: Need): string[] {
  const { operand, repeats, unless, unlessString } = need;
  if (operand === undefined) {
    const hasNone = (repeats ?? unless ?? unlessString) === undefined;
    return hasNone ? [] : ["`repeats`, `unless` and `unlessString` in a need are ignored without `operand`."];
  }
  if (!FIELDS_WITH_OPERANDS.some((name) => need[name])) {
    return ["`operand` in a need is ignored without `calls`, `operators`, `keywords`, `forms` or `literals`."];
  }
  const isUnlessWrong = unless !== undefined && listProblem("words", unless);
  return isUnlessWrong ? ["`unless` in a need is ignored, as it is not a list of one or more plain names."] : [];
}

function anyOfProblems(anyOf: unknown): string[] {
  if (anyOf === undefined) return [];
  if (!isNeedList(anyOf)) return ["`anyOf` in a need is ignored, as it is not a list of one or more needs."];
  return anyOf.flatMap(needProblems);
}

function subjectProblems(subject: unknown): string[] {
  if (subject === undefined || isSubject(subject)) return [];
  const spelling = typeof subject === "string" ? subject : JSON.stringify(subject);
  return [`The unknown subject "${spelling}" is ignored. ${suggest(spelling, SUBJECTS)}`];
}
