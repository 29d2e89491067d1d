// Tests do on purpose what would be a slip elsewhere: they cast numbers, and compare what cannot be equal.
import { callParts, obtain, type SyntaxNode } from "../src/authoring.js";

const TEST_ATTRIBUTE =
  /[[,]\s*(?:\w+\.)*(?:\w*(?:Fact|Theory)|\w*Test(?:Case|CaseSource|Method|Fixture|Class)?)\s*[(\],]/;
const ASSERTION = /assert|\bshould|\bexpect|\bthrows/i;

const isTestByType = new WeakMap<SyntaxNode, boolean>();

/** Whether a node stands in an assertion, or in a class of tests. */
export function isInTest(node: SyntaxNode): boolean {
  const hasTests = (type: SyntaxNode): boolean =>
    obtain(isTestByType, type, () => /Tests$/.test(type.name ?? "") || TEST_ATTRIBUTE.test(type.text));
  for (let outer = node.parent; outer; outer = outer.parent) {
    if (outer.kind === "invocation_expression" && isAssertion(outer)) return true;
    if (outer.kind === "class_declaration" && hasTests(outer)) return true;
  }
  return false;
}

/** `Assert.Equal(…)`, `x.Should().Be(…)` and the like. */
function isAssertion(call: SyntaxNode): boolean {
  const parts = callParts(call);
  return parts !== undefined && ASSERTION.test(`${parts.receiver?.name ?? ""} ${parts.name}`);
}
