// Checks a hand-written wrap by working it out for every member.
import { wrapTo } from "../../src/authoring.js";
import { evaluate } from "./formula.js";
import { boundsOf, cycleOf, describeValue, isContiguous, isDefined } from "./values.js";
import type { Wrap } from "./wraps.js";

export interface WrapFault {
  readonly kind: "undefinedValue" | "skippedMember";
  readonly message: string;
}

/** A last member that a wrap may well leave out. */
const SENTINEL_NAME = /count|max|last|end$|^num|total|size|length|invalid|unknown|undefined|none/i;

export function faultOf(wrap: Wrap): WrapFault | undefined {
  const cycle = cycleOf(wrap.type);
  return findUndefinedValue(wrap, cycle) ?? findSkippedMember(wrap, cycle);
}

function resultOf({ formula, type }: Wrap, value: bigint): bigint {
  return wrapTo(evaluate(formula, value), type.underlying);
}

function findUndefinedValue(wrap: Wrap, cycle: readonly bigint[]): WrapFault | undefined {
  const { type, modulus } = wrap;
  // A negative member such as `Unknown = -1` that the modulus leaves out is no part of the round.
  const inputs = BigInt(cycle.length) > modulus ? cycle.filter((value) => value >= 0n) : cycle;
  const input = inputs.find((value) => !isDefined(type, resultOf(wrap, value)));
  if (input === undefined) return undefined;
  const result = resultOf(wrap, input);
  const cause = causeOf(wrap, result, cycle);
  return {
    kind: "undefinedValue",
    message: `On ${describeValue(type, input)} this gives ${result}, which is no ${type.name}: ${cause}.`,
  };
}

function causeOf(wrap: Wrap, result: bigint, cycle: readonly bigint[]): string {
  const { lowest } = boundsOf(cycle);
  if (isNegativeRemainder(wrap, result, lowest)) return "% keeps the sign of a negative number";
  if (!isContiguous(cycle)) return "% does not skip the gaps between its values";
  if (BigInt(cycle.length) === wrap.modulus) return `its values start at ${lowest}`;
  return `it has ${cycle.length} values, and the modulus is ${wrap.modulus}`;
}

function isNegativeRemainder({ type: { underlying }, modulus }: Wrap, result: bigint, lowest: bigint): boolean {
  if (underlying.isSigned) return result < 0n && lowest >= 0n;
  // The cast to an unsigned enum turns a small negative number into a very large one.
  return result > underlying.max / 2n && result > modulus;
}

function findSkippedMember(wrap: Wrap, cycle: readonly bigint[]): WrapFault | undefined {
  const { type, modulus } = wrap;
  const reached = new Set(cycle.map((value) => resultOf(wrap, value)));
  const skipped = cycle.findLast((value) => !reached.has(value));
  if (skipped === undefined || endsAtBoundary(wrap, reached)) return undefined;
  const cause = `${type.name} has ${cycle.length} values, and the modulus is ${modulus}`;
  return { kind: "skippedMember", message: `This never gives ${describeValue(type, skipped)}: ${cause}.` };
}

/** A wrap whose highest result comes before a gap, a sentinel or the end is meant for only part of the enum. */
function endsAtBoundary({ type }: Wrap, reached: ReadonlySet<bigint>): boolean {
  const highest = type.values.findLast((value) => reached.has(value)) ?? 0n;
  return type.membersWithValue(highest + 1n).every(({ name }) => SENTINEL_NAME.test(name));
}
