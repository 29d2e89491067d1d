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
import { listed, truncated } from "../lists.js";
import {
  type CountingLoop,
  LOOKUP_METHODS,
  loopBehindCast,
  loopBehindLookup,
  loopOverEnumAt,
} from "./counting-loop.js";
import { numberUsesOf } from "./counter-fix.js";
import { overValues } from "./foreach-fix.js";
import { isStepping } from "./loop-forms.js";
import { calledName } from "./operands.js";
import { boundsOf, describeValue, isDefined, needsSorting } from "./values.js";

type Verdict = Omit<Report, "at">;

/** Framework enums that cannot gain a member. */
const CLOSED_ENUMS = new Set(["System.DayOfWeek", "System.ConsoleColor", "System.DateTimeKind"]);
/** How many members a message names. */
const MAX_NAMES = 4;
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
  summary: "Turn a loop that counts through a whole enum into foreach over Enum.GetValues.",
  description: `
A loop from the first member to the last misses any member that is added beyond them, and visits every number in a gap.

| Loop | Finding | Fix |
| --- | --- | --- |
| over the whole enum | info | safe |
| over gaps, or one past an end | warning | unsafe: it visits each defined value once |
| up to \`Enum.GetValues(…).Length\`, where the values are not 0, 1, 2 and so on | warning, which names the members that are never reached | unsafe: likewise |
| whose counter is used as a number too | info | unsafe: the number becomes \`(int)value\` |
| over aliases or negative values | info | unsafe: a \`SortedSet\` keeps each value once and in order, which \`Enum.GetValues\` alone would not |
| whose variable a lambda captures | info | unsafe: each round gets a variable of its own |
| over an enum from an assembly | info | unsafe: a later version may have more members |
| that ends at the limit of the underlying type, and so never ends | error, or a warning if the body can leave it | unsafe |
| over gaps, but downward or through part of the enum | warning | none |

It reads \`for\`, \`while\`, \`do\` and \`Enumerable.Range\`. A counter of any integer type counts too, if the body casts it to the enum or gives it to \`Enum.GetName\`, and a member of
the enum or the number of its members gives the bound, which a variable may hold. The fix removes a local that only the bound used. It uses
\`Enum.GetValues<T>()\` where every target has it (.NET 5). Both forms allocate an array.

It leaves alone a part of an enum with no gaps, a loop up to a \`Count\` sentinel, a loop whose body changes the variable, and one that
counts through every combination of flags.`.trim(),
  example: {
    before: "for (var suit = Suit.Club; suit <= Suit.Spade; suit++)\n    Deal(suit);",
    after: "foreach (Suit suit in Enum.GetValues(typeof(Suit)))\n    Deal(suit);",
  },
  needs: [
    { operand: "enumVariable", operators: ["<", ">", "<=", ">=", "!="], keywords: ["for", "while"] },
    { operand: "enum", forms: ["castType"] },
    { involves: "enum", calls: ["Range", ...LOOKUP_METHODS] },
  ],
  create(context) {
    const { model, report } = context;
    const check = (loop: CountingLoop | undefined): void => {
      const verdict = loop && judge(context, loop);
      if (verdict) report({ at: loop.form.head, enum: loop.type, ...verdict });
    };
    const checkOverEnum = (node: SyntaxNode): void => check(loopOverEnumAt(model, node));
    return {
      for_statement: checkOverEnum,
      while_statement: checkOverEnum,
      do_statement: checkOverEnum,
      invocation_expression: (node) => check(loopOverEnumAt(model, node) ?? loopBehindLookup(model, node)),
      cast_expression: (node) => check(loopBehindCast(model, node)),
    };
  },
});

function judge(context: Context, loop: CountingLoop): Verdict | undefined {
  if (loop.uses.some(({ access }) => access !== "read")) return undefined;
  const edits =
    loop.isUpward && isMeantToCoverEnum(loop) && !needsPositions(loop) ? overValues(context, loop) : undefined;
  if (overflows(loop)) return judgeOverflow(context.model, loop, edits);

  if (countUndefinedValues(loop) > 0n) {
    if (isMeantToLeaveMembers(loop)) return undefined;
    const isSound = loop.uses.some(isPassedToIsDefined) && valuesNeverReached(loop).length === 0;
    if (!isSound) return judgeUndefinedValues(loop, edits);
  }
  return edits && judgeWholeEnum(loop, edits);
}

/** The last value is the limit of the counter's type, so the condition can never fail. */
function judgeOverflow(model: Model, loop: CountingLoop, edits: Change | undefined): Verdict | undefined {
  const { form, type, last, isUpward, uses, integerType = type.underlying } = loop;
  const [exit] = form.node.descendants(...LOOP_EXITS);
  if (exit && uses.some((use) => isComparedWith(model, use.node, last))) return undefined;
  const limit = `${describeValue(type, last)} is the ${isUpward ? "highest" : "lowest"} ${integerType.keyword}`;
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
  const missed = valuesNeverReached(loop).map((value) => describeValue(loop.type, value));
  const unreached = missed.length > 0 ? `, and never reaches ${listed(truncated(missed, MAX_NAMES), "or")}` : "";
  const advice =
    missed.length > 0 ? "Use foreach over Enum.GetValues." : "Filter Enum.GetValues by hand, or test Enum.IsDefined.";
  const remedy = edits ? "The fix is unsafe because it visits only the defined values." : advice;
  return {
    severity: "warning",
    message: `This loop visits ${visited} no ${loop.type.name}${unreached}. ${remedy}`,
    fix: edits && { safety: "unsafe", edits },
  };
}

/** The loop is right for the members that the enum has today. */
function judgeWholeEnum(loop: CountingLoop, edits: Change): Verdict {
  const { type, integerType, isCounted } = loop;
  const where = integerType ? "outside its range" : `after ${describeValue(type, boundsOf(type.values).highest)}`;
  const weakness = isCounted ? "relies on its values having no gaps" : `would miss a member added ${where}`;
  const message = `This loop counts through all of ${type.name}, and ${weakness}.`;
  const risk = riskOfForeach(loop);
  return {
    severity: "info",
    message: risk ? `${message} The fix is unsafe because ${risk}.` : message,
    fix: { safety: risk ? "unsafe" : "safe", edits },
  };
}

/** Why `foreach` may not do the same as the loop, if there is a reason. */
function riskOfForeach(loop: CountingLoop): string | undefined {
  const { form, type, uses } = loop;
  if (countUndefinedValues(loop) > 0n) return "it skips the numbers that are no members";
  if (numberUsesOf(loop).length > 0) {
    return "the counter is a number too, which would follow the value of any new member";
  }
  if (isStepping(form) && uses.some(({ isCaptured }) => isCaptured)) {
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

/** The lowest and highest value that the loop visits, whichever way it runs. */
function rangeOf({ first, last, isUpward }: CountingLoop): { low: bigint; high: bigint } {
  return isUpward ? { low: first, high: last } : { low: last, high: first };
}

/** Whether it spans all the values, or has as many rounds as the enum has members. */
function isMeantToCoverEnum(loop: CountingLoop): boolean {
  const { values, members } = loop.type;
  const { low, high } = rangeOf(loop);
  const { lowest, highest } = boundsOf(values);
  const hasRoundForEach = loop.isCounted && high - low + 1n >= BigInt(members.length);
  return values.length > 1 && (hasRoundForEach || (low <= lowest && highest <= high));
}

/** The values that a loop up to the number of members misses. One that starts late skips the first on purpose. */
function valuesNeverReached(loop: CountingLoop): bigint[] {
  if (!loop.isCounted) return [];
  const { low, high } = rangeOf(loop);
  const coversAll = isMeantToCoverEnum(loop);
  return loop.type.values.filter((value) => value > high || (coversAll && value < low));
}

/** Whether the counter is an index as well, which the values of members that it misses today would overrun. */
function needsPositions(loop: CountingLoop): boolean {
  const isIndex = (use: SyntaxNode): boolean =>
    use.ancestor("bracketed_argument_list", "block")?.kind === "bracketed_argument_list";
  return valuesNeverReached(loop).length > 0 && numberUsesOf(loop).some(isIndex);
}

function overflows({ form, type, last, isUpward, integerType = type.underlying }: CountingLoop): boolean {
  return isStepping(form) && (isUpward ? last >= integerType.max : last <= integerType.min);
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
  if (loop.isCounted) return false;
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
