import { callParts, type Model, type PrintedName, type SyntaxNode } from "../../src/authoring.js";

/** The names that `string.Join(",", tiers)` prints. A list of all the enum's values is judged as a listing instead. */
export function joinedNamesAt(model: Model, node: SyntaxNode): PrintedName | undefined {
  const call = callParts(node);
  const list = call?.name === "Join" && call.values.length === 2 ? call.values[1] : undefined;
  if (!list || !model.mayInvolve("aliasedEnum", list) || /Get(?:Enum)?Values/.test(list.text)) return undefined;
  const bound = model.callOf(node);
  if (bound?.method.owner?.fullName !== "System.String") return undefined;
  const sequence = bound.arguments.find(({ value }) => value === list)?.type;
  const type = sequence?.is("System.Collections.Generic.IEnumerable`1") ? sequence.arg(0).enum : undefined;
  if (!type) return undefined;
  const how = { form: "argument", format: "G", isCall: false, isConditional: false, takesString: false } as const;
  return { ...how, node, value: list, enum: type, valueType: "enum" };
}
