// A switch may be merged where it sends both members to the same result. The old one's labels then go.
import { wholeNameOf } from "../../analysis/references/dotted-names.js";
import { identifiersNamed } from "../../analysis/references/words.js";
import type { Edit } from "../../edits/edit.js";
import { memberAround } from "../../syntax/errors.js";
import type { SyntaxNode } from "../../syntax/node.js";
import { type SwitchCase, switchParts, type SwitchParts } from "../../syntax/switches.js";
import { matches } from "../rename/text-operations.js";
import { manualChange } from "../reports.js";
import { testAround } from "./conditions.js";
import { type Fold, foldOf, type Merger, type Side } from "./merger.js";
import { removeItem, removeOperand, removeRange } from "./removal.js";

const THROWS = "throw";
const NOTHING = "";
const ANYTHING = "_";

/** A case that a value may reach: what else must hold, and what it gives. */
interface Step {
  readonly condition: string;
  readonly result: string;
}

/** The grammar reads `(Sent, 1)` as one constant that is a tuple. Each element of that is a pattern of its own. */
function isTupleOfConstants(pattern: SyntaxNode): boolean {
  return pattern.children.at(-1)?.kind === "tuple_expression";
}

const constantIn = (leaf: SyntaxNode): SyntaxNode => leaf.children.at(-1)!;

/** The parts of a pattern that test for one of the two members. */
export function leavesOf(merger: Merger, pattern: SyntaxNode | undefined, side?: Side): SyntaxNode[] {
  const leaves = [...(pattern?.descendants("constant_pattern", "relational_pattern", "argument") ?? [])];
  return leaves.filter((leaf) => {
    if (leaf.kind === "argument" && leaf.parent?.kind !== "tuple_expression") return false;
    const own = merger.sideOf(constantIn(leaf));
    return own !== undefined && own === (side ?? own);
  });
}

function isNested(pattern: SyntaxNode): boolean {
  return !pattern.descendants("recursive_pattern", "list_pattern", "tuple_expression").next().done;
}

export class SwitchFolder {
  private readonly parts: SwitchParts;

  constructor(
    private readonly merger: Merger,
    private readonly node: SyntaxNode,
  ) {
    this.parts = switchParts(node)!;
  }

  /** `isOldInUse` is false where nothing names the old member, so that no value of it is likely to come here. */
  folds(isOldInUse: boolean): Fold[] {
    const { merger, parts } = this;
    const labels = parts.cases.flatMap(({ pattern }) => [...(pattern?.descendants("binary_expression") ?? [])]);
    const combination = merger.areAliases ? undefined : labels.find((label) => merger.hasOld(label));
    if (!combination) return this.foldLabels(isOldInUse);
    const message = `This label would get another value from ${merger.target.newName}, which another label may have.`;
    return [foldOf(manualChange(combination, message))];
  }

  private foldLabels(isOldInUse: boolean): Fold[] {
    const { merger, parts } = this;
    const oldLeaves = parts.cases.flatMap(({ pattern }) => leavesOf(merger, pattern, "old"));
    const [keptLeaf] = parts.cases.flatMap(({ pattern }) => leavesOf(merger, pattern, "kept"));
    const first = oldLeaves[0] ?? keptLeaf;
    if (!first || merger.areAliases || (oldLeaves.length === 0 && !isOldInUse)) return [];
    if (oldLeaves.length === 0 && typeof merger.model.constantOf(constantIn(first)) === "string") return [];

    const routes = { old: this.routeOf("old"), kept: this.routeOf("kept") };
    // A member with no label, which ends in an exception, had no result to keep.
    const unlabelled = oldLeaves.length === 0 ? "old" : "kept";
    const onlyThrows = routes[unlabelled].length === 1 && routes[unlabelled][0]?.result === THROWS;
    if ((!keptLeaf || oldLeaves.length === 0) && onlyThrows && !this.isTestedBefore(unlabelled)) return [];

    const hasTwoAtOnce = keptLeaf && parts.cases.some(({ pattern }) => this.testsTwoAtOnce(pattern));
    const differs = hasTwoAtOnce || JSON.stringify(routes.old) !== JSON.stringify(routes.kept);
    const conflict = differs ? `This switch has different results for ${merger.both}.` : undefined;
    const twin =
      keptLeaf ?? parts.cases.find((each) => each !== parts.defaultCase && this.isCertain(each, "kept"))?.node;
    const labels = oldLeaves.filter(({ kind }) => kind !== "relational_pattern");
    if (!twin || labels.length === 0 || hasTwoAtOnce) return conflict ? [foldOf(manualChange(first, conflict))] : [];
    return labels.map((label) => merger.remove(label, this.removalOf(label), twin, conflict));
  }

  /** As by `if (status == Sent) return 1;`, which gives a member its result before the switch could throw. */
  private isTestedBefore(side: Side): boolean {
    const { merger, node, parts } = this;
    const { model } = merger;
    const scope = memberAround(model.root.pieceAt(node.start));
    const start = scope?.outline?.kind === "member" ? scope.start : 0;
    const mentions = identifiersNamed(model, merger.member(side).name, { start, end: node.start }).map(wholeNameOf);
    return mentions.some((mention) => {
      const test = merger.sideOf(mention) === side ? testAround(merger, mention)?.test : undefined;
      return test?.subject.text === parts.subject.text;
    });
  }

  /** As `(Sent, Posted)` does. One value cannot stand for both of its places. */
  private testsTwoAtOnce(pattern: SyntaxNode | undefined): boolean {
    const places = leavesOf(this.merger, pattern).map((leaf) =>
      leaf.kind === "argument" ? leaf : leaf.ancestor("subpattern"),
    );
    const clauses = [...new Set(places)].map((place) => place?.parent);
    return new Set(clauses).size < clauses.length;
  }

  /** What is left of a pattern once one member is put in. Undefined where it can no longer match. */
  private residueOf(pattern: SyntaxNode, side: Side, isWhole = true): string | undefined {
    const { merger } = this;
    const hasLeaves = leavesOf(merger, pattern).length > 0;
    if (pattern.kind === "argument" && hasLeaves && !isTupleOfConstants(pattern)) {
      return merger.sideOf(constantIn(pattern)) === side ? ANYTHING : undefined;
    }
    const isPattern = pattern.kind.endsWith("_pattern") || pattern.kind === "discard";
    if (isPattern && !isNested(pattern) && (isWhole || hasLeaves)) {
      const result = matches(pattern, merger.probeFor(side), (constant) => merger.valueOf(constant));
      if (result !== undefined) return result ? ANYTHING : undefined;
    }
    if (!hasLeaves || pattern.kind === "negated_pattern") return merger.keyOf(pattern);

    const parts = pattern.children.map((part) => this.residueOf(part, side, false));
    if (pattern.kind !== "or_pattern") return parts.includes(undefined) ? undefined : parts.join(" ");
    const alternatives = parts.filter((part) => part !== undefined);
    return alternatives.length > 0 ? alternatives.join(" or ") : undefined;
  }

  private isCertain({ pattern, guard }: SwitchCase, side: Side): boolean {
    return !guard && pattern !== undefined && this.residueOf(pattern, side) === ANYTHING;
  }

  /** The cases that a member may reach, in order. The last is where it ends if no other takes it. */
  private routeOf(side: Side): Step[] {
    const { cases, defaultCase } = this.parts;
    const final = cases.find((each) => this.isCertain(each, side));
    const steps = cases.slice(0, final && cases.indexOf(final)).flatMap((each) => {
      const residue = each.pattern && this.residueOf(each.pattern, side);
      const guard = each.guard ? this.merger.keyOf(each.guard) : "";
      return residue === undefined ? [] : { condition: `${residue} ${guard}`, result: this.resultOf(each) };
    });
    const last = final ?? defaultCase;
    const unmatched = this.node.kind === "switch_expression" ? THROWS : NOTHING;
    const result = last ? this.resultOf(last) : unmatched;
    while (steps.at(-1)?.result === result) steps.pop();
    return [...steps, { condition: ANYTHING, result }];
  }

  private resultOf({ result, statements }: SwitchCase, followsJump = true): string {
    const [only] = statements.length === 1 ? statements : [];
    const body = only?.kind === "block" ? only.children : statements;
    const code = result ? [result] : body.filter((each) => each !== body.at(-1) || each.kind !== "break_statement");
    const [first] = code;
    if (first?.kind.startsWith("throw_")) return THROWS;
    const destination = followsJump && first?.kind === "goto_statement" ? this.destinationOf(first) : undefined;
    if (destination) return this.resultOf(destination, false);
    return code.map((each) => this.merger.keyOf(each)).join("");
  }

  /** A jump to the old member is not followed, as its section is the one that goes. */
  private destinationOf(jump: SyntaxNode): SwitchCase | undefined {
    const { merger, parts } = this;
    const [label] = jump.children;
    if (!label) return parts.defaultCase;
    if (!jump.has("case") || merger.sideOf(label) === "old") return undefined;
    return parts.cases.find(({ pattern, guard }) => !guard && pattern && merger.keyOf(pattern) === merger.keyOf(label));
  }

  /** Removes the alternative that a label is, or else its case. Undefined where it is negated, or cannot go. */
  private removalOf(label: SyntaxNode): Edit[] | undefined {
    const { model } = this.merger;
    for (let node = label; node.parent; node = node.parent) {
      const { parent } = node;
      if (parent.kind === "or_pattern") return removeOperand(model, node);
      if (parent.kind === "negated_pattern") {
        return parent.parent?.kind === "and_pattern" ? removeOperand(model, parent) : undefined;
      }
      if (parent.kind === "switch_expression_arm") return removeItem(model, parent);
      if (parent.kind === "switch_section") return this.removalOfSection(parent);
    }
    return undefined;
  }

  private removalOfSection(section: SyntaxNode): Edit[] | undefined {
    const { model } = this.merger;
    const { cases } = this.parts;
    const own = cases.find(({ node }) => node === section)!;
    const sharesStatements = cases.some((other) => other !== own && other.statements === own.statements);
    if (sharesStatements) {
      const colon = model.view.code.find(":", (own.guard ?? own.pattern!).end, section.end);
      return [removeRange(model, { start: section.start, end: colon + 1 })];
    }
    const isJumpedTo = [...this.node.descendants("goto_statement")].some(
      ({ children: [label] }) => label && this.merger.sideOf(label) === "old",
    );
    const isOnlyJump = own.statements[0]?.kind === "goto_statement";
    const kept = cases.find((each) => this.isCertain(each, "kept"));
    const keptJumps = kept?.statements.some((each) => !each.descendants("goto_statement").next().done);
    return isJumpedTo && keptJumps && !isOnlyJump ? undefined : [removeRange(model, section)];
  }
}
