// Expressions that count an enum's members at run time, whose value we can tell although they are no constants.
import { callParts, type EnumType, type Model, type SyntaxNode, typeGivenTo } from "../../src/authoring.js";
import { bareField, onlyValueOf } from "./operands.js";

/** The methods of `System.Enum` that give one item for each member. */
const LISTING_METHODS: ReadonlySet<string> = new Set(["GetValues", "GetNames"]);

/** The value of an integer or enum constant, or of a count of members. */
export function constantOrCountOf(model: Model, node: SyntaxNode): bigint | undefined {
  const counted = enumCountedBy(model, node);
  const value = counted ? BigInt(counted.members.length) : model.constantOf(node);
  return typeof value === "bigint" ? value : undefined;
}

/** The `E` of `Enum.GetValues(typeof(E)).Length`, or of the same with `GetNames`, `<E>`, `x.GetType()` or `Count()`. */
export function enumCountedBy(model: Model, node: SyntaxNode): EnumType | undefined {
  const list = listCountedBy(model, node);
  return list && enumListedBy(model, listBehind(model, list));
}

/** The list that a variable holds, and that `Cast`, `ToArray` or a cast only copies. */
function listBehind(model: Model, written: SyntaxNode): SyntaxNode {
  let list = onlyValueOf(model, written) ?? written;
  for (let inner = copiedBy(list); inner; inner = copiedBy(list)) list = inner;
  return list;
}

function copiedBy(list: SyntaxNode): SyntaxNode | undefined {
  if (list.kind === "cast_expression") return bareField(list, "value");
  const call = callParts(list);
  return call?.name === "Cast" || call?.name === "ToArray" ? call.receiver : undefined;
}

function listCountedBy(model: Model, node: SyntaxNode): SyntaxNode | undefined {
  if (node.kind === "member_access_expression" && /^(?:Long)?Length$/.test(node.name ?? "")) {
    return bareField(node, "expression");
  }
  const call = callParts(node);
  if (call?.name !== "Count" || call.values.length > 0) return undefined;
  const isUserDefined = model.callOf(node)?.method.declaration !== undefined;
  return isUserDefined ? undefined : call.receiver;
}

function enumListedBy(model: Model, list: SyntaxNode): EnumType | undefined {
  const call = callParts(list);
  if (!call || !LISTING_METHODS.has(call.name)) return undefined;
  if (!model.callOf(list)?.method.owner?.type.is("System.Enum")) return undefined;
  const [argument] = call.values;
  const getType = argument && callParts(argument);
  if (getType?.name === "GetType" && getType.receiver) return model.enumOf(getType.receiver);
  return model.typeNamedBy(typeGivenTo(call)).enum;
}
