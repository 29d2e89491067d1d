// Follows the text of a member's name forward, under its old and its new spelling, to the tests that are made of it.
import { patternsAppliedTo } from "../../analysis/printed-names/name-uses.js";
import { usesOfDeclared } from "../../analysis/references/carried-strings.js";
import { reportLimit } from "../../semantics/limits.js";
import type { Model } from "../../semantics/model.js";
import { callAround } from "../../syntax/call-around.js";
import { comparisonAround } from "../../syntax/comparisons.js";
import { argumentsOf, type CallParts, callParts, resultsOf, withParentheses } from "../../syntax/expressions.js";
import type { NodeKind } from "../../syntax/kinds.js";
import type { SyntaxNode } from "../../syntax/node.js";
import { pathOf } from "../../syntax/view.js";
import { textAfterRename } from "./strings.js";
import type { Target } from "./target.js";
import {
  callMethod,
  compare,
  constantValueOf,
  elementOf,
  isKnownMethod,
  matches,
  patternOf,
} from "./text-operations.js";
import { THROWS, type Value } from "./text-operations.js";

/** What an expression gives before the rename and after it. Undefined where that cannot be told. */
export interface Outcomes {
  readonly before: Value | undefined;
  readonly after: Value | undefined;
}

type Side = keyof Outcomes;

/** A test that the name reaches. */
export interface NameTest extends Outcomes {
  readonly model: Model;
  readonly node: SyntaxNode;
}

/** How far one name has been followed. */
interface Trail {
  readonly depth: number;
  /** Each variable and method that it has entered, with the values that it had there. */
  readonly entered: Set<string>;
}

/** How many variables, parameters and results a name is followed through. */
const MAX_DEPTH = 50;
const FUNCTIONS: readonly NodeKind[] = [
  "method_declaration",
  "property_declaration",
  "local_function_statement",
  "lambda_expression",
  "anonymous_method_expression",
];
const TESTING_METHODS: readonly string[] = ["Contains", "StartsWith", "EndsWith", "Equals", "IsMatch"];

function applied(values: Outcomes, operation: (value: Value, side: Side) => Value | undefined): Outcomes {
  const apply = (side: Side): Value | undefined => {
    const value = values[side];
    return value === undefined || value === THROWS ? value : operation(value, side);
  };
  return { before: apply("before"), after: apply("after") };
}

export class NameFlow {
  constructor(
    private readonly model: Model,
    private readonly targets: readonly Target[],
    private readonly trail?: Trail,
  ) {}

  /** The tests that the value of an expression reaches. */
  testsOf(expression: SyntaxNode, values: Outcomes): NameTest[] {
    const node = withParentheses(expression);
    const { parent } = node;
    if (!parent) return [];
    const passesOn = parent.kind === "postfix_unary_expression" || parent.operator === "??";
    if (passesOn || resultsOf(parent).includes(node)) return this.testsOf(parent, values);
    if (parent.kind === "variable_declarator") return this.testsOfVariable(parent.field("name"), values);
    if (parent.kind === "arrow_expression_clause" || parent.kind === "return_statement") {
      return this.testsOfResult(parent, values);
    }

    const comparison = comparisonAround(node);
    if (comparison) {
      const outcomes = applied(values, (value, side) => {
        const other = this.operandOf(comparison.right, side);
        return other === undefined ? undefined : compare(value, comparison.operator, other);
      });
      return this.test(parent, outcomes);
    }
    const patterns = patternsAppliedTo(node);
    if (patterns) {
      const chosen = applied(values, (value, side) => this.firstMatch(patterns, value, side));
      return this.test(node, chosen);
    }
    if (parent.kind === "element_access_expression" && node === parent.children[0]) {
      const index = argumentsOf(parent)[0]?.field("value");
      const elements = applied(values, (value) => index && elementOf(this.model, value, index));
      return this.testsOf(parent, elements);
    }
    if (parent.kind === "member_access_expression" && parent.name === "Length") {
      const lengths = applied(values, (value) => (value as string | readonly string[]).length);
      return this.testsOf(parent, lengths);
    }

    const call = callAround(node);
    const parts = call && callParts(call);
    if (!call || !parts) return [];
    if (!this.isStringOperation(call, parts)) return this.testsOfParameter(call, node, values);
    const outcomes = applied(values, (value, side) => this.resultOf(call, parts, { node, value, side }));
    return TESTING_METHODS.includes(parts.name) ? this.test(call, outcomes) : this.testsOf(call, outcomes);
  }

  /** The tests that the value of a local, a parameter or a range variable reaches. */
  testsOfVariable(name: SyntaxNode | undefined, values: Outcomes): NameTest[] {
    const { model, targets } = this;
    const variable = name && model.symbolOf(name);
    if (!variable || !("scope" in variable)) return [];
    const trail = this.enter(variable.declaration, values);
    if (!trail) return [];
    const reads = model.usesOf(variable).filter(({ access }) => access === "read");
    return reads.flatMap(({ node }) => new NameFlow(model, targets, trail).testsOf(node, values));
  }

  /** Follows what a method or property gives to its callers. An override such as `ToString` has too many. */
  private testsOfResult(exit: SyntaxNode, values: Outcomes): NameTest[] {
    const { model, targets } = this;
    const member = exit.ancestor(...FUNCTIONS);
    const name = member?.field("name");
    if (!name || member?.has("override")) return [];
    const trail = this.enter(name, values);
    if (!trail) return [];
    return usesOfDeclared(model, name).flatMap(({ model: user, node }) => {
      const result = node?.role === "function" ? node.parent : node;
      return result ? new NameFlow(user, targets, trail).testsOf(result, values) : [];
    });
  }

  /** The trail one step further. Undefined where that step has been taken before, or is one too many. */
  private enter(declaration: SyntaxNode, { before, after }: Outcomes): Trail | undefined {
    const { depth, entered } = this.trail ?? { depth: 0, entered: new Set<string>() };
    const key = [pathOf(declaration), declaration.start, String(before), String(after)].join("\n");
    if (entered.has(key)) return undefined;
    entered.add(key);
    if (depth < MAX_DEPTH) return { depth: depth + 1, entered };
    const message = `a name is passed on more than the limit of ${MAX_DEPTH} times, so later tests of it are not seen`;
    reportLimit(this.model.compilation.solution, declaration, message);
    return undefined;
  }

  private test(node: SyntaxNode, outcomes: Outcomes): NameTest[] {
    return [{ ...outcomes, node, model: this.model }];
  }

  /** A constant as it is on one side. A string that names a member is renamed with it. */
  private operandOf(operand: SyntaxNode, side: Side): Value | undefined {
    const renamed = side === "after" ? textAfterRename(this.model, operand, this.targets) : undefined;
    return renamed ?? constantValueOf(this.model, operand);
  }

  /** Which of some patterns a value matches first. */
  private firstMatch(patterns: readonly SyntaxNode[], value: Value, side: Side): number | undefined {
    const results = patterns.map((pattern) => matches(pattern, value, (constant) => this.operandOf(constant, side)));
    const index = results.findIndex((result) => result !== false);
    return index < 0 || results[index] ? index : undefined;
  }

  private isStringOperation(call: SyntaxNode, { name }: CallParts): boolean {
    return (isKnownMethod(name) || name === "IsMatch") && !this.model.callOf(call)?.method.declaration;
  }

  private resultOf(
    call: SyntaxNode,
    { name, receiver, values }: CallParts,
    known: { node: SyntaxNode; value: Value; side: Side },
  ): Value | undefined {
    if (name === "IsMatch") return patternOf(this.model, call)?.test(String(known.value));
    const isOption = ({ text }: SyntaxNode): boolean =>
      /\b(?:StringComparison|StringSplitOptions|CultureInfo)\b/.test(text);
    const isStatic = /^(?:System\.)?[sS]tring$/.test(receiver?.text ?? "string");
    const operands = (isStatic ? values : [receiver!, ...values]).filter(
      (each) => each === known.node || !isOption(each),
    );
    const [first, ...args] = operands.map((each) =>
      each === known.node ? known.value : this.operandOf(each, known.side),
    );
    if (first === undefined || !args.every((arg) => arg !== undefined)) return undefined;
    const ignoresCase = values.some(({ text }) => text.endsWith("IgnoreCase") || text === "true");
    return callMethod(name, first, args, ignoresCase);
  }

  /** Follows an argument into a method of the solution. */
  private testsOfParameter(invocation: SyntaxNode, argument: SyntaxNode, values: Outcomes): NameTest[] {
    const call = this.model.callOf(invocation);
    const declaration = call?.method.declaration;
    if (!call || !declaration) return [];
    const isReceiver = argument === callParts(invocation)?.receiver;
    const passed = call.arguments.find(({ value }) => withParentheses(value) === argument)?.parameter;
    const { name } = (isReceiver ? call.method.parameters[0] : passed) ?? {};
    const parameter = declaration.child("parameter_list")?.children.find((each) => each.name === name);
    const callee = new NameFlow(this.model.modelOf(declaration, call.method.owner), this.targets, this.trail);
    return callee.testsOfVariable(parameter?.field("name"), values);
  }
}
