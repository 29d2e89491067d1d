// Whether an enum value is wanted only for its number, in which case it need not be a member.
import { callParts, type Model, type SyntaxNode } from "../../src/authoring.js";
import { consumerOf, isOperation, nameOfCallTaking } from "./operands.js";

const NUMERIC_FORMAT = /^[dx]$/i;
/** The methods of `Convert` that give a number. */
const NUMERIC_CONVERSION = /^To(?:U?Int\d\d|S?Byte|Double|Single|Decimal)$/;

export function isUsedAsNumber(model: Model, value: SyntaxNode): boolean {
  const consumer = consumerOf(value);
  if (!consumer) return false;
  if (consumer.kind === "checked_expression" || consumer.kind === "conditional_expression") {
    return isUsedAsNumber(model, consumer);
  }
  if (consumer.kind === "cast_expression") return isCastToNumber(model, value, consumer);
  if (isOperation(consumer, "+", "-", "&", "|", "^")) return !model.isConcatenation(consumer);
  if (NUMERIC_FORMAT.test(formatAppliedBy(model, consumer) ?? "")) return true;
  return NUMERIC_CONVERSION.test(nameOfCallTaking(value));
}

/** A cast to another enum keeps only the number too. Boxing keeps the value. */
function isCastToNumber(model: Model, value: SyntaxNode, cast: SyntaxNode): boolean {
  const target = model.typeOf(cast).withoutNull;
  if (target.is("System.Object") || target.is("System.Enum")) return false;
  const keepsType = target.equals(model.typeOf(value).withoutNull);
  return keepsType ? isUsedAsNumber(model, cast) : true;
}

/** The `D` of `{x:D}` and of `x.ToString("D")`. */
function formatAppliedBy(model: Model, consumer: SyntaxNode): string | undefined {
  if (consumer.kind === "interpolation") return consumer.child("interpolation_format_clause")?.text.slice(1);
  if (consumer.name !== "ToString" || !consumer.parent) return undefined;
  const format = callParts(consumer.parent)?.values[0];
  return format && model.constantOf(format)?.toString();
}
