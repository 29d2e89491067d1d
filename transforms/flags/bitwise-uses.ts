// Evidence that an enum's values are used as bits.
import { callParts, type EnumType, type Model, type SyntaxNode } from "../../src/authoring.js";
import { isChoice } from "./choices.js";
import { layoutOf } from "./layouts.js";
import { bitwiseOperatorsNear } from "./operator-index.js";

const BITWISE_OPERATORS = new Set(["|", "&", "^", "~", "|=", "&=", "^="]);

/** The first use of the enum as bits, in the file that declares it or in another that names it. */
export function findUseAsFlags(model: Model, type: EnumType): SyntaxNode | undefined {
  const own = bitwiseUseIn(model, type);
  if (own) return own;
  for (const other of model.othersMentioning(type.name)) {
    const use = bitwiseUseIn(other, type);
    if (use) return use;
  }
  return undefined;
}

/** The first value of the enum in a file that goes into a bitwise operator or `HasFlag`. */
function bitwiseUseIn(model: Model, type: EnumType): SyntaxNode | undefined {
  for (const offset of bitwiseOperatorsNear(model.root, type)) {
    const operand = operandAt(model, offset);
    if (!operand?.parent || !isValueOf(model, operand, type) || isExpectedToThrow(operand)) continue;
    // `s == (Left | Right)` may just as well mean "left or right".
    if (!isChoice(operand.parent) || layoutOf(type) === "bits") return operand;
  }
  return undefined;
}

/** The value that the operator or `HasFlag` at an offset works on. */
function operandAt(model: Model, offset: number): SyntaxNode | undefined {
  const node = model.root.nodeAt(offset);
  if (node.kind === "identifier" && node.name === "HasFlag") {
    const call = node.parent?.parent;
    return call && callParts(call)?.receiver;
  }
  const isBitwise = node.kind.endsWith("_expression") && BITWISE_OPERATORS.has(node.operator ?? "");
  return isBitwise ? node.children[0] : undefined;
}

function isValueOf(model: Model, operand: SyntaxNode, type: EnumType): boolean {
  // In the enum's own declaration a member has the underlying type, so only its symbol tells.
  const symbol = model.symbolOf(operand);
  const used = symbol?.kind === "enumMember" ? symbol.enum : model.nullableEnumOf(operand);
  // Another project has its own object for the same enum.
  return used?.fullName === type.fullName && used.definition.project === type.definition.project;
}

/** A test that expects a combination to be refused shows that the enum is not meant as flags. */
export function isExpectedToThrow(use: SyntaxNode): boolean {
  const call = use.ancestor("lambda_expression")?.ancestor("invocation_expression");
  const method = call && callParts(call)?.name;
  return method?.startsWith("Throw") ?? false;
}
