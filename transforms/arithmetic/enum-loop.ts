import {
  type Change,
  comparisonAround,
  type Context,
  defineTransform,
  type EnumType,
  isSingleBit,
  type Model,
  type NodeKind,
  type Report,
  type SyntaxNode,
  type VariableUse,
} from "../../src/authoring.js";
import { type CountingLoop, countingLoopAt, headEndOf } from "./counting-loop.js";
import { asForeach, needsSorting } from "./foreach-fix.js";
import { calledName } from "./operands.js";
import { boundsOf, describeValue, isDefined } from "./values.js";

type Verdict = Omit<Report, "at">;

/** Framework enums that cannot gain a member. */
const CLOSED_ENUMS = new Set(["System.DayOfWeek", "System.ConsoleColor", "System.DateTimeKind"]);
const LOOP_EXITS: readonly NodeKind[] = [
  "break_statement",
  "return_statement",
  "throw_statement",
  "goto_statement",
  "yield_statement",
];

export const enumLoop = defineTransform({
  id: "enum-loop",
  family: "arithmetic",
  summary: "Turn a for loop that counts through a whole enum into foreach over Enum.GetValues.",
  description: `
A loop from the first member to the last misses any member that is added beyond them, and visits every number in a gap.

| Loop | Finding | Fix |
| --- | --- | --- |
| over the whole enum | info | safe |
| over gaps, or one past an end | warning | unsafe: it visits each defined value once |
| over aliases or negative values | info | unsafe: a \`SortedSet\` keeps each value once and in order, which \`Enum.GetValues\` alone would not |
| whose variable a lambda captures | info | unsafe: each round gets a variable of its own |
| over an enum from an assembly | info | unsafe: a later version may have more members |
| that ends at the limit of the underlying type, and so never ends | error, or a warning if the body can leave it | unsafe |
| over gaps, but downward or through part of the enum | warning | none |

An \`int\` counter counts too, if the enum gives its bound and the body only casts it to that enum. The fix uses \`Enum.GetValues<T>()\`
where every target has it (.NET 5). Both forms allocate an array.

It leaves alone a part of an enum with no gaps, a loop up to a \`Count\` sentinel, a loop whose body changes the variable, and one that
counts through every combination of flags.`.trim(),
  example: {
    before: "for (var suit = Suit.Club; suit <= Suit.Spade; suit++)\n    Deal(suit);",
    after: "foreach (Suit suit in Enum.GetValues(typeof(Suit)))\n    Deal(suit);",
  },
  needs: [{ involves: "enum", keywords: ["for"] }],
  create(context) {
    return {
      for_statement(node) {
        const loop = countingLoopAt(context.model, node);
        const verdict = loop && judge(context, loop);
        if (verdict) context.report({ at: { start: node.start, end: headEndOf(node) }, ...verdict });
      },
    };
  },
});

function judge(context: Context, loop: CountingLoop): Verdict | undefined {
  const uses = usesInBody(context.model, loop);
  if (uses.some(({ access }) => access !== "read")) return undefined;
  const edits = loop.isUpward && coversEnum(loop) ? asForeach(context, loop) : undefined;
  if (overflows(loop)) return judgeOverflow(context.model, loop, uses, edits);

  if (countUndefinedValues(loop) > 0n) {
    if (isMeantToLeaveMembers(loop)) return undefined;
    if (!uses.some(isPassedToIsDefined)) return judgeUndefinedValues(loop, edits);
  }
  return edits && judgeWholeEnum(loop, uses, edits);
}

/** The last value is the limit of the underlying type, so the condition can never fail. */
function judgeOverflow(
  model: Model,
  { node, type, last, isUpward }: CountingLoop,
  uses: readonly VariableUse[],
  edits: Change | undefined,
): Verdict | undefined {
  const [exit] = node.descendants(...LOOP_EXITS);
  if (exit && uses.some((use) => isComparedWith(model, use.node, last))) return undefined;
  const limit = `${describeValue(type, last)} is the ${isUpward ? "highest" : "lowest"} ${type.underlying.keyword}`;
  const remedy = edits
    ? "The fix is unsafe because it visits each value once and stops."
    : "Count with a wider type, or break after that value.";
  return {
    severity: exit ? "warning" : "error",
    message: `This condition is always true: ${limit}, so the next step overflows. ${remedy}`,
    fix: edits && { safety: "unsafe", edits },
  };
}

/** The loop runs through a gap, or one past an end. */
function judgeUndefinedValues(loop: CountingLoop, edits: Change | undefined): Verdict {
  const others = countUndefinedValues(loop) - 1n;
  const more = others === 1n ? "1 more number" : `${others} more numbers`;
  const first = lowestUndefinedValue(loop);
  const visited = others > 0n ? `${first} and ${more} that are` : `${first}, which is`;
  const remedy = edits
    ? "The fix is unsafe because it visits only the defined values."
    : "Filter Enum.GetValues by hand, or test Enum.IsDefined.";
  return {
    severity: "warning",
    message: `This loop visits ${visited} no ${loop.type.name}. ${remedy}`,
    fix: edits && { safety: "unsafe", edits },
  };
}

/** The loop is right for the members that the enum has today. */
function judgeWholeEnum(loop: CountingLoop, uses: readonly VariableUse[], edits: Change): Verdict {
  const { type, casts } = loop;
  const where = casts ? "outside its range" : `after ${describeValue(type, boundsOf(type.values).highest)}`;
  const message = `This loop counts through all of ${type.name}, and would miss a member added ${where}.`;
  const risk = riskOfForeach(loop, uses);
  return {
    severity: "info",
    message: risk ? `${message} The fix is unsafe because ${risk}.` : message,
    fix: { safety: risk ? "unsafe" : "safe", edits },
  };
}

/** Why `foreach` may not do the same as the loop, if there is a reason. */
function riskOfForeach(loop: CountingLoop, uses: readonly VariableUse[]): string | undefined {
  const { type } = loop;
  if (countUndefinedValues(loop) > 0n) return "it skips the numbers that are no members";
  if (uses.some(({ isCaptured }) => isCaptured)) {
    return "the variable is captured, and foreach gives each round one of its own";
  }
  if (needsSorting(type)) {
    const quirk = type.hasAliases ? "repeats a value that has several names" : "puts negative values last";
    return `Enum.GetValues ${quirk}, so it takes a SortedSet too`;
  }
  return mayGrowAtRunTime(type) ? `the version of ${type.name} at run time may have more members` : undefined;
}

function mayGrowAtRunTime(type: EnumType): boolean {
  return !type.declaration && !CLOSED_ENUMS.has(type.fullName);
}

function usesInBody(model: Model, { node, variable }: CountingLoop): VariableUse[] {
  return model.usesOf(variable).filter((use) => use.node.start > headEndOf(node) && use.node.end <= node.end);
}

/** The lowest and highest value that the loop visits, whichever way it runs. */
function rangeOf({ first, last, isUpward }: CountingLoop): { low: bigint; high: bigint } {
  return isUpward ? { low: first, high: last } : { low: last, high: first };
}

function coversEnum(loop: CountingLoop): boolean {
  const { values } = loop.type;
  const { low, high } = rangeOf(loop);
  const { lowest, highest } = boundsOf(values);
  return values.length > 1 && low <= lowest && highest <= high;
}

function overflows({ type, last, isUpward, casts }: CountingLoop): boolean {
  if (casts) return false;
  return isUpward ? last >= type.underlying.max : last <= type.underlying.min;
}

function countUndefinedValues(loop: CountingLoop): bigint {
  const { low, high } = rangeOf(loop);
  const defined = loop.type.values.filter((value) => low <= value && value <= high);
  return high - low + 1n - BigInt(defined.length);
}

function lowestUndefinedValue(loop: CountingLoop): bigint {
  let value = rangeOf(loop).low;
  while (isDefined(loop.type, value)) value++;
  return value;
}

function isMeantToLeaveMembers(loop: CountingLoop): boolean {
  const { type } = loop;
  const { low, high } = rangeOf(loop);
  const { lowest, highest } = boundsOf(type.values);
  // A slip starts at 0 or is off by one. A range that reaches further out probes for invalid values.
  const isProbe = (low !== 0n && low < lowest - 1n) || high > highest + 1n;
  const countsCombinations = type.isFlags && isSingleBit(type, high + 1n);
  return isProbe || countsCombinations;
}

function isComparedWith(model: Model, use: SyntaxNode, value: bigint): boolean {
  const comparison = comparisonAround(use);
  return comparison !== undefined && model.constantOf(comparison.right) === value;
}

function isPassedToIsDefined({ node }: VariableUse): boolean {
  const method = calledName(node.ancestor("invocation_expression"));
  return method === "IsDefined" || method === "IsEnumDefined";
}
