import type { Listeners } from "../engine/transform.js";
import type { EnumType } from "../semantics/enums/enum-type.js";
import { integerTypeOf } from "../semantics/integers.js";
import type { Model } from "../semantics/model.js";
import type { Call } from "../semantics/questions/calls.js";
import { callParts, isInConditionalChain, withoutParentheses, withParentheses } from "../syntax/expressions.js";
import type { SyntaxNode } from "../syntax/node.js";
import { FORMATTING_METHODS, formattingOf, nameFormatOf } from "./formatting-calls.js";
import { mayBeStatement } from "./statement-position.js";

/** A place where an enum value is turned into its name. */
export interface PrintedName {
  /**
   * `ToString` covers `Convert.ToString` and `Enum.Format`, and `GetName` covers `Type.GetEnumName`. `GetName` gives null for a value with no
   * name of its own, where the others give a number or a list of flags. An `argument` goes to a framework method that only formats it,
   * and a `log` argument fills a hole of a logger's template.
   */
  readonly form: "ToString" | "GetName" | "interpolation" | "concatenation" | "argument" | "log";
  /** What a string would replace: the call for `ToString` and `GetName`, and otherwise `value`. */
  readonly node: SyntaxNode;
  /** As written, parentheses included. */
  readonly value: SyntaxNode;
  readonly enum: EnumType;
  /** Null prints as "", but makes `GetName` throw. Only `GetName` takes a `number` or an `object`. */
  readonly valueType: "enum" | "nullable" | "number" | "object";
  /** Set for `x?.ToString()` and `a?.x.ToString()`, which give null and skip the rest of their chain. `valueType` is that of the link. */
  readonly isConditional: boolean;
  /** `F` splits a value with no name into flags even where the enum lacks `[Flags]`. */
  readonly format: "G" | "F";
  /**
   * Whether any string expression may replace `node` with no other change. It may not where the call is a statement, where a logger keeps
   * the value, where another overload would be picked, or where the format or the receiver of an interpolated string is unknown.
   */
  readonly takesString: boolean;
}

/** A cheap test of a value's syntax, made before any question to the model. */
export type ValueFilter = (value: SyntaxNode) => boolean;

/** For the forms that `printedByCall` finds. */
export const NAME_CALL_TRIGGERS = [/\b(?:ToString|GetName|GetEnumName|Format)\b/];

/** For all forms. A `+` before a number or between two literals joins no enum to a string. */
export const PRINTED_NAME_TRIGGERS = [
  ...NAME_CALL_TRIGGERS,
  /\$"/,
  /\+(?<!\+\+)(?!\+|=?\s*\d+\s*[-+;,)\]])(?!(?<="\s*\+)\s*"`*"\s*[+;,)])/,
  new RegExp(`\\b(?:${[...FORMATTING_METHODS].join("|")})\\s*[(<](?!\\s*(?:"\`*"\\s*)?\\))`),
];

const NEVER_AN_ENUM =
  /_literal$|^(?:interpolated_string|lambda|typeof|is_pattern|array_creation|implicit_array_creation|tuple)_expression$/;
const anyValue: ValueFilter = () => true;

type Subject = Pick<PrintedName, "value" | "enum" | "valueType">;

function subjectOf(model: Model, value: SyntaxNode | undefined, wants: ValueFilter): Subject | undefined {
  if (!value || NEVER_AN_ENUM.test(value.kind) || !wants(value)) return undefined;
  const type = model.nullableEnumOf(value);
  return type && { value, enum: type, valueType: model.typeOf(value).isNullable ? "nullable" : "enum" };
}

const argumentFor = (call: Call, ...names: string[]): SyntaxNode | undefined =>
  call.arguments.find(({ parameter }) => names.includes(parameter.name))?.value;

/** The enum that a `Type` argument stands for: `typeof(E)`, or `value.GetType()`. */
function enumNamedBy(model: Model, type: SyntaxNode | undefined, value: SyntaxNode): EnumType | undefined {
  const bare = type && withoutParentheses(type);
  if (bare?.kind === "typeof_expression") {
    const named = model.typeNamedBy(bare.field("type"));
    return named.args.length === 0 ? named.enum : undefined;
  }
  const call = bare && callParts(bare);
  const isOwnType =
    call?.name === "GetType" &&
    call.values.length === 0 &&
    call.receiver?.text === value.text &&
    model.repeatabilityOf(value) !== "no";
  return isOwnType ? model.enumOf(value) : undefined;
}

function subjectOfGetName(model: Model, value: SyntaxNode, type: EnumType | undefined): Subject | undefined {
  if (!type) return undefined;
  const own = subjectOf(model, value, anyValue);
  if (own) return own.enum.type.equals(type.type) ? own : undefined;
  const given = model.typeOf(value);
  return given.is("System.String")
    ? undefined
    : { value, enum: type, valueType: integerTypeOf(given) ? "number" : "object" };
}

/** A format argument that is left out, null or constant. */
function formatIn(model: Model, argument: SyntaxNode | undefined): PrintedName["format"] | undefined {
  const format = !argument || argument.kind === "null_literal" ? "" : model.constantOf(argument);
  return typeof format === "string" ? nameFormatOf(format) : undefined;
}

const isPlainProvider = (node: SyntaxNode | undefined): boolean => !node || /^(?:null|[\w.]+)$/.test(node.text);

/** The name that a call of `ToString`, `GetName` or the like gives. Parentheses around the call are looked through. */
export function printedByCall(
  model: Model,
  expression: SyntaxNode,
  wants: ValueFilter = anyValue,
): PrintedName | undefined {
  const node = withoutParentheses(expression);
  const parts = callParts(node);
  if (!parts || !/^(?:ToString|GetName|GetEnumName|Format)$/.test(parts.name)) return undefined;
  const { name, receiver, values } = parts;
  const found = (
    form: PrintedName["form"],
    subject: Subject | undefined,
    format: PrintedName["format"] | undefined,
  ): PrintedName | undefined =>
    subject &&
    format && {
      ...subject,
      form,
      node,
      format,
      isConditional: isInConditionalChain(node),
      takesString: !mayBeStatement(model, node),
    };

  const own = name === "ToString" ? subjectOf(model, receiver, wants) : undefined;
  if (own && values.length === 0) return found("ToString", own, "G");
  if (
    !own &&
    (!values.some(wants) ||
      (name === "Format" && values.length !== 3) ||
      (name === "ToString" && !values.some((value) => subjectOf(model, value, wants))))
  )
    return undefined;
  const call = model.callOf(node);
  if (!call || call.method.declaration || !isPlainProvider(argumentFor(call, "provider"))) return undefined;
  const value = argumentFor(call, "value");
  const method = `${call.method.owner?.fullName}.${name}`;
  if (own)
    return method === "System.Enum.ToString"
      ? found("ToString", own, formatIn(model, argumentFor(call, "format")))
      : undefined;
  if (!value || !wants(value)) return undefined;
  switch (method) {
    case "System.Convert.ToString":
      return found("ToString", subjectOf(model, value, wants), "G");
    case "System.Enum.Format": {
      const subject = subjectOfGetName(model, value, enumNamedBy(model, argumentFor(call, "enumType"), value));
      const format = argumentFor(call, "format");
      return subject?.valueType === "enum" && format && model.constantOf(format)
        ? found("ToString", subject, formatIn(model, format))
        : undefined;
    }
    case "System.Enum.GetName":
      return found(
        "GetName",
        subjectOfGetName(
          model,
          value,
          call.typeArguments[0]?.enum ?? enumNamedBy(model, argumentFor(call, "enumType"), value),
        ),
        "G",
      );
    case "System.Type.GetEnumName":
      return found("GetName", subjectOfGetName(model, value, enumNamedBy(model, receiver, value)), "G");
    default:
      return undefined;
  }
}

function goesToInvariant(model: Model, interpolated: SyntaxNode): boolean {
  const call = withParentheses(interpolated).parent?.parent?.parent;
  return (
    call?.kind === "invocation_expression" && model.callOf(call)?.method.owner?.fullName === "System.FormattableString"
  );
}

/** The name that an `interpolation` node prints. A `FormattableString` or a custom handler gets the value itself, so it prints none. */
export function printedByHole(model: Model, hole: SyntaxNode, wants: ValueFilter = anyValue): PrintedName | undefined {
  const format = nameFormatOf(hole.child("interpolation_format_clause")?.text.slice(1) ?? "");
  const subject = format && subjectOf(model, hole.field("value"), wants);
  if (!format || !subject || !hole.parent) return undefined;
  const use = model.interpolationUseOf(hole.parent);
  if (use === "handler" || (use === "formattable" && !goesToInvariant(model, hole.parent))) return undefined;
  return {
    ...subject,
    form: "interpolation",
    node: subject.value,
    format,
    isConditional: false,
    takesString: use !== "unknown",
  };
}

/** The name that a `+` or `+=` joins to a string. */
export function printedByConcatenation(
  model: Model,
  sum: SyntaxNode,
  wants: ValueFilter = anyValue,
): PrintedName | undefined {
  if (sum.operator !== "+" && sum.operator !== "+=") return undefined;
  const subject =
    subjectOf(model, sum.field("right"), wants) ??
    (sum.operator === "+" ? subjectOf(model, sum.field("left"), wants) : undefined);
  if (!subject || !model.isConcatenation(sum)) return undefined;
  return {
    ...subject,
    form: "concatenation",
    node: subject.value,
    format: "G",
    isConditional: false,
    takesString: true,
  };
}

/** The names that a call such as `Console.WriteLine`, `string.Format` or `LogWarning` prints of its arguments. */
export function printedByArguments(model: Model, invocation: SyntaxNode, wants: ValueFilter = anyValue): PrintedName[] {
  const parts = callParts(invocation);
  if (!parts || !FORMATTING_METHODS.has(parts.name)) return [];
  return parts.values.flatMap((value): PrintedName | [] => {
    const subject = subjectOf(model, value, wants);
    const formatting = subject && formattingOf(model, invocation, value);
    return subject && formatting ? { ...subject, ...formatting, node: value, isConditional: false } : [];
  });
}

/** Listeners that find every printed name. They go with `PRINTED_NAME_TRIGGERS`. */
export function onPrintedName(
  model: Model,
  handle: (name: PrintedName) => void,
  wants: ValueFilter = anyValue,
): Listeners {
  const offer = (name: PrintedName | undefined): void => name && handle(name);
  const onSum = (node: SyntaxNode): void => offer(printedByConcatenation(model, node, wants));
  return {
    invocation_expression(node) {
      offer(printedByCall(model, node, wants));
      printedByArguments(model, node, wants).forEach(offer);
    },
    interpolation: (node) => offer(printedByHole(model, node, wants)),
    binary_expression: onSum,
    assignment_expression: onSum,
  };
}
