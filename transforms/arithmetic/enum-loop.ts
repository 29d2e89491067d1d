import {
  callParts,
  type Change,
  type Context,
  defineTransform,
  type EnumType,
  isSingleBit,
  type Model,
  type Report,
  type SyntaxNode,
  type VariableUse,
} from "../../src/authoring.js";
import { type CountingLoop, countingLoopAt, ENUM_BOUND } from "./counting-loop.js";
import { consumerOf, describeValue, isComparison } from "./operands.js";

/** Framework enums that cannot gain a member. */
const CLOSED_ENUMS = new Set(["System.DayOfWeek", "System.ConsoleColor", "System.DateTimeKind"]);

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
  subject: "enum",
  triggers: [
    /\bfor\s*\((?!\s*(?:(?:u?int|u?long)\s|var\s+\w+\s*=\s*\d+\s*;|;))/,
    new RegExp(String.raw`\bfor\s*\([^;]*;[^;]*(?:${ENUM_BOUND.source})`),
  ],
  create(context) {
    return {
      for_statement(node) {
        const loop = countingLoopAt(context.model, node);
        const finding = loop && judge(context, loop);
        if (finding) context.report({ at: { start: node.start, end: headEndOf(node) }, ...finding });
      },
    };
  },
});

const headEndOf = (loop: SyntaxNode): number => loop.field("update")?.end ?? loop.end;

function judge(context: Context, loop: CountingLoop): Omit<Report, "at"> | undefined {
  const { node, type, first, last, direction } = loop;
  const uses = context.model
    .usesOf(loop.variable)
    .filter((use) => use.node.start > headEndOf(node) && use.node.end <= node.end);
  if (uses.some(({ access }) => access !== "read")) return undefined;
  const [low, high] = direction > 0n ? [first, last] : [last, first];
  const [lowest = 0n, highest = 0n] = [type.values[0], type.values.at(-1)];
  const isWhole = low <= lowest && highest <= high && type.values.length > 1;
  const edits = isWhole && direction > 0n ? asForeach(context, loop) : undefined;
  const unsafeFix = edits && ({ safety: "unsafe", edits } as const);

  const { min, max, keyword } = type.underlying;
  if (!loop.casts && (direction > 0n ? last >= max : last <= min)) {
    const exits = [
      ...node.descendants(
        "break_statement",
        "return_statement",
        "throw_statement",
        "goto_statement",
        "yield_statement",
      ),
    ];
    if (exits.length > 0 && uses.some((use) => comparesWith(context.model, use.node, last))) return undefined;
    const fault = `This condition is always true: ${describeValue(type, last)} is the ${direction > 0n ? "highest" : "lowest"} ${keyword}, so the next step overflows.`;
    const remedy = unsafeFix
      ? "The fix is unsafe because it visits each value once and stops."
      : "Count with a wider type, or break after that value.";
    return { severity: exits.length > 0 ? "warning" : "error", message: `${fault} ${remedy}`, fix: unsafeFix };
  }

  const strays = high - low + 1n - BigInt(type.values.filter((value) => low <= value && value <= high).length);
  if (strays > 0n && isMeantToLeaveMembers(type, low, high)) return undefined;
  if (strays > 0n && !uses.some(isCheckedForDefinition)) {
    const fault = `This loop visits ${firstStray(type, low)}${strays > 1n ? ` and ${strays - 1n} more ${strays > 2n ? "numbers" : "number"} that are` : ", which is"} no ${type.name}.`;
    const remedy = unsafeFix
      ? "The fix is unsafe because it visits only the defined values."
      : "Filter Enum.GetValues by hand, or test Enum.IsDefined.";
    return { severity: "warning", message: `${fault} ${remedy}`, fix: unsafeFix };
  }

  if (!edits) return undefined;
  const doubt = strays > 0n ? "it skips the numbers that are no members" : doubtAbout(type, uses);
  const message = `This loop counts through all of ${type.name}, and would miss a member added ${loop.casts ? "outside its range" : `after ${describeValue(type, highest)}`}.`;
  return {
    severity: "info",
    message: doubt ? `${message} The fix is unsafe because ${doubt}.` : message,
    fix: { safety: doubt ? "unsafe" : "safe", edits },
  };
}

/** A range far outside the members probes for invalid values, and one up to a mask counts through the combinations of flags. */
function isMeantToLeaveMembers(type: EnumType, low: bigint, high: bigint): boolean {
  const [lowest = 0n, highest = 0n] = [type.values[0], type.values.at(-1)];
  return (low < lowest - 1n && low !== 0n) || high > highest + 1n || (type.isFlags && isSingleBit(type, high + 1n));
}

function firstStray(type: EnumType, low: bigint): bigint {
  let value = low;
  while (type.membersWithValue(value).length > 0) value++;
  return value;
}

function comparesWith(model: Model, use: SyntaxNode, value: bigint): boolean {
  const consumer = consumerOf(use);
  return isComparison(consumer) && consumer?.children.some((side) => model.constantOf(side) === value) === true;
}

function isCheckedForDefinition({ node }: VariableUse): boolean {
  const call = node.ancestor("invocation_expression");
  return call !== undefined && /^Is(?:Enum)?Defined$/.test(callParts(call)?.name ?? "");
}

const needsSorting = (type: EnumType): boolean => type.hasAliases || (type.values[0] ?? 0n) < 0n;

function doubtAbout(type: EnumType, uses: readonly VariableUse[]): string | undefined {
  if (uses.some(({ isCaptured }) => isCaptured))
    return "the variable is captured, and foreach gives each round one of its own";
  if (needsSorting(type))
    return `Enum.GetValues ${type.hasAliases ? "repeats a value that has several names" : "puts negative values last"}, so it takes a SortedSet too`;
  return type.declaration || CLOSED_ENUMS.has(type.fullName)
    ? undefined
    : `the version of ${type.name} at run time may have more members`;
}

function asForeach(context: Context, loop: CountingLoop): Change | undefined {
  const { model, edit } = context;
  const { node, type, variable, declaration, casts } = loop;
  const system = model.findType("System.Enum");
  const written = casts ? "var" : (declaration?.field("type")?.text ?? "var");
  const typeName = written === "var" ? edit.nameOfType(type.type, node) : written;
  const qualifier = edit.qualifierFor(system, node);
  if (!declaration || !typeName || !qualifier) return undefined;
  const isGeneric = system.definition
    ?.members("GetValues")
    .some((method) => method.parameters.length === 0 && model.isAvailable(method));
  const all = isGeneric ? `${qualifier}.GetValues<${typeName}>()` : `${qualifier}.GetValues(typeof(${typeName}))`;
  const values = needsSorting(type) ? sortedSetOf(context, loop, isGeneric ? all : `(${typeName}[])${all}`) : all;
  if (!values) return undefined;
  const variableType = !casts && isGeneric ? written : typeName;
  const name = variable.declaration.text;
  return [
    edit.replaceRange({ start: node.start, end: node.start + "for".length }, "foreach"),
    edit.replaceRange({ start: declaration.start, end: headEndOf(node) }, `${variableType} ${name} in ${values}`),
    casts?.map((cast) => edit.replace(cast, name)) ?? [],
  ];
}

function sortedSetOf({ model, edit }: Context, { node, type }: CountingLoop, values: string): string | undefined {
  const set = model.findType("System.Collections.Generic.SortedSet`1");
  const name =
    set.definition && model.isAvailable(set.definition) ? edit.nameOfType(set.withArgs([type.type]), node) : undefined;
  return name && `new ${name}(${values})`;
}
