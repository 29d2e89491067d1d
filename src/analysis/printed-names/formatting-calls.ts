// Methods of the framework and of loggers that do nothing with an argument but format it.
import type { Model } from "../../semantics/model.js";
import type { Call, CallArgument } from "../../semantics/questions/calls.js";
import type { SyntaxNode } from "../../syntax/node.js";

/** The formats that print an enum value by name. */
export type NameFormat = "G" | "F";

/** How a call prints the name of one argument. `PrintedName` describes the fields. */
export interface Formatting {
  readonly form: "argument" | "log";
  readonly format: NameFormat;
  readonly takesString: boolean;
}

/** Names of methods, by the full name of the type that declares them. */
type MethodTable = ReadonlyMap<string, readonly string[]>;

const WRITES = ["Write", "WriteLine"];
const TRACES = [...WRITES, "WriteIf", "WriteLineIf"];
const LEVELS = ["Trace", "Verbose", "Debug", "Info", "Information", "Warn", "Warning", "Error", "Fatal"];

const FORMATTERS: MethodTable = new Map([
  ["System.String", ["Format", "Concat", "Join"]],
  ["System.Console", WRITES],
  ["System.IO.TextWriter", WRITES],
  ["System.IO.StreamWriter", WRITES],
  ["System.IO.StringWriter", WRITES],
  ["System.Text.StringBuilder", ["Append", "AppendFormat", "AppendJoin", "Insert"]],
  ["System.Diagnostics.Debug", [...TRACES, "Print"]],
  ["System.Diagnostics.Trace", [...TRACES, "TraceInformation", "TraceWarning", "TraceError"]],
]);

/** Methods that take a template and the values for its holes. */
const LOGGERS: MethodTable = new Map([
  [
    "Microsoft.Extensions.Logging.LoggerExtensions",
    ["Log", "LogTrace", "LogDebug", "LogInformation", "LogWarning", "LogError", "LogCritical"],
  ],
  ["Serilog.ILogger", LEVELS],
  ["Serilog.Log", LEVELS],
  ["Serilog.Core.Logger", LEVELS],
  ["NLog.ILogger", LEVELS],
  ["NLog.Logger", LEVELS],
  ["log4net.ILog", ["DebugFormat", "InfoFormat", "WarnFormat", "ErrorFormat", "FatalFormat"]],
]);

export const FORMATTING_METHODS: ReadonlySet<string> = new Set([...FORMATTERS.values(), ...LOGGERS.values()].flat());

/** An escaped brace, or a hole such as `{name,-8:F}` with its name and its format. */
const BRACE_OR_HOLE = /\{\{|\}\}|\{([^{},:]+)(?:,[^{}:]*)?(?::([^{}]*))?\}/g;

/** Undefined for a format that gives a number, or throws. */
export function nameFormatOf(format: string): NameFormat | undefined {
  if (format === "" || format === "G" || format === "g") return "G";
  return format === "F" || format === "f" ? "F" : undefined;
}

/** The argument that goes to a parameter with one of these names. */
export function argumentFor(call: Call, ...parameterNames: string[]): CallArgument | undefined {
  return call.arguments.find(({ parameter }) => parameterNames.includes(parameter.name));
}

/** How a call prints the name of one of its arguments, if every method that it may bind to does. */
export function formattingOf(model: Model, invocation: SyntaxNode, value: SyntaxNode): Formatting | undefined {
  const all = model.candidatesOf(invocation).map((call) => formattingBy(model, call, value));
  const [first] = all;
  if (!first || all.some((each) => each?.format !== first.format)) return undefined;
  const takesString = all.every((each) => each?.mayTakeString && acceptsString(model, invocation, value, each));
  return { form: first.form, format: first.format, takesString };
}

/** How one of a call's candidates prints an argument. */
interface CandidateFormatting extends Pick<Formatting, "form" | "format"> {
  readonly hasTemplate: boolean;
  /** False where a logger keeps the value, or some hole may format it in another way. */
  readonly mayTakeString: boolean;
}

function formattingBy(model: Model, call: Call, value: SyntaxNode): CandidateFormatting | undefined {
  const isLog = isListed(LOGGERS, call);
  if (!isLog && !isListed(FORMATTERS, call)) return undefined;
  const argument = call.arguments.find((each) => each.value === value);
  if (!argument || !isFormatted(argument)) return undefined;

  const form = isLog ? "log" : "argument";
  const template = isLog ? argumentFor(call, "format", "message", "messageTemplate") : argumentFor(call, "format");
  if (!template) return isLog ? undefined : { form, format: "G", hasTemplate: false, mayTakeString: true };
  if (mayHaveCustomFormatter(model, call)) return undefined;
  const text = model.constantOf(template.value);
  if (typeof text !== "string") return { form, format: "G", hasTemplate: true, mayTakeString: false };

  const index = argumentsAfter(call, template).indexOf(argument);
  // Microsoft's loggers fill even numbered holes in the order in which they stand.
  const goesByOrder = call.method.owner?.name === "LoggerExtensions";
  const formats = formatsOfHoles(text, index, goesByOrder).map(nameFormatOf);
  const format = formats.find((each) => each !== undefined);
  if (!format) return undefined;
  return { form, format, hasTemplate: true, mayTakeString: !isLog && formats.every((each) => each === format) };
}

function isListed(table: MethodTable, { method }: Call): boolean {
  return table.get(method.owner?.fullName ?? "")?.includes(method.name) === true;
}

/** The generic overloads of loggers call their values `arg0`, `argument1` or `propertyValue`. */
function isFormatted({ type, parameter }: CallArgument): boolean {
  return type.is("System.Object") || /^(?:arg|propertyValue)/.test(parameter.name);
}

/** Any provider but a culture may be an `ICustomFormatter`, which sees the value itself. */
function mayHaveCustomFormatter(model: Model, call: Call): boolean {
  const provider = argumentFor(call, "provider", "formatProvider")?.value;
  if (!provider || provider.kind === "null_literal") return false;
  return !model.typeOf(provider).is("System.Globalization.CultureInfo");
}

/** In the order of their parameters. */
function argumentsAfter(call: Call, template: CallArgument): CallArgument[] {
  const positionOf = ({ parameter }: CallArgument): number => call.method.parameters.indexOf(parameter);
  const later = call.arguments.filter((argument) => positionOf(argument) > positionOf(template));
  return later.sort((a, b) => positionOf(a) - positionOf(b));
}

/** The formats of the holes that the value at `index` fills. Numbered holes go by number, and named ones by order. */
function formatsOfHoles(template: string, index: number, goesByOrder: boolean): string[] {
  const holes: { name: string; format: string }[] = [];
  for (const [, name, format = ""] of template.matchAll(BRACE_OR_HOLE)) {
    if (name !== undefined) holes.push({ name, format });
  }
  const goesByNumber = !goesByOrder && holes.every(({ name }) => /^\d+ *$/.test(name));
  const filled = holes.filter(({ name }, order) => (goesByNumber ? Number(name) : order) === index);
  return filled.map(({ format }) => format);
}

/** Whether a string in its place is only formatted too. `Debug.WriteLine("{0}", text)` takes it as a category. */
function acceptsString(
  model: Model,
  invocation: SyntaxNode,
  value: SyntaxNode,
  { hasTemplate }: CandidateFormatting,
): boolean {
  const formatsAlike = (call: Call): boolean => {
    if (!isListed(FORMATTERS, call) || Boolean(argumentFor(call, "format")) !== hasTemplate) return false;
    const type = call.arguments.find((argument) => argument.value === value)?.type;
    return type !== undefined && (type.is("System.String") || type.is("System.Object"));
  };
  const candidates = model.candidatesOf(invocation, new Map([[value, model.findType("System.String")]]));
  return candidates.length > 0 && candidates.every(formatsAlike);
}
