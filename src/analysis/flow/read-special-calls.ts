// The calls that mean more than their signatures say: comparisons, and lambdas that only name a property.
import { type CallParts, callParts, withoutParentheses } from "../../syntax/expressions.js";
import type { SyntaxNode } from "../../syntax/node.js";
import type { Shape } from "./graph.js";
import { compare } from "./read-operators.js";
import type { Reader } from "./reader.js";
import { leafOf, NO_SHAPE, pin } from "./shapes.js";

/** The methods of Entity Framework's model builder whose lambdas pick properties and are never run. */
const PICKS_PROPERTIES = /^(?:Property|HasKey|HasAlternateKey|HasIndex|HasForeignKey|HasPrincipalKey|Ignore)$/;
const ASSERTS_EQUALITY = /^(?:Equal|NotEqual|AreEqual|AreNotEqual)$/;
const KNOWN_RULE = /^(?:System\.)?StringCompar(?:ison|er)\.(?:Ordinal|InvariantCulture|CurrentCulture)(IgnoreCase)?$/;

/** That a call has been read. */
interface Read {
  readonly result: Shape | undefined;
}

const READ: Read = { result: undefined };

/** Undefined, with nothing read, for an ordinary call. */
export function readSpecialCall(reader: Reader, node: SyntaxNode): Read | undefined {
  const parts = callParts(node);
  if (!parts || parts.hasNamedArguments) return undefined;
  const { name } = parts;
  if (name === "Equals") return readEquals(reader, node, parts);
  if (name.startsWith("IsNullOr")) return readEmptinessTest(reader, node, parts);
  if (name === "ToString") return readNameOfEnum(reader, node, parts);
  if (ASSERTS_EQUALITY.test(name)) return readAssertion(reader, node, parts);
  return readModelBuilding(reader, node, parts);
}

function ownerOf(reader: Reader, node: SyntaxNode): string | undefined {
  return reader.model.callOf(node)?.method.owner?.fullName;
}

function readEquals(
  reader: Reader,
  node: SyntaxNode,
  { receiver, values, isConditional }: CallParts,
): Read | undefined {
  const method = reader.model.callOf(node)?.method;
  const owner = method?.owner?.fullName ?? "";
  const isComparer = owner === "System.StringComparer";
  if (!method || isConditional || ![reader.graph.oldType, "System.Object", "System.StringComparer"].includes(owner)) {
    return undefined;
  }
  const operands = method.isStatic || isComparer || !receiver ? values : [receiver, ...values];
  const rule = isComparer ? receiver : operands[2];
  const sides = operands.slice(0, 2);
  const match = rule && KNOWN_RULE.exec(rule.text);
  // `a?.b.Equals(c)` may be null, and a call that stands as a statement cannot become an operator.
  const isPlain = !receiver?.text.includes("?.") && node.parent?.kind !== "expression_statement";
  if (sides.length < 2 || match === null || !isPlain) return undefined;
  const test = compare(reader, node, sides);
  if (!test) return undefined;
  test.call = { node, sides, ignoresCase: match?.[1] !== undefined };
  return READ;
}

function readEmptinessTest(reader: Reader, node: SyntaxNode, { values }: CallParts): Read | undefined {
  const [value] = values;
  if (!value || !reader.graph.isText || ownerOf(reader, node) !== "System.String") return undefined;
  const shape = reader.shapeOf(value);
  const test = reader.graph.cell("test", reader.siteOf(node));
  test.call = { node, sides: [value], ignoresCase: false };
  reader.connect(shape, leafOf(shape.type, test), value);
  return READ;
}

/** `value.ToString()`, where the value has the enum's type already. */
function readNameOfEnum(reader: Reader, node: SyntaxNode, { receiver, values }: CallParts): Read | undefined {
  const { graph, model } = reader;
  if (!graph.isText || !graph.enumName || !receiver || values.length > 0 || node.text.includes("?.")) return undefined;
  if (model.enumOf(receiver)?.fullName !== graph.enumName) return undefined;
  reader.shapeOf(receiver);
  return { result: leafOf(model.typeOf(node), graph.cell("enum", reader.siteOf(node))) };
}

/** The assertions of xUnit, NUnit and MSTest compare two values of any one type. */
function readAssertion(reader: Reader, node: SyntaxNode, parts: CallParts): Read | undefined {
  const { receiver, values, typeArguments } = parts;
  if (!/^(?:Classic)?Assert$/.test(receiver?.text ?? "") || values.length !== 2 || typeArguments.length > 0) {
    return undefined;
  }
  if (reader.model.candidatesOf(node).some(({ method }) => method.declaration)) return undefined;
  return compare(reader, node, values) && READ;
}

/** The property that `x => x.Name` picks. */
function pickedBy(lambda: SyntaxNode | undefined): SyntaxNode | undefined {
  const body = lambda?.kind === "lambda_expression" ? lambda.field("body") : undefined;
  return body && withoutParentheses(body);
}

function isModelBuilder(reader: Reader, node: SyntaxNode): boolean {
  return ownerOf(reader, node)?.startsWith("Microsoft.EntityFrameworkCore.") === true;
}

function readModelBuilding(reader: Reader, node: SyntaxNode, { name, receiver, values }: CallParts): Read | undefined {
  const picks = PICKS_PROPERTIES.test(name) && pickedBy(values[0]) !== undefined;
  const configures = name === "HasDefaultValue" || name === "HasConversion";
  if (!receiver || !(picks || configures) || !isModelBuilder(reader, node)) return undefined;
  reader.shapeOf(receiver);
  if (picks) return READ;

  let link = callParts(receiver);
  while (link?.receiver && link.name !== "Property") link = callParts(link.receiver);
  const picked = pickedBy(link?.values[0]);
  const property = picked ? reader.shapeOf(picked) : NO_SHAPE;
  if (name === "HasConversion") pin(property, reader.siteOf(node), "Entity Framework already converts it");
  for (const value of values) reader.pass(value, name === "HasDefaultValue" ? property : NO_SHAPE);
  return READ;
}
