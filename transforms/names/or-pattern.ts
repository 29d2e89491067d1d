import {
  type Change,
  comparisonParts,
  type Context,
  defineTransform,
  type EnumMember,
  type Model,
  type SyntaxNode,
  withoutParentheses,
  withParentheses,
} from "../../src/authoring.js";
import { mayBeKeyword } from "./bare-names.js";

/** How a chain of one logical operator compares, and what the pattern that replaces it starts and ends with. */
interface ChainForm {
  readonly comparison: "==" | "!=";
  readonly opening: string;
  readonly closing: string;
}

/** An operand of a chain that compares something with an enum's member. */
interface MemberTest {
  readonly operand: SyntaxNode;
  /** What is compared, without its parentheses. */
  readonly subject: SyntaxNode;
  /** The member as it is written. */
  readonly name: SyntaxNode;
  readonly member: EnumMember;
}

const CHAIN_FORMS = new Map<string | undefined, ChainForm>([
  ["||", { comparison: "==", opening: "is ", closing: "" }],
  ["&&", { comparison: "!=", opening: "is not (", closing: ")" }],
]);

const UNSEEN_GETTER =
  "The fix is unsafe, as a getter that cannot be seen or can be overridden may give another value each time.";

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
  needs: [
    { operand: "enumVariable", operators: ["=="], repeats: true, anyOf: [{ operators: ["||"] }] },
    { operand: "enumVariable", operators: ["!="], repeats: true, anyOf: [{ operators: ["&&"] }] },
  ],
  create(context) {
    const { model } = context;
    return {
      binary_expression(chain) {
        const form = CHAIN_FORMS.get(chain.operator);
        if (!form || isLinkOf(chain, chain.parent) || model.project.languageVersion < 9) return;
        for (const run of runsIn(model, chain, form)) checkRun(context, run, chain, form);
      },
    };
  },
});

function checkRun(context: Context, run: readonly MemberTest[], chain: SyntaxNode, form: ChainForm): void {
  const { model, report } = context;
  const first = run[0];
  const last = run.at(-1);
  if (!first || !last || first === last) return;
  const repeatability = model.repeatabilityOf(first.subject);
  if (repeatability === "no") return;
  // The compiler warns of a pattern that matches a constant, or names a value twice.
  if (model.constantOf(first.subject) !== undefined || repeatsValue(run)) return;
  if (followsDynamicOperand(model, chain, first) || model.isInExpressionTree(chain) !== false) return;

  const subject = first.subject.text.replace(/\s+/g, " ");
  const pattern = form.opening + run.map(({ member }) => member.name).join(" or ") + form.closing;
  const message = `This compares ${subject} ${run.length} times; "${pattern}" reads it once.`;
  const isSafe = repeatability === "yes";
  report({
    at: { start: first.operand.start, end: last.operand.end },
    severity: "info",
    message: isSafe ? message : `${message} ${UNSEEN_GETTER}`,
    fix: { safety: isSafe ? "safe" : "unsafe", edits: asPattern(context, run, form) },
  });
}

/** Each operand and operator is replaced by itself, so that the comments and line breaks between them stay. */
function asPattern({ edit }: Context, run: readonly MemberTest[], { opening, closing }: ChainForm): Change {
  return run.map(({ operand, subject, name }, index) => {
    const text = index === run.length - 1 ? name.text + closing : name.text;
    if (index === 0) return edit.replaceRange(operand, `${withParentheses(subject).text} ${opening}${text}`);
    const link = operand.parent;
    return [link ? edit.replaceOperator(link, "or") : [], edit.replaceRange(operand, text)];
  });
}

/** The chain's member tests, in groups that follow each other and have one subject. */
function runsIn(model: Model, chain: SyntaxNode, form: ChainForm): MemberTest[][] {
  const runs: MemberTest[][] = [];
  let previous: MemberTest | undefined;
  for (const operand of operandsOf(chain)) {
    const test = memberTestOf(model, operand, form);
    if (test && test.subject.text === previous?.subject.text) runs.at(-1)?.push(test);
    else if (test) runs.push([test]);
    previous = test;
  }
  return runs;
}

/** The operands of `a || b || c`, from left to right. */
function operandsOf(chain: SyntaxNode): SyntaxNode[] {
  const operands: SyntaxNode[] = [];
  let rest: SyntaxNode | undefined = chain;
  while (rest && isLinkOf(chain, rest)) {
    operands.push(...rest.fields("right"));
    rest = rest.field("left");
  }
  if (rest) operands.push(rest);
  return operands.reverse();
}

function isLinkOf(chain: SyntaxNode, node: SyntaxNode | undefined): boolean {
  return node?.kind === "binary_expression" && node.operator === chain.operator;
}

function memberTestOf(model: Model, operand: SyntaxNode, form: ChainForm): MemberTest | undefined {
  const comparison = comparisonParts(withoutParentheses(operand));
  if (comparison?.operator !== form.comparison) return undefined;
  const { left, right } = comparison;
  const name = model.memberOf(right) ? right : left;
  const subject = name === right ? left : right;
  const member = model.memberOf(name);
  if (!member || model.nullableEnumOf(subject) !== member.enum || mayBeKeyword(name)) return undefined;
  return { operand, subject, name, member };
}

function repeatsValue(run: readonly MemberTest[]): boolean {
  return new Set(run.map(({ member }) => member.value ?? member)).size < run.length;
}

/** A dynamic operand may bring its own `||` or `&&`, which must go on seeing each comparison. */
function followsDynamicOperand(model: Model, chain: SyntaxNode, test: MemberTest): boolean {
  const earlier = operandsOf(chain).filter((operand) => operand.start < test.operand.start);
  return earlier.some((operand) => model.typeOf(operand).kind === "dynamic");
}
