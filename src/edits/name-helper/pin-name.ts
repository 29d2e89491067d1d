// Makes a place print one fixed name for a value that has several.
import { canonicalMemberOf, type NameChoice } from "../../analysis/printed-names/canonical-names.js";
import type { PrintedName } from "../../analysis/printed-names/printed-names.js";
import type { EnumMember } from "../../semantics/enums/enum-type.js";
import { integerTypeOf } from "../../semantics/integers.js";
import type { Model } from "../../semantics/model.js";
import { callParts, withoutParentheses } from "../../syntax/expressions.js";
import type { SyntaxNode } from "../../syntax/node.js";
import type { Change } from "../edit.js";
import type { Editor } from "../editor.js";
import { code } from "../parentheses.js";
import { type HelperMethod, isNameofFree } from "./helper-source.js";
import { helperFor } from "./name-helper.js";
import type { EditContext } from "./new-helper.js";

/** The edits that pin a printed name, or why there are none. */
export type NameFix =
  | {
      readonly edits: Change;
      /** Where the value is a constant, the member whose name the edits write. */
      readonly member?: EnumMember;
      /** Where the edits call a helper that exists, the members whose names it gives already, by their values. */
      readonly pinned?: ReadonlyMap<bigint, EnumMember | undefined> | undefined;
      readonly obstacle?: undefined;
    }
  | {
      /** A clause that can follow "There is no fix, as". */
      readonly obstacle: string;
      readonly edits?: undefined;
    };

/**
 * Makes a place print one fixed name for each value. A constant becomes `nameof`. Any other value goes through the
 * class `<Enum>Names`, which the edits declare if need be. `choose` picks the names. Where it picks none, a constant
 * gets the name that is written, and any other value its first name that is not obsolete.
 */
export function pinPrintedName(context: EditContext, name: PrintedName, choose?: NameChoice): NameFix {
  const written = constantMemberOf(context.model, name);
  if (written?.value === undefined) return callHelper(context, name, choose);
  const chosen = choose?.(name.enum, written.value, name.form === "GetName" ? "GetName" : name.format);
  return writeName(context, name, chosen ?? written);
}

/** For a constant with a name: the member as written, or for one such as `(Tier)0` the canonical member. */
function constantMemberOf(model: Model, name: PrintedName): EnumMember | undefined {
  const value = withoutParentheses(name.value);
  const constant = model.constantOf(value);
  if (typeof constant !== "bigint") return undefined;
  const castOperand = value.kind === "cast_expression" ? value.field("value") : undefined;
  const written = model.memberOf(castOperand ?? value);
  if (written?.enum === name.enum && written.value === constant) return written;
  return canonicalMemberOf(name.enum, constant);
}

function writeName(context: EditContext, name: PrintedName, member: EnumMember): NameFix {
  const { model, edit } = context;
  const { node } = name;
  const obstacle = obstacleToString(name);
  if (obstacle) return { obstacle };

  const reference = referenceTo(context, name, member);
  if (reference && isNameofFree(model, node)) return { edits: edit.replace(node, `nameof(${reference})`), member };
  // A string literal cannot stand in a hole of every kind of interpolated string.
  if (node.ancestor("interpolation")) return { obstacle: "nameof cannot name it here" };
  return { edits: edit.replace(node, `"${member.name}"`), member };
}

/** An obsolete member is named only where the code names it already. */
function referenceTo({ model, edit }: EditContext, name: PrintedName, member: EnumMember): string | undefined {
  if (model.memberOf(name.value) === member) return withoutParentheses(name.value).text;
  return member.isObsolete ? undefined : edit.nameOfMember(member, name.node);
}

/** Null and values with no name give what they gave before. */
function callHelper(context: EditContext, name: PrintedName, choose: NameChoice | undefined): NameFix {
  const { model, edit } = context;
  const { node, value } = name;
  const obstacle = obstacleToHelper(model, name);
  if (obstacle) return { obstacle };
  const cast = castToEnum(context, name);
  const helper = helperFor(context, { type: name.enum, choose, method: methodFor(name, cast !== undefined), at: node });
  if (!helper) return { obstacle: "no one helper can be declared for this enum" };

  const method = name.form === "GetName" ? "GetName" : "Of";
  const argument = cast ?? value.text;
  const argumentList = !cast && value.kind === "parenthesized_expression" ? argument : `(${argument})`;
  const call = `${helper.qualifier}.${method}${argumentList}`;
  // Quotes would end a verbatim interpolated string.
  const empty = node.ancestor("interpolation") ? "string.Empty" : '""';
  const replacement = givesEmptyForNull(name) ? `${call} ?? ${empty}` : call;
  const restOfChain = name.isConditional ? makeNextAccessConditional(edit, node) : [];
  return { edits: [edit.replace(node, replacement), restOfChain, helper.changes], pinned: helper.pinned };
}

function methodFor({ form, valueType, isConditional }: PrintedName, isCast: boolean): HelperMethod {
  if (form === "GetName") return valueType === "enum" || isCast ? "GetName" : "GetNameOfObject";
  return valueType === "nullable" || isConditional ? "OfNullable" : "Of";
}

/** `(Tier)number`, for a number that is given to `GetName` and always fits in the enum. */
function castToEnum({ model, edit }: EditContext, { value, valueType, enum: type }: PrintedName): string | undefined {
  const number = valueType === "number" ? integerTypeOf(model.typeOf(value)) : undefined;
  if (!number || number.min < type.underlying.min || number.max > type.underlying.max) return undefined;
  const typeName = edit.nameOfType(type.type, value);
  // After a type's name, a sign would be read as a sum.
  const operand = /^[-+]/.test(value.text) ? `(${value.text})` : code`(int)${value}`.slice("(int)".length);
  return typeName && `(${typeName})${operand}`;
}

/** `nullable.ToString()` gives "" for null, where the helper gives null. */
function givesEmptyForNull({ form, valueType, node }: PrintedName): boolean {
  return form === "ToString" && valueType === "nullable" && !callParts(node)?.isConditional;
}

function obstacleToHelper(model: Model, name: PrintedName): string | undefined {
  const givesEmpty = givesEmptyForNull(name);
  // One call can stand wherever another does, even as a statement.
  const staysCall = name.isCall && !givesEmpty;
  const obstacle = staysCall ? undefined : obstacleToString(name);
  if (obstacle) return obstacle;
  if (model.isInExpressionTree(name.node)) return "a query provider could not translate a call of the helper";
  if (name.format === "F" && !name.enum.isFlags) return "the format F splits values that have no name";
  if (name.isConditional && (givesEmpty || name.form === "GetName")) {
    return "the helper could not tell which link of the ?. chain is null";
  }
  return undefined;
}

/** Why the place takes no string, if it does not. A logger takes one, though it then no longer gets the value. */
function obstacleToString(name: PrintedName): string | undefined {
  if (name.takesString || name.form === "log") return undefined;
  if (name.isCall) return "the call may have to stay a statement";
  if (name.form === "interpolation") return "what receives the string cannot be resolved";
  return "a string might be formatted differently, or pick another overload";
}

/** In `x?.ToString().Length` a null skips `.Length` too. Once the helper has the `x`, that takes a `?.` of its own. */
function makeNextAccessConditional(edit: Editor, link: SyntaxNode): Change {
  const { parent } = link;
  if (parent?.kind === "postfix_unary_expression") return makeNextAccessConditional(edit, parent);
  if (parent?.kind !== "member_access_expression" && parent?.kind !== "element_access_expression") return [];
  if (parent.children[0] !== link || parent.operator?.startsWith("?")) return [];
  return edit.insertAfter(link, "?");
}
