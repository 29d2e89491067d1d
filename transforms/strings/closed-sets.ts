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
} from "../../src/authoring.js";
import { type Equality, equalityAround } from "./equality.js";
import { matchingOf } from "./patterns.js";
import { declarationNamedBy, parameterGiven, type Slot, slotDeclaredBy } from "./string-slots.js";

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
    if (declaration && this.slots.has(declaration)) return true;
    const slot = declaration && slotDeclaredBy(this.model, declaration);
    if (!slot) return false;
    this.slots.set(slot.declaration, slot);
    return slot.given.every((value) => this.addValue(value, this.held)) && slot.uses.every((use) => this.addUse(use));
  }

  /** An expression whose value a variable takes, or is compared with. */
  private addValue(expression: SyntaxNode, literals: Set<SyntaxNode>): boolean {
    const value = withoutParentheses(expression);
    if (stringValueOf(value) !== undefined) {
      literals.add(value);
      return this.model.isInExpressionTree(value) === false;
    }
    if (value.kind === "conditional_expression" || value.kind === "switch_expression")
      return resultsOf(value).every((result) => this.addValue(result, literals));
    return (
      value.kind === "throw_expression" ||
      (!value.text.includes("?.") && this.addSlot(declarationNamedBy(this.model, value)))
    );
  }

  private addUse(use: SyntaxNode): boolean {
    const { model } = this;
    const node = withParentheses(use);
    const { parent, role } = node;
    if (!parent || use.kind === "ERROR" || use.text.includes("?.") || model.isInExpressionTree(use) !== false)
      return false;
    const equality = equalityAround(model, use);
    if (equality) {
      this.equalities.set(equality.node, equality);
      const isExact = !equality.rule.ignoresCase && equality.rule.culture === "none";
      return (
        isExact &&
        !mayBeStatement(model, equality.node) &&
        equality.sides.every((side) => this.addValue(side, this.compared))
      );
    }
    const matching = matchingOf(use);
    if (matching)
      return (
        matching.isPlain &&
        [...matching.constants, ...matching.jumps].every((constant) => this.addValue(constant, this.compared))
      );
    switch (parent.kind) {
      case "assignment_expression": {
        const [left, right] = parent.children;
        const isAlone =
          parent.parent?.kind === "initializer_expression"
            ? parent.parent.parent?.kind.endsWith("object_creation_expression")
            : this.dropsResult(parent);
        return (
          parent.operator === "=" &&
          !!isAlone &&
          !!left &&
          !!right &&
          this.addValue(left, this.held) &&
          this.addValue(right, this.held)
        );
      }
      case "variable_declarator":
        return this.addSlot(parent);
      case "argument": {
        const call = callOfArgument(parent);
        return call !== undefined && this.addSlot(parameterGiven(model, call, node));
      }
      case "conditional_expression":
        return role !== "condition" && this.addUse(parent);
      case "switch_expression_arm":
        return parent.parent !== undefined && this.addUse(parent.parent);
      default:
        return false;
    }
  }

  private dropsResult(assignment: SyntaxNode): boolean {
    const { model } = this;
    return assignment.parent?.kind === "lambda_expression"
      ? model.targetTypeOf(assignment).is("System.Void")
      : mayBeStatement(model, assignment);
  }
}
