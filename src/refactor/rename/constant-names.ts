// `nameof` makes a member's name a constant, whose value the rename changes under the labels and keys that hold it.
import { askAllBranches } from "../../analysis/branches.js";
import { filesWithWord, identifiersNamed } from "../../analysis/references/words.js";
import { addTo } from "../../collections.js";
import type { Report } from "../../engine/transform.js";
import type { Model } from "../../semantics/model.js";
import type { Solution } from "../../semantics/solution.js";
import { callParts, withoutParentheses, withParentheses } from "../../syntax/expressions.js";
import type { SyntaxNode } from "../../syntax/node.js";
import { switchParts } from "../../syntax/switches.js";
import { entriesBeside, entryOfKey } from "../../analysis/references/keyed-entries.js";
import { manualChange } from "../reports.js";
import { referencesTo } from "../subject.js";
import { textAfterRename } from "./strings.js";
import type { Target } from "./target.js";

/** The value that a constant string will have. */
function renamedConstantOf(model: Model, expression: SyntaxNode, targets: readonly Target[]): string | undefined {
  const node = withoutParentheses(expression);
  const present = model.constantOf(node);
  if (typeof present !== "string") return undefined;

  if (model.isNameof(node)) {
    const member = model.memberOf(callParts(node)!.values[0]!);
    return targets.find((target) => target.isMember(member))?.newName ?? present;
  }
  if (node.kind === "binary_expression") {
    return node.children.map((side) => renamedConstantOf(model, side, targets)).join("");
  }
  if (node.kind === "interpolated_string_expression") {
    const holes = node.childrenOf("interpolation").flatMap((hole) => hole.field("value") ?? []);
    const rename = (text: string, hole: SyntaxNode): string =>
      text.replace(String(model.constantOf(hole)), renamedConstantOf(model, hole, targets) ?? "");
    return holes.reduce(rename, present);
  }
  const symbol = node.kind.endsWith("_literal") ? undefined : model.symbolOf(node);
  if (symbol?.kind !== "field" && symbol?.kind !== "local") return textAfterRename(model, node, targets) ?? present;
  const declarator = symbol.kind === "local" ? symbol.declaration.parent : symbol.declaration;
  const value = declarator?.field("value");
  const home = value && symbol.kind === "field" ? model.modelOf(value, symbol.owner) : model;
  return value ? renamedConstantOf(home, value, targets) : present;
}

/** The labels of a `switch` that have no guard, or the keys of an initializer, that an expression is one of. */
function rivalsOf(expression: SyntaxNode): SyntaxNode[] {
  const entry = entryOfKey(expression);
  if (entry) return entriesBeside(entry).map(({ key }) => key);
  if (expression.parent?.kind !== "constant_pattern") return [];
  const test = expression.ancestor("switch_statement", "switch_expression", "is_pattern_expression");
  const unguarded = switchParts(test)?.cases.filter(({ guard }) => !guard) ?? [];
  const labels = unguarded.flatMap(({ pattern }) => [...(pattern?.descendants("constant_pattern") ?? [])]);
  const isAlternative = (label: SyntaxNode): boolean => {
    const outer = label.ancestor("recursive_pattern", "list_pattern", "switch_section", "switch_expression_arm");
    return outer?.kind.startsWith("switch") === true;
  };
  return labels.filter(isAlternative).flatMap((label) => label.field("value") ?? []);
}

/** The whole constant expression that a name is a part of. */
function constantAround(model: Model, name: SyntaxNode): SyntaxNode | undefined {
  let constant: SyntaxNode | undefined;
  for (let node: SyntaxNode | undefined = name; node && !node.kind.endsWith("_statement"); node = node.parent) {
    const mayBeConstant = node === name || node.kind.endsWith("_expression");
    if (mayBeConstant && typeof model.constantOf(node) === "string") constant = node;
    // An operation on something that is not constant is no part of a constant either.
    if (node.kind === "binary_expression" && model.constantOf(node) === undefined) break;
    if (node.kind === "constant_pattern" || node.kind === "variable_declarator" || node.outline) break;
  }
  return constant && withParentheses(constant);
}

function reportClash(model: Model, constant: SyntaxNode, targets: readonly Target[]): Report | undefined {
  const present = model.constantOf(constant);
  const renamed = renamedConstantOf(model, constant, targets);
  if (renamed === present) return undefined;
  const clashes = (rival: SyntaxNode): boolean =>
    model.constantOf(rival) !== present && renamedConstantOf(model, rival, targets) === renamed;
  const rival = rivalsOf(constant).find(clashes);
  return rival && manualChange(constant, `This would become "${renamed}", like the ${rival.text} beside it.`);
}

/** The labels and keys that would become equal to another, by file. */
export function reportConstantClashes(solution: Solution, targets: readonly Target[]): Map<string, Report[]> {
  const reports = new Map<string, Report[]>();
  const isInNameof = (target: Target): boolean =>
    referencesTo(target).some(({ node }) => node?.ancestor("invocation_expression")?.text.startsWith("nameof"));
  // The loop also visits the words that it adds: the constants that are declared with those before them.
  const words = new Set(targets.filter(isInNameof).map(({ oldName }) => oldName));
  for (const word of words) {
    for (const file of filesWithWord(solution, [word])) {
      const answers = askAllBranches(solution, file, (model) =>
        identifiersNamed(model, word).flatMap((name) => {
          const constant = constantAround(model, name);
          const declared = constant?.role === "value" && constant.parent?.kind === "variable_declarator";
          const changes = constant && renamedConstantOf(model, constant, targets) !== model.constantOf(constant);
          if (declared && changes) words.add(constant.parent?.name ?? word);
          const report = changes ? reportClash(model, constant, targets) : undefined;
          return report ? { start: name.start, end: name.end, report } : [];
        }),
      );
      for (const { report } of answers) addTo(reports, file.path, report);
    }
  }
  return reports;
}
