// What the code around a constant says about writing a member's name in its place.
import { climber, type EnumType, type Model, type SyntaxNode, withParentheses } from "../../src/authoring.js";

/** Whether the same call, comparison or entry names the value too, so that the code is about the two being equal. */
export function isBesideMember(model: Model, node: SyntaxNode, type: EnumType, value: bigint): boolean {
  const names = type.membersWithValue(value).map(({ name }) => name);
  const whole = expressionAround(node);
  return names.some((name) =>
    model.mentionsOf(name, whole).some((mention) => {
      const isOutside = mention.end <= node.start || mention.start >= node.end;
      const symbol = isOutside ? model.symbolOf(mention) : undefined;
      return symbol?.kind === "enumMember" && symbol.enum === type && !symbol.isObsolete;
    }),
  );
}

const expressionAround = climber(({ parent }: SyntaxNode) => (parent && joinsOperands(parent) ? parent : undefined));

function joinsOperands(node: SyntaxNode): boolean {
  if (node.operator === "&&") return false;
  return /^(?:binary|is_pattern|invocation|member_access|parenthesized|cast)_expression$|argument|_pattern$/.test(
    node.kind,
  );
}

/** Whether a tuple or an anonymous object takes the name of its member from this expression. */
export function givesName(expression: SyntaxNode): boolean {
  const { parent } = withParentheses(expression);
  if (parent?.kind === "argument") return parent.parent?.kind === "tuple_expression" && !parent.field("name");
  if (parent?.kind !== "anonymous_object_creation_expression") return false;
  return parent.children[parent.children.indexOf(expression) - 1]?.role !== "name";
}

/** Whether a node stands in the head of a `for` that steps a variable of the enum. */
export function isInCountingLoop(model: Model, node: SyntaxNode, type: EnumType): boolean {
  const loop = node.ancestor("for_statement");
  if (!loop || node.start >= (loop.field("body")?.start ?? 0)) return false;
  return loop.fields("update").some(({ children: [variable] }) => variable && model.enumOf(variable) === type);
}
