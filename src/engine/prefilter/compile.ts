import { obtain } from "../../collections.js";
import { isSubject, type Subject } from "../../semantics/clues/marks.js";
import type { Need } from "./needs.js";
import { FIELDS_WITH_OPERANDS, type OperandFinder, operandFinderFor } from "./operands.js";
import { anyWord, TOKEN_FIELD_NAMES, TOKEN_FIELDS, type TokenFieldName } from "./token-fields.js";
import { isNeed, isNeedList, isOperandSubject, listProblem } from "./validation.js";

/** One way to meet a transform's needs: a piece involves the subject, and its own text matches every pattern. */
export interface Alternative {
  readonly subject: Subject | undefined;
  /** They are global, so `lastIndex` must be set before each search. */
  readonly patterns: readonly RegExp[];
  readonly operandTests: readonly OperandTest[];
}

/** One of the tokens that a global pattern finds must have an operand that may be of the subject. */
export interface OperandTest {
  readonly tokens: RegExp;
  readonly findOperands: OperandFinder;
  readonly subject: Subject | "string";
  readonly repeats: boolean;
  /** Finds the operands that keep a token from counting. */
  readonly unless: readonly RegExp[];
}

export interface CompiledNeeds {
  readonly alternatives: readonly Alternative[];
  readonly wantsEveryFile: boolean;
}

const ANYTHING: Alternative = { subject: undefined, patterns: [], operandTests: [] };

const ENDS_IN_STRING = /"\s*$/;

const compiled = new WeakMap<readonly Need[], CompiledNeeds>();

/** What `validation.ts` rejects is left out, so that a slip in a script costs time and hides no finding. */
export function compileNeeds(needs: readonly Need[]): CompiledNeeds {
  return obtain(compiled, needs, () => ({
    alternatives: needs.flatMap((need) => alternativesOf(need, ANYTHING)),
    wantsEveryFile: needs.some(wantsEveryFile),
  }));
}

function wantsEveryFile(need: Need): boolean {
  if (!isNeed(need)) return false;
  return need.everyFile === true || (isNeedList(need.anyOf) && need.anyOf.some(wantsEveryFile));
}

/** `outer` is what the needs around this one ask for. */
function alternativesOf(need: Need, outer: Alternative): Alternative[] {
  if (!isNeed(need)) return [outer];
  if (need.everyFile === true && Object.keys(need).length === 1) return [];
  const operandTests = operandTestsOf(need);
  const own: Alternative = {
    subject: [need.involves, outer.subject, operandTests[0]?.subject].find(isSubject),
    patterns: [...outer.patterns, ...patternsOf(need, TOKEN_FIELD_NAMES)],
    operandTests: [...outer.operandTests, ...operandTests],
  };
  return isNeedList(need.anyOf) ? need.anyOf.flatMap((inner) => alternativesOf(inner, own)) : [own];
}

function operandTestsOf(need: Need): OperandTest[] {
  const field = FIELDS_WITH_OPERANDS.find((name) => need[name] !== undefined);
  const [tokens] = field ? patternsOf(need, [field]) : [];
  if (!field || !tokens || !isOperandSubject(need.operand)) return [];
  const unless: RegExp[] = [];
  if (!listProblem("words", need.unless)) unless.push(new RegExp(anyWord(need.unless!)));
  if (need.unlessString === true) unless.push(ENDS_IN_STRING);
  const findOperands = operandFinderFor(field, need[field]!);
  return [{ tokens, findOperands, subject: need.operand, repeats: need.repeats === true, unless }];
}

function patternsOf(need: Need, names: readonly TokenFieldName[]): RegExp[] {
  return names.flatMap((name) => {
    const items = need[name];
    if (items === undefined || listProblem(name, items) !== undefined) return [];
    return new RegExp(TOKEN_FIELDS[name].pattern(items), "g");
  });
}
