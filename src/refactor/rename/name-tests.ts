// A test of a member's name, or of a part of it, can have another result under the new name.
import { askAllBranches } from "../../analysis/branches.js";
import { mayPrintValue } from "../../analysis/printed-names/canonical-names.js";
import { printedNameOf } from "../../analysis/printed-names/printed-names.js";
import { printerOf } from "../../analysis/references/name-texts.js";
import { enumListedBy } from "../../analysis/references/string-uses.js";
import type { Report } from "../../engine/transform.js";
import type { Model } from "../../semantics/model.js";
import type { Solution } from "../../semantics/solution.js";
import { callAround } from "../../syntax/call-around.js";
import { callParts, isLambda, parametersOf, withParentheses } from "../../syntax/expressions.js";
import type { SyntaxNode } from "../../syntax/node.js";
import type { SourceFile } from "../../syntax/source-file.js";
import { manualChange, possibleChange } from "../reports.js";
import { NameFlow, type NameTest, type Outcomes } from "./name-flow.js";
import type { Target } from "./target.js";

/** Where the text of a name may arise: a call that gives one or all, a string of one hole, or a sum with `""`. */
const SOURCE_OF_NAME = /\b(?:ToString|GetNames?|nameof)(?=\s*[(<])|\$@?"\{[^{}"\n]*\}"|\+\s*""|""\s*\+/g;
const PART_TESTS = /\b(?:Contains|StartsWith|EndsWith|IsMatch)\s*\(/;

export interface PlacedReport {
  readonly path: string;
  readonly report: Report;
}

function sourcesIn(model: Model): SyntaxNode[] {
  const starts = [...model.view.text.matchAll(SOURCE_OF_NAME)].map(({ index }) => index);
  const sources = starts
    .filter((start) => model.view.masked[start] !== " ")
    .flatMap((start) => {
      const node = model.root.nodeAt(start);
      const kinds = ["invocation_expression", "interpolated_string_expression", "binary_expression"] as const;
      return kinds.some((kind) => kind === node.kind) ? node : (node.ancestor(...kinds) ?? []);
    });
  return [...new Set(sources)];
}

function mayGiveName(model: Model, source: SyntaxNode, target: Target): boolean {
  if (model.isNameof(source)) return target.isMember(model.memberOf(callParts(source)!.values[0] ?? source));
  const printer = printerOf(source);
  const printed = printer && printedNameOf(model, printer);
  const member = printed && target.isEnum(printed.enum) ? printed.enum.member(target.oldName) : undefined;
  return member !== undefined && mayPrintValue(model, printed!, member.value);
}

/**
 * The variable that takes each item of a list in turn: that of a `foreach`, a `from`, or a lambda such as `Where`'s.
 */
function itemVariableOf(list: SyntaxNode): SyntaxNode | undefined {
  const node = withParentheses(list);
  if (node.parent?.kind === "foreach_statement") return node.parent.field("left");
  if (node.parent?.kind === "from_clause") return node.parent.field("name");
  const call = callAround(node);
  const lambda = call && callParts(call)?.values.find(isLambda);
  const [parameter] = lambda ? parametersOf(lambda) : [];
  return parameter?.field("name") ?? parameter;
}

function testsFrom(model: Model, source: SyntaxNode, target: Target, targets: readonly Target[]): NameTest[] {
  const flow = new NameFlow(model, targets);
  const names: Outcomes = { before: target.oldName, after: target.newName };
  if (callParts(source)?.name !== "GetNames") {
    return mayGiveName(model, source, target) ? flow.testsOf(source, names) : [];
  }
  return target.isEnum(enumListedBy(model, source)) ? flow.testsOfVariable(itemVariableOf(source), names) : [];
}

function reportTest({ node, before, after }: NameTest, { label, newName }: Target): Report | undefined {
  if (before === undefined || after === undefined) {
    const message = `This tests a part of a name, and may have another result once ${label} is ${newName}.`;
    return PART_TESTS.test(node.text) ? possibleChange(node, message) : undefined;
  }
  if (before === after) return undefined;
  const change = typeof before === "boolean" ? `is ${before}, and would be ${after}` : "would have another result";
  return manualChange(node, `For ${label} this test of the name ${change} for ${newName}.`);
}

/** The tests that the names from one file reach. They may lie in other files. */
export function reportNameTests(solution: Solution, file: SourceFile, targets: readonly Target[]): PlacedReport[] {
  if (file.text.search(SOURCE_OF_NAME) < 0) return [];
  return askAllBranches(solution, file, (model) =>
    sourcesIn(model).flatMap((source) =>
      targets.flatMap((target) =>
        testsFrom(model, source, target, targets).flatMap((test) => {
          const report = reportTest(test, target);
          return report ? { start: source.start, end: source.end, path: test.model.file.path, report } : [];
        }),
      ),
    ),
  );
}
