// Code that gives a wrong name on purpose, and shows so with an assertion or a `catch`.
import {
  attributesNamed,
  callAround,
  callParts,
  isLambda,
  type Model,
  type SyntaxNode,
  withParentheses,
} from "../../src/authoring.js";
import { withQualifier } from "../fixed-values.js";
import { holderOf } from "./holders.js";

/**
 * - `asserted`: a test demands the exception
 * - `caught`: a `catch` is there for it
 * - `possible`: a `catch` around much else takes it, or a test hands the code to a helper
 */
export type Expectation = "asserted" | "caught" | "possible" | undefined;

const ASSERTS_EXCEPTION = /(?<!Not|NotBe|No)Throw|Exception\b|Catch|Raises|Fails/;
const TEST_ATTRIBUTES = ["Fact", "Theory", "Test", "TestCase", "TestMethod", "DataTestMethod"];
const PARSE_EXCEPTIONS = new Set(["ArgumentException", "OverflowException"]);
const BROAD_EXCEPTIONS = new Set(["Exception", "SystemException"]);
/** A `try` with no more statements than this is there for the one that throws: it, a use, and "should not get here". */
const MAX_FOCUSED_STATEMENTS = 3;
const MAX_CALLERS = 2;

/** Whether something expects an expression to throw what `Enum.Parse` throws. Assertions are known by their names. */
export function expectationOfThrow(model: Model, node: SyntaxNode, callersLeft = MAX_CALLERS): Expectation {
  for (let inner = node; inner.parent; inner = inner.parent) {
    const outer = inner.parent;
    const caught = outer.kind === "try_statement" && inner.kind === "block" ? catchingOf(outer, inner) : undefined;
    if (caught) return caught;
    const handed = isLambda(outer) ? expectationOfDelegate(model, outer) : undefined;
    if (handed) return handed;
    if (outer.kind === "method_declaration" || outer.kind === "local_function_statement") {
      return expectationOfMethod(model, outer, callersLeft);
    }
  }
  return undefined;
}

/** Whether a test asserts that an expression, or the local that takes it, has this value. */
export function isAssertedToBe(model: Model, expression: SyntaxNode, value: boolean | null): boolean {
  const node = withParentheses(expression);
  const { parent } = node;
  if (parent?.kind === "prefix_unary_expression" && parent.operator === "!") {
    return isAssertedToBe(model, parent, !value);
  }
  const holder = holderOf(model, node);
  if (holder?.declarator) return holder.reads.some((read) => isAssertedToBe(model, read, value));

  const words = wordsOfAssertion(node);
  if (!words.some((word) => /Assert|^Should/.test(word)) || words.includes("Debug")) return false;
  const wanted = new RegExp(`^(?:Is|Be|ShouldBe)?${value}$`, "i");
  return words.some((word) => wanted.test(word));
}

/** The names and literals of `Assert.That(x, Is.False)` or `x.Should().BeFalse()`, without those of `x`. */
function wordsOfAssertion(subject: SyntaxNode): string[] {
  let call = callAround(subject);
  if (call && callParts(call)?.name === "Should") call = callAround(call);
  if (!call) return [];
  const around = call.text.slice(0, subject.start - call.start) + " " + call.text.slice(subject.end - call.start);
  return around.replace(/"[^"]*"/g, "").match(/\w+/g) ?? [];
}

function catchingOf(statement: SyntaxNode, body: SyntaxNode): Expectation {
  const caught = statement.childrenOf("catch_clause").map((clause) => {
    return clause.child("catch_declaration")?.field("type")?.name ?? "Exception";
  });
  if (caught.some((name) => PARSE_EXCEPTIONS.has(name))) return "caught";
  if (!caught.some((name) => BROAD_EXCEPTIONS.has(name))) return undefined;
  return body.children.length <= MAX_FOCUSED_STATEMENTS ? "caught" : "possible";
}

/** For a lambda, or the name of a method that is not called on the spot. */
function expectationOfDelegate(model: Model, delegate: SyntaxNode): Expectation {
  const holder = holderOf(model, delegate);
  if (holder?.declarator) return strongest(holder.reads.map((read) => expectationOfUse(model, read, 0)));
  // `Assert.Throws(f)` has the word in its own call, and `Invoking(f).Should().Throw()` further out.
  let call = callAround(delegate);
  if (!call) return undefined;
  for (let next = callAround(call); next?.start === call.start; next = callAround(call)) call = next;
  const around = call.text.slice(0, delegate.start - call.start) + call.text.slice(delegate.end - call.start);
  if (ASSERTS_EXCEPTION.test(around)) return "asserted";
  const method = delegate.ancestor("method_declaration");
  return method && TEST_ATTRIBUTES.some((name) => attributesNamed(method, name).length > 0) ? "possible" : undefined;
}

function expectationOfMethod(model: Model, method: SyntaxNode, callersLeft: number): Expectation {
  if (method.childrenOf("attribute_list").some(({ text }) => text.includes("ExpectedException"))) return "asserted";
  const name = method.field("name");
  if (callersLeft === 0 || !name) return undefined;
  const uses = model.mentionsOf(name.text).filter((mention) => mention !== name);
  const expectations = uses.map((use) => expectationOfUse(model, withQualifier(use), callersLeft - 1));
  if (expectations.includes(undefined)) return undefined;
  // A `catch` around the call of a long method is not there for one line of it.
  const isShort = (method.child("block")?.children.length ?? 0) <= MAX_FOCUSED_STATEMENTS;
  return isShort ? strongest(expectations) : strongest(expectations) && "possible";
}

function expectationOfUse(model: Model, use: SyntaxNode, callersLeft: number): Expectation {
  const isCalled = use.role === "function";
  return (isCalled ? undefined : expectationOfDelegate(model, use)) ?? expectationOfThrow(model, use, callersLeft);
}

function strongest(expectations: readonly Expectation[]): Expectation {
  return (["asserted", "caught", "possible"] as const).find((each) => expectations.includes(each));
}
