// Runs the code that takes a name apart on several names at once, as far as it leads to a yes or a no.
import {
  argumentsOf,
  callAround,
  type CallParts,
  callParts,
  comparisonAround,
  type ComparisonOperator,
  contains,
  type Model,
  type SyntaxNode,
  withoutParentheses,
  withParentheses,
} from "../../src/authoring.js";
import { stringEqualityAround, testAround } from "./equality.js";
import { elementHolderOf, elementLambdaOf, sequenceBehind } from "./holders.js";
import { regexTestOf } from "./regex-tests.js";
import { constantTextAt, indexAt, slicerOf, splitterOf, textFunctionOf } from "./string-methods.js";
import { tableAt } from "./string-tables.js";
import { isStringMethod } from "./text-cleaning.js";
import { normalized, ORDINAL, ruleNamedBy, type TextRule } from "./text-rules.js";

/** An expression, and what it gives for each name: undefined where it throws. */
interface Results<Kind extends string, Value> {
  readonly kind: Kind;
  readonly node: SyntaxNode;
  readonly values: readonly (Value | undefined)[];
}

export type Texts = Results<"texts", string>;
type Lists = Results<"lists", readonly string[]>;

export interface Answers extends Results<"answers", boolean> {
  /** `gives` is for a test of equality. */
  readonly verb: "contains" | "starts with" | "ends with" | "gives" | "is part of" | "matches";
  readonly sought: readonly string[];
  readonly rule: TextRule;
  /** Whether the sought texts come from a variable, which a fix would leave behind. */
  readonly isFromVariable?: boolean;
}

export type Derived = Texts | Lists | Answers;

interface PartTest {
  readonly verb: Answers["verb"];
  holds(text: string, part: string): boolean;
}

/** A test of a text for each entry of a table. */
interface EntrySearch {
  readonly test: PartTest;
  readonly rule: TextRule;
  readonly sequence: SyntaxNode;
  /** The call that gives the answer. */
  readonly place: SyntaxNode;
}

const PART_TESTS = new Map<string, PartTest>([
  ["StartsWith", { verb: "starts with", holds: (text, part) => text.startsWith(part) }],
  ["EndsWith", { verb: "ends with", holds: (text, part) => text.endsWith(part) }],
  ["Contains", { verb: "contains", holds: (text, part) => text.includes(part) }],
]);

const COMPARISONS: Record<ComparisonOperator, (left: number, right: number) => boolean> = {
  "==": (left, right) => left === right,
  "!=": (left, right) => left !== right,
  "<": (left, right) => left < right,
  "<=": (left, right) => left <= right,
  ">": (left, right) => left > right,
  ">=": (left, right) => left >= right,
};

/** Goes outward from an expression, to the last one whose results can be worked out. */
export function derive(model: Model, from: Derived): Derived {
  if (from.kind === "answers") return from;
  const next = from.kind === "texts" ? afterTexts(model, from) : afterLists(model, from);
  return next ? derive(model, next) : from;
}

function afterTexts(model: Model, texts: Texts): Derived | undefined {
  const equality = stringEqualityAround(model, texts.node);
  if (equality) {
    const { node, sides, rule, isNegated } = equality;
    const wanted = constantTextAt(model, sides[0] === texts.node ? sides[1] : sides[0]);
    if (!wanted) return undefined;
    const values = each(texts, (text) => (normalized(text, rule) === normalized(wanted, rule)) !== isNegated);
    return { kind: "answers", node, values, verb: "gives", sought: [wanted], rule };
  }
  const subscript = subscriptOn(texts.node);
  if (subscript) {
    const slice = slicerOf(model, subscript.index);
    return slice && { kind: "texts", node: subscript.access, values: each(texts, slice) };
  }

  const methodGroup = withParentheses(texts.node).parent;
  if (methodGroup?.parent?.kind === "argument" && PART_TESTS.has(methodGroup.name ?? "")) {
    return searchByMethodGroup(model, texts, methodGroup);
  }

  const call = callAround(texts.node);
  const parts = call && callParts(call);
  if (!call || !parts?.receiver || parts.hasNamedArguments) return undefined;
  if (parts.name === "IsMatch") return searchByRegex(model, texts, call);
  if (!isStringMethod(model, call)) return undefined;
  if (withoutParentheses(parts.receiver) !== texts.node) return searchInConstant(model, texts, call, parts);
  if (PART_TESTS.has(parts.name)) return searchForPart(model, texts, call, parts);
  if (parts.name === "IndexOf" || parts.name === "LastIndexOf") return testOfIndex(model, texts, call, parts);
  if (parts.name === "Split") {
    const split = splitterOf(model, call);
    return split && { kind: "lists", node: call, values: each(texts, split) };
  }
  const textFunction = textFunctionOf(model, call);
  return textFunction && { kind: "texts", node: call, values: each(texts, textFunction) };
}

/** `name.Contains("a")`, or `parts.Any(part => name.Contains(part))`. */
function searchForPart(model: Model, texts: Texts, call: SyntaxNode, parts: CallParts): Answers | undefined {
  const test = PART_TESTS.get(parts.name);
  const [argument, option] = parts.values;
  const rule = ruleOf(model, option);
  if (!test || !argument || !rule) return undefined;

  const part = constantTextAt(model, argument);
  if (part) return answersAt(call, searchForAny(texts, test, [part], rule));
  const sequence = sequenceBehind(model, argument);
  const any = sequence && elementLambdaOf(sequence)?.field("body") === call ? callAround(sequence) : undefined;
  const place = any && callParts(any)?.name === "Any" ? any : call;
  return sequence && searchForEntries(model, texts, { test, rule, sequence, place });
}

/** `parts.Any(name.Contains)`. */
function searchByMethodGroup(model: Model, texts: Texts, group: SyntaxNode): Answers | undefined {
  const test = PART_TESTS.get(group.name ?? "");
  const place = callAround(group);
  const parts = place && callParts(place);
  if (!test || !place || parts?.name !== "Any" || !parts.receiver) return undefined;
  return searchForEntries(model, texts, { test, rule: ORDINAL, sequence: parts.receiver, place });
}

function searchForEntries(model: Model, texts: Texts, search: EntrySearch): Answers | undefined {
  const { test, rule, sequence, place } = search;
  const table = tableAt(model, sequence);
  if (!table?.isComplete || table.texts.length === 0) return undefined;
  const isFromVariable = !contains(place, sequence) || !sequence.kind.endsWith("creation_expression");
  return answersAt(place, { ...searchForAny(texts, test, table.texts, rule), isFromVariable });
}

function searchForAny(
  texts: Texts,
  test: PartTest,
  sought: readonly string[],
  rule: TextRule,
): Omit<Answers, "kind" | "node"> {
  const values = each(texts, (text) =>
    sought.some((part) => test.holds(normalized(text, rule), normalized(part, rule))),
  );
  return { values, verb: test.verb, sought, rule };
}

function searchByRegex(model: Model, texts: Texts, call: SyntaxNode): Answers | undefined {
  const test = regexTestOf(model, call, texts.node);
  if (!test) return undefined;
  const { pattern, regex } = test;
  const values = each(texts, (text) => regex.test(text));
  // `\w` takes more letters in .NET. With a culture in the rule, names beyond ASCII are left alone.
  const rule: TextRule = { ignoresCase: regex.ignoreCase, culture: "invariant" };
  return answersAt(call, { values, verb: "matches", sought: [pattern], rule });
}

/** `"Red, Green".Contains(name)`. */
function searchInConstant(model: Model, texts: Texts, call: SyntaxNode, parts: CallParts): Answers | undefined {
  const whole = parts.name === "Contains" && parts.receiver ? constantTextAt(model, parts.receiver) : undefined;
  const rule = whole ? ruleOf(model, parts.values[1]) : undefined;
  if (!whole || !rule) return undefined;
  const values = each(texts, (text) => normalized(whole, rule).includes(normalized(text, rule)));
  return answersAt(call, { values, verb: "is part of", sought: [whole], rule });
}

/** `name.IndexOf("a") >= 0`, and the other comparisons with a constant. */
function testOfIndex(model: Model, texts: Texts, call: SyntaxNode, parts: CallParts): Answers | undefined {
  const [argument, option] = parts.values;
  const part = argument && constantTextAt(model, argument);
  const rule = ruleOf(model, option);
  const comparison = comparisonAround(call);
  const limit = comparison && model.constantOf(comparison.right);
  if (!part || !rule || !comparison || typeof limit !== "bigint") return undefined;

  const holdsAt = (index: number): boolean => COMPARISONS[comparison.operator](index, Number(limit));
  const search = parts.name === "IndexOf" ? "indexOf" : "lastIndexOf";
  const values = each(texts, (text) => holdsAt(normalized(text, rule)[search](normalized(part, rule))));
  const isAnywhere = holdsAt(-1) !== holdsAt(0) && holdsAt(0) === holdsAt(1);
  const verb = isAnywhere ? "contains" : "gives";
  return { kind: "answers", node: comparison.node, values, verb, sought: [part], rule };
}

function afterLists(model: Model, lists: Lists): Derived | undefined {
  const subscript = subscriptOn(lists.node);
  const index = subscript && indexAt(model, subscript.index);
  if (subscript) return index === undefined ? undefined : elementAt(lists, subscript.access, index);

  const call = callAround(lists.node);
  const parts = call && callParts(call);
  if (!call || !parts?.receiver || withoutParentheses(parts.receiver) !== lists.node) return undefined;
  const { name, values } = parts;
  if (name === "Contains") return searchInList(model, lists, call, parts);
  if (name === "Any" || name === "Select") return afterLambda(model, lists, call, name);
  if (values.length > 0) return undefined;
  if (name === "First" || name === "FirstOrDefault") return elementAt(lists, call, 0);
  if (name === "Last" || name === "LastOrDefault") return elementAt(lists, call, -1);
  return name === "ToList" || name === "ToArray" ? { ...lists, node: call } : undefined;
}

function searchInList(model: Model, lists: Lists, call: SyntaxNode, parts: CallParts): Answers | undefined {
  const [argument, option] = parts.values;
  const wanted = argument && constantTextAt(model, argument);
  const rule = ruleOf(model, option);
  if (!wanted || !rule) return undefined;
  const values = each(lists, (list) => list.some((text) => normalized(text, rule) === normalized(wanted, rule)));
  return answersAt(call, { values, verb: "gives", sought: [wanted], rule });
}

/** Runs the lambda on the elements of all the lists at once, and then hands each list its own results. */
function afterLambda(model: Model, lists: Lists, call: SyntaxNode, method: "Any" | "Select"): Derived | undefined {
  const [read, ...others] = elementHolderOf(model, lists.node)?.reads ?? [];
  if (!read || others.length > 0) return undefined;
  const elements = [...new Set(lists.values.flatMap((list) => list ?? []))];
  const body = derive(model, { kind: "texts", node: read, values: elements });
  if (withParentheses(body.node) !== elementLambdaOf(lists.node)?.field("body")) return undefined;

  if (method === "Any" && body.kind === "answers") {
    const values = each(lists, (list) => list.some((text) => body.values[elements.indexOf(text)]));
    return answersAt(call, { ...body, values });
  }
  if (method !== "Select" || body.kind !== "texts") return undefined;
  const values = each(lists, (list) => list.flatMap((text) => body.values[elements.indexOf(text)] ?? []));
  return { kind: "lists", node: call, values };
}

/** Takes in a `!` before the call, or the `== true` after a chain with `?.`. */
function answersAt(call: SyntaxNode, answers: Omit<Answers, "kind" | "node">): Answers {
  const { node, isNegated } = testAround(call) ?? { node: call, isNegated: false };
  const values = answers.values.map((answer) => (answer === undefined ? undefined : answer !== isNegated));
  return { ...answers, kind: "answers", node, values };
}

function elementAt(lists: Lists, node: SyntaxNode, index: number): Texts {
  return { kind: "texts", node, values: each(lists, (list) => list.at(index)) };
}

function subscriptOn(expression: SyntaxNode): { access: SyntaxNode; index: SyntaxNode } | undefined {
  const { parent, role } = withParentheses(expression);
  if (parent?.kind !== "element_access_expression" || role !== "expression") return undefined;
  const index = argumentsOf(parent)[0]?.field("value");
  return index && { access: parent, index };
}

function ruleOf(model: Model, option: SyntaxNode | undefined): TextRule | undefined {
  return option ? ruleNamedBy(model, option) : ORDINAL;
}

function each<From, To>(from: Results<string, From>, step: (value: From) => To | undefined): (To | undefined)[] {
  return from.values.map((value) => (value === undefined ? undefined : step(value)));
}
