// Whether a condition looks at some value, its subject. This goes by spelling, as a wrong yes only costs a finding.
import { comparisonAround, type Model, type NodeKind, type SyntaxNode } from "../../src/authoring.js";
import { bareField, consumerOf } from "./operands.js";

/** These match their first child against patterns. */
const MATCHING_KINDS: readonly NodeKind[] = ["is_pattern_expression", "switch_expression", "switch_statement"];

/** Whether a use of the subject, or of a copy of it, is a test of the wanted kind. */
export type IsTest = (use: SyntaxNode) => boolean;

/** Whether the condition tests the subject, directly or through a name that stands for it. */
export function examines(
  model: Model,
  condition: SyntaxNode | undefined,
  subject: SyntaxNode,
  isTest: IsTest,
): boolean {
  if (!condition) return false;
  if (isMatchedAsProperty(condition, subject)) return true;
  if (occurrencesOf(subject, condition).some(isTest)) return true;
  const names = [...condition.descendants("identifier", "member_access_expression")];
  const others = names.filter((name) => name.role !== "name" && spellingOf(name) !== spellingOf(subject));
  return others.some((name) => standsFor(model, name, subject, isTest));
}

/** The places in a region that are spelled like the subject. */
export function occurrencesOf(subject: SyntaxNode, region: SyntaxNode): SyntaxNode[] {
  const spelling = spellingOf(subject);
  const candidates = [...region.descendants("identifier", "member_access_expression", subject.kind)];
  return candidates.filter((node) => node.role !== "name" && spellingOf(node) === spelling);
}

export function isTestedForNull(value: SyntaxNode): boolean {
  const consumer = consumerOf(value);
  if (consumer?.kind === "is_pattern_expression") {
    return /^(?:not\s+)?null$/.test(consumer.field("pattern")?.text ?? "");
  }
  return consumer?.name === "HasValue" || comparisonAround(value)?.node.child("null_literal") !== undefined;
}

/** One text for all the ways to write a value: `this.order?.Phase.Value` and `order!.Phase` are `order.Phase`. */
function spellingOf(node: SyntaxNode | undefined): string {
  if (!node) return "";
  const plain = node.text.replace(/\s+|\bthis\s*\.|[?!](?=\.)/g, "");
  return plain.replace(/(?:\.Value|!)$/, "");
}

/** Whether a name is a local that holds a test or a tested copy of the subject, or a member that reads the subject. */
function standsFor(model: Model, name: SyntaxNode, subject: SyntaxNode, isTest: IsTest): boolean {
  const symbol = model.symbolOf(name);
  if (symbol?.kind === "local") {
    const value = bareField(symbol.declaration.parent, "value");
    const uses = value ? occurrencesOf(subject, value) : [];
    return uses.some(isTest) || (uses.length > 0 && isTest(name));
  }
  if (symbol?.kind !== "property" && symbol?.kind !== "method") return false;
  const hasSameOwner = spellingOf(name.field("expression")) === spellingOf(subject.field("expression"));
  if (!hasSameOwner || model.symbolOf(subject)?.kind === "local") return false;
  if (symbol.parameters.length > 0 || !symbol.declaration) return false;
  return [...symbol.declaration.descendants("identifier")].some((each) => each.name === subject.name);
}

/** Whether a property pattern tests the subject, as `order is { Phase: < Live }` does `order.Phase`. */
function isMatchedAsProperty(condition: SyntaxNode, subject: SyntaxNode): boolean {
  // The patterns of a switch lie beside the value that is switched on.
  const region = condition.role === "value" ? (condition.parent ?? condition) : condition;
  return [...region.descendants("subpattern")].some((subpattern) => pathOf(subpattern) === spellingOf(subject));
}

/** The spelling of the value that a subpattern matches. */
function pathOf(subpattern: SyntaxNode): string {
  const properties: string[] = [];
  let outer: SyntaxNode | undefined = subpattern;
  while (outer && !MATCHING_KINDS.includes(outer.kind)) {
    if (outer.kind === "subpattern") properties.unshift(outer.text.split(":")[0] ?? "");
    outer = outer.parent;
  }
  const path = [spellingOf(outer?.children[0]), ...properties].join(".");
  return path.replace(/\s+|^this\./g, "");
}
