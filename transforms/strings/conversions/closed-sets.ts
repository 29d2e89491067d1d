// Follows string variables that pass values only among themselves, to see whether literals are all that they ever meet.
import {
  callOfArgument,
  mayBeStatement,
  type Model,
  resultsOf,
  stringValueOf,
  type SyntaxNode,
  withoutParentheses,
  withParentheses,
} from "../../../src/authoring.js";
import { type Equality, equalityAround } from "../equality.js";
import { type Matching, matchingOf } from "../patterns.js";
import { declarationNamedBy, parameterGiven, type Slot, slotDeclaredBy } from "./string-slots.js";

/**
 * Variables that share their values, and the literals that they meet. Each `add` method takes in one piece of code
 * with all that it leads to, and returns false where an enum could not take the string's place.
 */
export class ClosedSet {
  /** By their declarations. */
  readonly slots = new Map<SyntaxNode, Slot>();
  /** The literals that the variables are given. */
  readonly held = new Set<SyntaxNode>();
  /** The literals that they are compared with. */
  readonly compared = new Set<SyntaxNode>();
  /** By their nodes. */
  readonly equalities = new Map<SyntaxNode, Equality>();

  private constructor(private readonly model: Model) {}

  /** Undefined where the variable, or one that it shares values with, has any other use. */
  static around(model: Model, declaration: SyntaxNode): ClosedSet | undefined {
    const set = new ClosedSet(model);
    return set.addSlot(declaration) ? set : undefined;
  }

  private addSlot(declaration: SyntaxNode | undefined): boolean {
    if (!declaration) return false;
    if (this.slots.has(declaration)) return true;
    const slot = slotDeclaredBy(this.model, declaration);
    if (!slot) return false;
    this.slots.set(declaration, slot);
    return this.addValues(slot.given, this.held) && slot.uses.every((use) => this.addUse(use));
  }

  /** Expressions whose values a variable takes, or is compared with. The literals among them go into `literals`. */
  private addValues(expressions: readonly SyntaxNode[], literals: Set<SyntaxNode>): boolean {
    return expressions.every((expression) => this.addValue(withoutParentheses(expression), literals));
  }

  private addValue(value: SyntaxNode, literals: Set<SyntaxNode>): boolean {
    if (stringValueOf(value) !== undefined) {
      literals.add(value);
      return this.model.isInExpressionTree(value) === false;
    }
    switch (value.kind) {
      case "conditional_expression":
      case "switch_expression":
        return this.addValues(resultsOf(value), literals);
      case "throw_expression":
        return true;
      default:
        return !hasConditionalAccess(value) && this.addSlot(declarationNamedBy(this.model, value));
    }
  }

  private addUse(use: SyntaxNode): boolean {
    const { model } = this;
    if (use.kind === "ERROR" || hasConditionalAccess(use) || model.isInExpressionTree(use) !== false) return false;
    const equality = equalityAround(model, use);
    if (equality) return this.addEquality(equality);
    const matching = matchingOf(use);
    if (matching) return this.addMatching(matching);

    const node = withParentheses(use);
    const { parent } = node;
    switch (parent?.kind) {
      case "assignment_expression":
        return parent.operator === "=" && this.dropsResult(parent) && this.addValues(parent.children, this.held);
      case "variable_declarator":
        return this.addSlot(parent);
      case "argument": {
        const call = callOfArgument(parent);
        return call !== undefined && this.addSlot(parameterGiven(model, call, node));
      }
      case "conditional_expression":
        return node.role !== "condition" && this.addUse(parent);
      case "switch_expression_arm":
        return parent.parent !== undefined && this.addUse(parent.parent);
      default:
        return false;
    }
  }

  private addEquality(equality: Equality): boolean {
    const { node, rule, sides } = equality;
    if (rule.ignoresCase || rule.culture !== "none" || mayBeStatement(this.model, node)) return false;
    this.equalities.set(node, equality);
    return this.addValues(sides, this.compared);
  }

  private addMatching({ isPlain, constants, jumps }: Matching): boolean {
    return isPlain && this.addValues([...constants, ...jumps], this.compared);
  }

  /** Whether nothing goes on with the value of an assignment, which would be one more use. */
  private dropsResult(assignment: SyntaxNode): boolean {
    const { parent } = assignment;
    if (parent?.kind === "initializer_expression") {
      const creation = parent.parent?.kind;
      return creation?.endsWith("object_creation_expression") === true;
    }
    if (parent?.kind === "lambda_expression") return this.model.targetTypeOf(assignment).is("System.Void");
    return mayBeStatement(this.model, assignment);
  }
}

/** `other?.mode` may be null, which no member stands for. */
function hasConditionalAccess(expression: SyntaxNode): boolean {
  return expression.text.includes("?.");
}
