// Hand-written wraps such as `(Gear)(((int)gear + 1) % 3)`, checked by working them out for every member.
import {
  callParts,
  type EnumType,
  integerTypeOf,
  type Model,
  type SyntaxNode,
  withoutParentheses,
  wrapTo,
} from "../../src/authoring.js";
import { cycleOf, remainder } from "./cycle.js";
import { bareField, consumerOf, describeValue, enumCountedBy, isOperation, onlyValueOf } from "./operands.js";
import type { Step } from "./steps.js";

/** A last member that a wrap may well leave out. */
const BOUND_NAME = /count|max|last|end$|^num|total|size|length|invalid|unknown|undefined|none/i;

/** An integer expression of one enum value. With `wraps` off, it is worked out as if it had no `%`. */
type Formula = (value: bigint, wraps: boolean) => bigint;

export interface Wrap extends Step {
  readonly modulus: bigint;
  resultFor(value: bigint): bigint;
}

class FormulaReader {
  readonly operands: SyntaxNode[] = [];
  readonly moduli: bigint[] = [];

  constructor(
    private readonly model: Model,
    private readonly type: EnumType,
  ) {}

  /** Undefined where it has any other part than sums, remainders, casts, constants and values of the enum. */
  read(written: SyntaxNode | undefined): Formula | undefined {
    if (!written) return undefined;
    const node = withoutParentheses(written);
    const constant = this.constantOf(node);
    if (constant !== undefined) return () => constant;
    if (isOperation(node, "%")) return this.readRemainder(node);
    if (isOperation(node, "+", "-")) {
      const [left, right] = node.children.map((side) => this.read(side));
      const sign = node.operator === "+" ? 1n : -1n;
      return left && right && ((value, wraps) => left(value, wraps) + sign * right(value, wraps));
    }
    const converted = node.kind === "cast_expression" ? node.field("value") : this.argumentOfConvert(node);
    const integer = converted && integerTypeOf(this.model.typeOf(node).withoutNull);
    const inner = integer && this.read(converted);
    if (integer)
      return inner && ((value, wraps) => (wraps ? wrapTo(inner(value, wraps), integer) : inner(value, wraps)));
    if (/^(?:cast|p\w+fix_unary)_expression$/.test(node.kind) || this.model.nullableEnumOf(node) !== this.type)
      return undefined;
    this.operands.push(node);
    return (value) => value;
  }

  /** The `x` in `Convert.ToInt32(x)`. */
  private argumentOfConvert(node: SyntaxNode): SyntaxNode | undefined {
    const values = callParts(node)?.values;
    return values?.length === 1 && this.model.callOf(node)?.method.owner?.type.is("System.Convert")
      ? values[0]
      : undefined;
  }

  private readRemainder(node: SyntaxNode): Formula | undefined {
    const divisor = bareField(node, "right");
    const modulus = divisor && this.constantOf(divisor);
    const dividend = this.read(node.field("left"));
    if (!modulus || modulus < 0n || !dividend) return undefined;
    this.moduli.push(modulus);
    return (value, wraps) => (wraps ? dividend(value, wraps) % modulus : dividend(value, wraps));
  }

  private constantOf(node: SyntaxNode): bigint | undefined {
    const source = (this.model.nullableEnumOf(node) ? undefined : onlyValueOf(this.model, node)) ?? node;
    if (isOperation(source, "+", "-") && !this.model.nullableEnumOf(source)) {
      const [left, right] = source.children.map((side) => this.constantOf(withoutParentheses(side)));
      return left === undefined || right === undefined
        ? undefined
        : source.operator === "+"
          ? left + right
          : left - right;
    }
    const counted = enumCountedBy(this.model, source);
    const value = counted ? BigInt(counted.members.length) : this.model.constantOf(source);
    return typeof value === "bigint" ? value : undefined;
  }
}

/** The wrap that a cast to an enum holds. */
export function wrapAt(model: Model, cast: SyntaxNode): Wrap | undefined {
  const isCandidate =
    cast.field("type")?.kind !== "predefined_type" &&
    cast.field("value")?.kind === "parenthesized_expression" &&
    cast.text.includes("%");
  const type = isCandidate ? model.nullableEnumOf(cast) : undefined;
  return type && readWrap(model, cast, cast.field("value"), type);
}

/** The wrap in `int next = ((int)gear + 1) % 3`, where `next` is only ever cast to the enum. */
export function wrapInLocal(model: Model, value: SyntaxNode): Wrap | undefined {
  const declarator = isOperation(value, "%", "+") ? consumerOf(value) : undefined;
  const name =
    declarator?.kind === "variable_declarator" && value.text.includes("%") ? declarator.field("name") : undefined;
  const local = name && model.symbolOf(name);
  const casts = local?.kind === "local" ? model.usesOf(local).map(({ node }) => consumerOf(node)) : [];
  const [type, ...others] = casts.map((cast) =>
    cast?.kind === "cast_expression" && !isOperation(consumerOf(cast), "+", "-") ? model.enumOf(cast) : undefined,
  );
  return type && others.every((other) => other === type) ? readWrap(model, value, value, type) : undefined;
}

function readWrap(model: Model, node: SyntaxNode, number: SyntaxNode | undefined, type: EnumType): Wrap | undefined {
  const reader = new FormulaReader(model, type);
  const formula = reader.read(number);
  const [[operand, ...others], [modulus]] = [reader.operands, reader.moduli];
  if (!formula || !operand || others.length > 0 || !modulus || formula(1n, false) - formula(0n, false) !== 1n)
    return undefined;
  // `(x + 5) % 6` is the usual way to write one step back.
  const written = formula(0n, false);
  const forward = remainder(written, modulus);
  const distance = written === -1n || forward * 2n > modulus ? forward - modulus : forward;
  if (forward === 0n) return undefined;
  return {
    node,
    operand,
    type,
    distance,
    amount: undefined,
    isUpdate: false,
    modulus,
    resultFor: (value) => wrapTo(formula(value, true), type.underlying),
  };
}

/** Whether the members that a wrap never reaches stand apart from the rest: past a gap, below its base, or as a bound at the end. */
function staysInOwnRange({ type }: Wrap, reached: ReadonlySet<bigint>): boolean {
  const next = type.values.findLast((value) => reached.has(value)) ?? 0n;
  return type.membersWithValue(next + 1n).every(({ name }) => BOUND_NAME.test(name));
}

/** What is wrong with a wrap, if anything: it gives a value that is no member, or it never gives some member. */
export function faultOf(wrap: Wrap): { kind: "strays" | "skips"; message: string } | undefined {
  const { type, modulus, resultFor } = wrap;
  const cycle = cycleOf(type);
  const isDefined = (value: bigint): boolean => type.membersWithValue(value).length > 0;
  // A negative member such as `Unknown = -1` that the modulus leaves out is no part of the round.
  const inputs = BigInt(cycle.length) > modulus ? cycle.filter((value) => value >= 0n) : cycle;
  const stray = inputs.find((value) => !isDefined(resultFor(value)));
  if (stray !== undefined) {
    const result = resultFor(stray);
    const cause = causeOf(wrap, result, cycle);
    return {
      kind: "strays",
      message: `On ${describeValue(type, stray)} this gives ${result}, which is no ${type.name}: ${cause}.`,
    };
  }
  const reached = new Set(cycle.map(resultFor));
  const missed = cycle.findLast((value) => !reached.has(value));
  if (missed === undefined || staysInOwnRange(wrap, reached)) return undefined;
  return {
    kind: "skips",
    message: `This never gives ${describeValue(type, missed)}: ${type.name} has ${cycle.length} values, and the modulus is ${modulus}.`,
  };
}

function causeOf({ type, modulus }: Wrap, result: bigint, cycle: readonly bigint[]): string {
  const [lowest = 0n] = cycle;
  if (type.underlying.isSigned ? result < 0n && lowest >= 0n : result > type.underlying.max / 2n && modulus < result)
    return "% keeps the sign of a negative number";
  if (cycle.at(-1) !== lowest + BigInt(cycle.length - 1)) return "% does not skip the gaps between its values";
  return BigInt(cycle.length) === modulus
    ? `its values start at ${lowest}`
    : `it has ${cycle.length} values, and the modulus is ${modulus}`;
}
