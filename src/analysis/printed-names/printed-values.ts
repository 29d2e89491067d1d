// The value whose name is printed, whatever form prints it.
import type { EnumType } from "../../semantics/enums/enum-type.js";
import type { Model } from "../../semantics/model.js";
import type { NodeKind } from "../../syntax/kinds.js";
import type { SyntaxNode } from "../../syntax/node.js";

export interface PrintedValue {
  /** As written, parentheses included. */
  readonly value: SyntaxNode;
  readonly enum: EnumType;
  /** Null prints as "", but makes `GetName` throw. Only `GetName` takes a `number` or an `object`. */
  readonly valueType: "enum" | "nullable" | "number" | "object";
}

/** A cheap test of a value, made before its type is worked out. Values that fail it are passed over. */
export type ValueFilter = (value: SyntaxNode) => boolean;

export const anyValue: ValueFilter = () => true;

const NEVER_AN_ENUM: ReadonlySet<NodeKind> = new Set([
  "array_creation_expression",
  "boolean_literal",
  "character_literal",
  "implicit_array_creation_expression",
  "integer_literal",
  "interpolated_string_expression",
  "is_pattern_expression",
  "lambda_expression",
  "null_literal",
  "real_literal",
  "string_literal",
  "tuple_expression",
  "typeof_expression",
]);

/** Undefined unless the expression is of an enum type, or of a nullable one. */
export function enumValueAt(model: Model, value: SyntaxNode | undefined, wants: ValueFilter): PrintedValue | undefined {
  if (!value || NEVER_AN_ENUM.has(value.kind) || !wants(value)) return undefined;
  const type = model.nullableEnumOf(value);
  if (!type) return undefined;
  return { value, enum: type, valueType: model.typeOf(value).isNullable ? "nullable" : "enum" };
}
