// Tests do on purpose what would be a slip elsewhere: they cast numbers, and compare what cannot be equal.
import { callParts, climber, obtain, type SyntaxNode } from "../src/authoring.js";

const TEST_ATTRIBUTE =
  /[[,]\s*(?:\w+\.)*(?:\w*(?:Fact|Theory)|\w*Test(?:Case|CaseSource|Method|Fixture|Class)?)\s*[(\],]/;
const ASSERTION = /assert|\bshould|\bexpect|\bthrows/i;

const isTestByType = new WeakMap<SyntaxNode, boolean>();

/** Whether a node stands in an assertion, or in a class of tests. */
export function isInTest(node: SyntaxNode): boolean {
  return node.parent !== undefined && marksTest(climbToTest(node.parent));
}

const climbToTest = climber((node: SyntaxNode) => (marksTest(node) ? undefined : node.parent));

function marksTest(node: SyntaxNode): boolean {
  if (node.kind === "invocation_expression") return isAssertion(node);
  if (node.kind !== "class_declaration") return false;
  return obtain(isTestByType, node, () => /Tests$/.test(node.name ?? "") || TEST_ATTRIBUTE.test(node.text));
}

/** `Assert.Equal(…)`, `x.Should().Be(…)` and the like. */
function isAssertion(call: SyntaxNode): boolean {
  const parts = callParts(call);
  return parts !== undefined && ASSERTION.test(`${parts.receiver?.name ?? ""} ${parts.name}`);
}
