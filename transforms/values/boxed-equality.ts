// The check of `impossible-test` on `Equals` and `ReferenceEquals`, which compile with any two values.
import {
  callParts,
  code,
  type Context,
  type EnumType,
  integerTypeOf,
  mayBeStatement,
  type Model,
  stringValueOf,
  type SyntaxNode,
  type Type,
  withoutParentheses,
} from "../../src/authoring.js";
import { integerOf, negationOf } from "../conditions.js";
import { isInTest } from "../test-code.js";

/** The two sides of a call of `Equals`. */
interface Sides {
  /** The side that is an enum's value. If both are, it is one that is no constant. */
  readonly value: SyntaxNode;
  readonly type: EnumType;
  readonly other: SyntaxNode;
}

const OTHER_PRIMITIVES = ["String", "Boolean", "Char", "Single", "Double", "Decimal"];

export function checkEquals(context: Context, node: SyntaxNode): void {
  const { model, edit, report } = context;
  const call = callParts(node);
  if (call?.name !== "Equals" && call?.name !== "ReferenceEquals") return;
  if (call.values.some((value) => value.text.startsWith("StringComparison."))) return;
  const operands = call.values.length === 1 && call.receiver ? [call.receiver, ...call.values] : call.values;
  const sides = operands.length === 2 ? sidesOf(model, operands.map(withoutParentheses)) : undefined;
  const fault = sides && faultOf(model, call.name, sides);
  if (!fault || !bindsToFramework(model, node) || isInTest(node)) return;

  const canReplace = !call.isConditional && !node.text.includes("?.") && !mayBeStatement(model, node);
  const negation = negationOf(node);
  const comparison = canReplace ? comparisonFor(context, sides, negation ? "!=" : "==") : undefined;
  report({
    at: node,
    severity: "warning",
    message: comparison ? `${fault} The fix is unsafe because it compares the values.` : fault,
    fix: comparison ? { safety: "unsafe", edits: edit.replace(negation ?? node, comparison) } : undefined,
  });
}

function sidesOf(model: Model, operands: readonly SyntaxNode[]): Sides | undefined {
  const enumValues = operands.filter((operand) => model.mayInvolve("enum", operand) && model.nullableEnumOf(operand));
  const value = enumValues.find((operand) => model.constantOf(operand) === undefined) ?? enumValues[0];
  const type = value && model.nullableEnumOf(value);
  const other = operands.find((operand) => operand !== value);
  return type && other && { value, type, other };
}

function faultOf(model: Model, method: string, { value, type, other }: Sides): string | undefined {
  const otherType = model.typeOf(other).withoutNull;
  if (!isSimpleValue(otherType)) return undefined;
  const mayBothBeNull = model.typeOf(value).isNullable && model.typeOf(other).isNullable;
  const verdict = mayBothBeNull ? "This is false unless both are null" : "This is always false";
  if (method === "ReferenceEquals") return `${verdict}, as each value gets a box of its own.`;
  if (otherType.definition?.fullName === type.definition.fullName) return undefined;
  const otherName = integerTypeOf(otherType)?.keyword ?? otherType.toString();
  return `${verdict}, as a value of type ${type.fullName} never equals one of type ${otherName}.`;
}

function isSimpleValue(type: Type): boolean {
  const isPrimitive = OTHER_PRIMITIVES.some((name) => type.is(`System.${name}`));
  return type.enum !== undefined || integerTypeOf(type) !== undefined || isPrimitive;
}

/** A comparer, or a class with an `Equals` of its own, may compare anything. */
function bindsToFramework(model: Model, call: SyntaxNode): boolean {
  const candidates = model.candidatesOf(call);
  const takeObjects = candidates.every(({ method }) => method.parameters.every(({ type }) => type.is("System.Object")));
  return candidates.length > 0 && takeObjects && candidates.every(({ method }) => method.owner?.namespace === "System");
}

function comparisonFor({ model, edit }: Context, { value, type, other }: Sides, operator: string): string | undefined {
  const otherType = model.typeOf(other).withoutNull;
  if (otherType.enum === type) return code`${value} ${operator} ${other}`;
  const number = integerTypeOf(otherType);
  if (number && model.constantOf(other) === undefined) {
    const cast = model.typeOf(value).isNullable ? `${number.keyword}?` : number.keyword;
    const converted = code`(int)${value}`.replace("int", cast);
    return value.start < other.start
      ? code`${converted} ${operator} ${other}`
      : code`${other} ${operator} ${converted}`;
  }
  if (model.constantOf(value) !== undefined) return undefined;
  const namesake = type.member(model.memberOf(other)?.name ?? stringValueOf(other) ?? "");
  const constant = number && integerOf(model, other);
  const name =
    constant === undefined ? namesake && edit.nameOfMember(namesake, value) : edit.nameOfValue(type, constant, value);
  return name && code`${value} ${operator} ${name}`;
}
