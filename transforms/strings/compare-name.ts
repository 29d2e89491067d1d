import {
  callAround,
  callParts,
  comparisonAround,
  type Context,
  defineTransform,
  type Need,
  type NodeKind,
  type SyntaxNode,
  withoutParentheses,
  withParentheses,
} from "../../src/authoring.js";
import { EQUALITY_METHODS, equalityAround } from "./equality.js";
import { checkEquality } from "./name-equalities.js";
import { checkList, LIST_METHODS, listSearchedBy } from "./name-lists.js";
import { checkPart, PART_METHODS } from "./name-parts.js";
import { checkPatterns } from "./name-patterns.js";
import { hasEmptyOperand, hasNullableValue, mayBeNull, type Name, nameAt, withFolding } from "./operands.js";
import { matchingOf } from "./patterns.js";
import { withArticle } from "./wording.js";

const NAMING_METHODS = ["ToString", "GetName", "GetEnumName", "Format"];
const EMPTINESS_METHODS = ["IsNullOrEmpty", "IsNullOrWhiteSpace"];
const COMPARING_METHODS = [...EQUALITY_METHODS, ...PART_METHODS, ...LIST_METHODS, ...EMPTINESS_METHODS];
const PATTERN_TESTS: ReadonlySet<NodeKind> = new Set([
  "is_pattern_expression",
  "switch_expression",
  "switch_statement",
]);

const ANY_COMPARISON: readonly Need[] = [
  { operators: ["==", "!="] },
  { keywords: ["is", "switch"] },
  { calls: COMPARING_METHODS },
];

export const compareName = defineTransform({
  id: "compare-name",
  family: "strings",
  summary: "Compare enum values, not their names.",
  description: `
A name compared as text is checked by nobody: a typo, or a rename of the member, makes the test false for ever.

- \`==\`, \`!=\`, \`Equals\`, \`switch\`, patterns, and a local list of strings that is only searched with \`Contains\` or \`IndexOf\`, become comparisons of values. The name may come
  from \`ToString\`, \`GetName\` or \`$"{x}"\`. The other side may be a constant, \`nameof\`, or another name of the same enum.
- A string that can never match is an error: a typo, the wrong case, flags in the wrong order, or a combination that has a name of its own.
- On flags, \`ToString().Contains("Read")\` becomes \`HasFlag\`. That is unsafe, since the text also matches \`ReadOnly\`, and misses a named combination.
- There is a finding but no fix for names of two different enums, for \`StartsWith\`, \`EndsWith\` and other uses of \`Contains\`, and for a test against null.

The fix is safe, also where the comparison ignores case or follows \`ToLowerInvariant\`. It is unsafe where the current culture takes part, where the value
has several names, and in an expression tree.

It leaves alone a comparison with a string that is not constant, the number of a value that has no name, and the name of a member that is obsolete or that some target framework lacks.`,
  example: {
    before: 'if (page.Phase.ToString() == "Live") Publish(page);',
    after: "if (page.Phase == Phase.Live) Publish(page);",
  },
  needs: [
    { involves: "enum", calls: NAMING_METHODS, anyOf: ANY_COMPARISON },
    { involves: "enum", literals: ["interpolated"], anyOf: ANY_COMPARISON },
    { involves: "enum", literals: ["string"], operators: ["+"], anyOf: ANY_COMPARISON },
  ],
  create(context) {
    return {
      invocation_expression(node) {
        if (NAMING_METHODS.includes(calleeNameOf(node))) check(context, node);
      },
      interpolated_string_expression: (node) => check(context, node),
      binary_expression(node) {
        if (node.operator === "+" && hasEmptyOperand(node)) check(context, node);
      },
    };
  },
});

function check(context: Context, expression: SyntaxNode): void {
  const { model } = context;
  const text = withFolding(expression);
  const name = looksCompared(text) ? nameAt(model, text) : undefined;
  if (!name) return;

  const equality = equalityAround(model, text);
  if (equality) return checkEquality(context, name, equality);
  const matching = matchingOf(text);
  if (matching) return checkPatterns(context, name, matching);

  const call = callAround(text);
  const parts = call && callParts(call);
  if (!call || !parts) return;
  if (parts.receiver && withoutParentheses(parts.receiver) === text) return checkPart(context, name, call);
  const list = listSearchedBy(parts);
  if (list) return checkList(context, list);
  if (EMPTINESS_METHODS.includes(parts.name)) checkEmptiness(context, name, call);
}

function checkEmptiness({ model, report }: Context, name: Name, call: SyntaxNode): void {
  if (mayBeNull(name) || hasNullableValue(name)) return;
  if (!model.callOf(call)?.method.owner?.type.is("System.String")) return;
  const fact = `The name of ${withArticle(name.enum)} is never null or empty, so this is always false.`;
  report({ at: call, severity: "warning", message: `${fact} A value with no name gives its number.` });
}

/** Goes by syntax alone, to spare most texts from being bound. */
function looksCompared(text: SyntaxNode): boolean {
  const comparison = comparisonAround(text);
  if (comparison) return comparison.isEquality;
  const { parent } = withParentheses(text);
  if (parent && PATTERN_TESTS.has(parent.kind)) return true;
  return COMPARING_METHODS.includes(calleeNameOf(callAround(text)));
}

function calleeNameOf(call: SyntaxNode | undefined): string {
  return call?.field("function")?.name ?? "";
}
