import {
  contains,
  type Context,
  defineTransform,
  type EnumType,
  type Need,
  printedNameOf,
  type Span,
  type SyntaxNode,
} from "../../src/authoring.js";
import { type Casing, CASING_METHODS, casingCallAround, reportOnCasing } from "./name-casing.js";
import { nameListedBy } from "./name-sequences.js";
import { checkName, checkSequence, type Checking, mayBeTested, TESTING_METHODS } from "./name-uses.js";
import { hasEmptyOperand, nameAt, textAt } from "./operands.js";
import { withCleaning } from "./text-cleaning.js";

const NAMING_METHODS = ["ToString", "GetName", "GetEnumName", "Format"];

/** What must stand beside a name for it to be tested or kept. */
const ANY_USE: readonly Need[] = [
  { operators: ["==", "!=", "=", "=>", "is"] },
  { keywords: ["switch", "return"] },
  { forms: ["index"] },
  { words: TESTING_METHODS },
];

export const compareName = defineTransform({
  id: "compare-name",
  family: "strings",
  summary: "Compare enum values, not their names.",
  description: `
A name compared as text is checked by nobody: a typo, or a rename of the member, makes the test false for ever.

- \`==\`, \`!=\`, \`Equals\`, \`Compare\`, \`switch\` and patterns, those of tuples too, become comparisons of values. The name may come from \`ToString\`,
  \`GetName\`, \`Format\` or \`$"{x}"\`. The other side may be a constant, \`nameof\`, a read-only field, or another name of the same enum.
- The name is followed through \`Trim\`, changes of case, a local that is set once, a read-only field or property within its file, and the elements of
  \`Select\` and \`Enum.GetNames\`. A local that is only compared goes away, or comes to hold the value.
- A list, set or dictionary of names that is searched, with \`Any\` too, is reported. If it is a local or a private field that has no other use, it comes to hold values.
- A string that can never match is an error: a typo, the wrong case, flags in the wrong order, or a combination that has a name of its own. It is a warning where the
  string is a field, or an entry close to a name in a table that may have other uses.
- A decision on part of a name, by \`Contains\`, \`StartsWith\`, \`IndexOf\`, \`Split\`, \`Substring\`, \`Regex.IsMatch\` and the like, is a warning. Its unsafe fix lists the members
  that match today, or on flags tests the bits.
- \`ToLower()\` or \`ToUpper()\` on a name that is then used as data depends on the culture: in Turkish, \`Info\` gives \`ınfo\`. That is a warning if the enum has such
  a member, and else an info. Its unsafe fix calls the invariant method. A sentence or a log is no data, and the console gets an info.
- There is a finding but no fix for names of two different enums, and for a test against null.

The fix of an equality is safe, also where it ignores case or follows \`ToLowerInvariant\`. It is unsafe where the current culture takes part, where the value
has several names, and in an expression tree.

It leaves alone a comparison with a string that can vary, the number of a value that has no name, a mismatch that a test asserts, and the name of a member that is
obsolete or that some target framework lacks.`,
  example: {
    before: 'if (page.Phase.ToString() == "Live") Publish(page);',
    after: "if (page.Phase == Phase.Live) Publish(page);",
  },
  needs: [
    { operand: "enumVariable", calls: NAMING_METHODS, anyOf: ANY_USE },
    { operand: "enumVariable", literals: ["interpolated"], anyOf: ANY_USE },
    { operand: "enumVariable", operators: ["+"], literals: ["string"], anyOf: ANY_USE },
    { involves: "enum", calls: [...CASING_METHODS, "GetName", "GetEnumName", "GetNames"] },
  ],
  create(context) {
    const reported: Span[] = [];
    const checking: Checking = {
      ...context,
      casings: new Map(),
      report(report) {
        reported.push(report.at);
        context.report(report);
      },
    };
    return {
      invocation_expression(node) {
        const method = node.field("function")?.name ?? "";
        if (method === "GetNames") return checkListedNames(checking, node);
        if (method === "nameof") return noteCasing(checking, node);
        if (!NAMING_METHODS.includes(method)) return;
        check(checking, node);
        noteCasing(checking, node);
      },
      interpolated_string_expression: (node) => check(checking, node),
      interpolation: (node) => noteCasing(checking, node),
      binary_expression(node) {
        if (node.operator !== "+") return;
        if (hasEmptyOperand(node)) check(checking, node);
        noteCasing(checking, node);
      },
      end: () => reportCasings(context, [...checking.casings.values()], reported),
    };
  },
});

/** A name may be tested far from its enum, through a variable, so each report says which enum it is about. */
function about(name: { enum: EnumType }, checking: Checking): Checking {
  return { ...checking, report: (report) => checking.report({ enum: name.enum, ...report }) };
}

function check(checking: Checking, expression: SyntaxNode): void {
  if (!checking.model.mayInvolve("enum", expression)) return;
  const text = withCleaning(expression);
  const name = mayBeTested(text) ? nameAt(checking.model, text) : undefined;
  if (name) checkName(about(name, checking), name);
}

function checkListedNames(checking: Checking, call: SyntaxNode): void {
  const name = nameListedBy(checking.model, call);
  if (name) checkSequence(about(name, checking), name, call);
}

function noteCasing({ model, casings }: Checking, text: SyntaxNode): void {
  const call = casingCallAround(text);
  if (!call || !model.mayInvolve("enum", text)) return;
  const printed = printedNameOf(model, text);
  const member = printed ? model.memberOf(printed.value) : textAt(model, text)?.source?.member;
  const type = printed?.enum ?? member?.enum;
  if (type) casings.set(call, { call, name: printed?.node ?? text, enum: type, member });
}

/** A comparison that is reported already has the culture in its own message, and its fix drops the call. */
function reportCasings(context: Context, casings: readonly Casing[], reported: readonly Span[]): void {
  for (const casing of casings) {
    if (reported.some((span) => contains(span, casing.call))) continue;
    const report = reportOnCasing(context, casing);
    if (report) context.report({ ...report, enum: casing.enum });
  }
}
