import { defineTransform, type Need } from "../../src/authoring.js";
import { checkEquals } from "./boxed-equality.js";
import { checkCondition } from "./constant-conditions.js";
import { checkElseIf } from "./else-if.js";
import { checkPattern } from "./constant-patterns.js";
import { checkMask } from "./impossible-bits.js";

const COMPARISONS = ["==", "!=", "<", ">", "<=", ">=", "is"] as const;
/** What puts two tests in one condition, or in one chain of `if`. */
const JOINED: readonly Need[] = [{ operators: ["||", "&&", "|", "&"] }, { keywords: ["else"] }];

export const impossibleTest = defineTransform({
  id: "impossible-test",
  family: "values",
  summary: "Find tests of an enum whose result cannot vary.",
  description: `
| Code | What goes wrong | Fix |
| --- | --- | --- |
| \`s != A \\|\\| s != B\`, \`s is not A or not B\` | it is always true | \`&&\`, \`and\` |
| \`s == A && s == B\` | it is always false | \`\\|\\|\` |
| \`s is not A or B\` | \`not\` takes only \`A\`, so \`B\` passes | \`s is not (A or B)\` |
| \`s == A \\|\\| s == A\`, or an \`else if\` that repeats a test | the second never decides anything | none |
| \`s.Equals(1)\`, \`s.Equals(Other.A)\`, \`ReferenceEquals(s, t)\` | boxes of two types are never equal, and two boxes never the same | \`==\`, where the number or name tells the member |
| \`(a & Write) == Read\` | the mask clears a bit that the other side has | none |
| \`(a \\| Write) != 0\` | \`\\|\` sets the bit that was to be tested | \`&\` |

Each is a warning. The fixes are unsafe, as they change the result.

It leaves alone a value that may change between two tests, such as the result of a call, a test that only a number with no name could
fail, and \`Equals\` in a test.`.trim(),
  example: {
    before: "if (day != DayOfWeek.Saturday || day != DayOfWeek.Sunday) Publish(page);",
    after: "if (day != DayOfWeek.Saturday && day != DayOfWeek.Sunday) Publish(page);",
  },
  needs: [
    { operand: "enumVariable", operators: COMPARISONS, repeats: true, anyOf: JOINED },
    { operand: "enumVariable", operators: ["&", "|"], anyOf: [{ operators: COMPARISONS }, { keywords: ["switch"] }] },
    { operand: "enum", calls: ["Equals", "ReferenceEquals"], unless: ["StringComparison"] },
    { involves: "enum", keywords: ["or", "and"] },
  ],
  create: (context) => ({
    binary_expression(node) {
      checkCondition(context, node);
      checkMask(context, node);
    },
    if_statement: (node) => checkElseIf(context, node),
    or_pattern: (node) => checkPattern(context, node),
    and_pattern: (node) => checkPattern(context, node),
    invocation_expression: (node) => checkEquals(context, node),
  }),
});
