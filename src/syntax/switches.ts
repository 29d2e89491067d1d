import { obtain } from "../collections.js";
import type { SyntaxNode } from "./node.js";

/** One label of a switch statement, or one arm of a switch expression. */
export interface SwitchCase {
  /** The `switch_section` or `switch_expression_arm`. */
  readonly node: SyntaxNode;
  /** Undefined for `default:`. */
  readonly pattern: SyntaxNode | undefined;
  /** The condition after `when`. */
  readonly guard: SyntaxNode | undefined;
  /** What a label runs. Labels that stand together share one list. Empty for an arm. */
  readonly statements: readonly SyntaxNode[];
  /** What an arm gives. Undefined for a label. */
  readonly result: SyntaxNode | undefined;
}

/** The parts of a switch statement or a switch expression. */
export interface SwitchParts {
  /** The value that is switched on, as written. */
  readonly subject: SyntaxNode;
  /** All of them in source order, the default too. */
  readonly cases: readonly SwitchCase[];
  /** The label `default:`, or the arm `_` if it has no guard. */
  readonly defaultCase: SwitchCase | undefined;
}

/** Each of thousands of cases may ask. The key is made anew if the switch is freed and parsed again. */
const partsBySubject = new WeakMap<SyntaxNode, SwitchParts>();

/**
 * The subject and cases of a switch statement or expression.
 * Undefined where the node is no switch. The statements of the cases stay unparsed until they are looked at.
 */
export function switchParts(node: SyntaxNode | undefined): SwitchParts | undefined {
  if (node?.kind !== "switch_statement" && node?.kind !== "switch_expression") return undefined;
  const subject = node.field("value");
  if (!subject) return undefined;
  return obtain(partsBySubject, subject, () => {
    const cases = node.kind === "switch_statement" ? labelsOf(node) : armsOf(node);
    return { subject, cases, defaultCase: cases.find(isDefault) };
  });
}

function isDefault({ pattern, guard }: SwitchCase): boolean {
  return !pattern || (pattern.kind === "discard" && !guard);
}

function isGuard(node: SyntaxNode): boolean {
  return node.ownKind === "when_clause";
}

function guardOf(labelOrArm: SyntaxNode): SyntaxNode | undefined {
  return labelOrArm.children.find(isGuard)?.field("value");
}

function armsOf(expression: SyntaxNode): SwitchCase[] {
  return expression.childrenOf("switch_expression_arm").map((arm) => ({
    node: arm,
    pattern: arm.field("pattern"),
    guard: guardOf(arm),
    statements: [],
    result: arm.field("value"),
  }));
}

/** The grammar gives each label a section of its own, and the statements to the last of those that stand together. */
function labelsOf(statement: SyntaxNode): SwitchCase[] {
  const sections = statement.field("body")?.children ?? [];
  const labels: SwitchCase[] = [];
  let statements: readonly SyntaxNode[] = [];
  for (const section of sections.toReversed()) {
    const pattern = section.field("pattern");
    const own = section.children.filter((child) => child !== pattern && !isGuard(child));
    if (own.length > 0) statements = own;
    labels.push({ node: section, pattern, guard: guardOf(section), statements, result: undefined });
  }
  return labels.reverse();
}
