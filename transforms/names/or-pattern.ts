import {
  type Context,
  defineTransform,
  type EnumMember,
  type Model,
  type SyntaxNode,
  withoutParentheses,
} from "../../src/authoring.js";
import { mayBeKeyword } from "./bare-names.js";

/** One operand of a chain of `||` or `&&` that compares something with an enum's member. */
interface Comparison {
  readonly operand: SyntaxNode;
  /** The `||` or `&&` before it. */
  readonly joint: SyntaxNode | undefined;
  readonly subject: SyntaxNode;
  readonly name: SyntaxNode;
  readonly member: EnumMember;
}

const COMPARISON_IN: Readonly<Record<string, string>> = { "||": "==", "&&": "!=" };

/** A logical operator between two comparisons, neither of them with a literal. */
function between(logical: string, comparison: string): RegExp {
  const test = String.raw`${comparison}\s*(?!null\b|true\b|false\b)[\w@(](?<!\d)`;
  return new RegExp(String.raw`${logical}(?<=${test}[^;{}]{0,500}${logical})(?=[^;{}]{0,500}?${test})`);
}

export const orPattern = defineTransform({
  id: "or-pattern",
  family: "names",
  isOptIn: true,
  summary: "Write x is A or B for a run of comparisons of one value with an enum's members.",
  description: `Turns \`x == A || x == B\` into \`x is A or B\`, and \`x != A && x != B\` into \`x is not (A or B)\`, also inside a longer condition. It needs C# 9.

The pattern reads \`x\` once, so \`x\` must have no side effect. The fix is unsafe where \`x\` goes through a getter that cannot be seen or can be overridden.
It leaves alone calls, expression trees, lambdas that may be expression trees, and runs that name one value twice.`,
  analyzerIds: ["IDE0078"],
  example: {
    before: "var isWeekend = day == DayOfWeek.Saturday || day == DayOfWeek.Sunday;",
    after: "var isWeekend = day is DayOfWeek.Saturday or DayOfWeek.Sunday;",
  },
  subject: "enum",
  triggers: [between(String.raw`\|\|`, "=="), between("&&", "!=")],
  create(context) {
    const { model } = context;
    return {
      binary_expression(node) {
        const { operator = "", parent } = node;
        const isWholeChain =
          COMPARISON_IN[operator] && !(parent?.kind === "binary_expression" && parent.operator === operator);
        if (isWholeChain && model.project.languageVersion >= 9)
          for (const run of runsIn(model, node)) if (run.length > 1) suggest(context, run, node);
      },
    };
  },
});

/** The operands of `a || b || c`, each with the operation that joins it to those before it. */
function operandsOf(chain: SyntaxNode): { operand: SyntaxNode; joint: SyntaxNode | undefined }[] {
  const operands = [];
  let rest = chain;
  for (; rest.kind === "binary_expression" && rest.operator === chain.operator; rest = rest.field("left") ?? rest) {
    operands.push({ operand: rest.field("right") ?? rest, joint: rest });
  }
  return [{ operand: rest, joint: undefined }, ...operands.reverse()];
}

/** The comparisons that follow each other and have one subject. */
function runsIn(model: Model, chain: SyntaxNode): Comparison[][] {
  const runs: Comparison[][] = [[]];
  for (const { operand, joint } of operandsOf(chain)) {
    const test = withoutParentheses(operand);
    const sides =
      test.kind === "binary_expression" && test.operator === COMPARISON_IN[chain.operator ?? ""] ? test.children : [];
    const name = sides.findLast((side) => model.memberOf(side));
    const [subject, member] = [sides.find((side) => side !== name), name && model.memberOf(name)];
    const previous = runs.at(-1)?.at(-1);
    const isComparison =
      name &&
      subject &&
      member &&
      model.nullableEnumOf(subject) === member.enum &&
      !mayBeKeyword(withoutParentheses(name));
    if (!isComparison || (previous && withoutParentheses(previous.subject).text !== withoutParentheses(subject).text))
      runs.push([]);
    if (isComparison) runs.at(-1)?.push({ operand, joint, subject, name: withoutParentheses(name), member });
  }
  return runs;
}

function suggest({ model, edit, report }: Context, run: readonly Comparison[], chain: SyntaxNode): void {
  const [first, last] = [run[0], run.at(-1)];
  if (!first || !last) return;
  const repeatability = model.repeatabilityOf(first.subject);
  // The compiler warns of a pattern that is constant or names a value twice, and a dynamic operand may bring its own operators.
  const isPlain =
    model.constantOf(first.subject) === undefined &&
    new Set(run.map(({ member }) => member.value ?? member)).size === run.length;
  const isDynamic = operandsOf(chain).some(
    ({ operand }) => operand.start < first.operand.start && model.typeOf(operand).kind === "dynamic",
  );
  if (repeatability === "no" || !isPlain || isDynamic || model.isInExpressionTree(chain) !== false) return;
  const [opening, closing] = chain.operator === "&&" ? ["is not (", ")"] : ["is ", ""];
  const edits = run.map((each) => [
    each.joint && each !== first ? edit.replaceOperator(each.joint, "or") : [],
    edit.replaceRange(
      each.operand,
      `${each === first ? `${first.subject.text} ${opening}` : ""}${each.name.text}${each === last ? closing : ""}`,
    ),
  ]);
  const subject = withoutParentheses(first.subject).text.replace(/\s+/g, " ");
  const doubt =
    repeatability === "yes"
      ? ""
      : " The fix is unsafe, as a getter that cannot be seen or can be overridden may give another value each time.";
  report({
    at: { start: first.operand.start, end: last.operand.end },
    severity: "info",
    message: `This compares ${subject} ${run.length} times; "${opening}${run.map(({ member }) => member.name).join(" or ")}${closing}" reads it once.${doubt}`,
    fix: { safety: doubt ? "unsafe" : "safe", edits },
  });
}
