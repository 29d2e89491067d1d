import type { Model } from "../semantics/model.js";
import type { Call } from "../semantics/questions/calls.js";
import type { SyntaxNode } from "../syntax/node.js";
import type { PrintedName } from "./printed-names.js";

const WRITES = ["Write", "WriteLine"];
const TRACES = [...WRITES, "WriteIf", "WriteLineIf"];
const LEVELS = ["Trace", "Verbose", "Debug", "Info", "Information", "Warn", "Warning", "Error", "Fatal"];

/** The framework's methods that do nothing with an argument but format it. */
const FORMATTERS = new Map([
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
const LOGGERS = new Map([
  [
    "Microsoft.Extensions.Logging.LoggerExtensions",
    ["Log", "LogTrace", "LogDebug", "LogInformation", "LogWarning", "LogError", "LogCritical"],
  ],
  ...["Serilog.ILogger", "Serilog.Log", "Serilog.Core.Logger", "NLog.ILogger", "NLog.Logger"].map(
    (name): [string, string[]] => [name, LEVELS],
  ),
  ["log4net.ILog", ["DebugFormat", "InfoFormat", "WarnFormat", "ErrorFormat", "FatalFormat"]],
]);

export const FORMATTING_METHODS: ReadonlySet<string> = new Set([...FORMATTERS.values(), ...LOGGERS.values()].flat());

type Formatting = Pick<PrintedName, "form" | "format" | "takesString">;

/** Undefined for a format that gives a number, or throws. */
export function nameFormatOf(format: string): PrintedName["format"] | undefined {
  return /^g?$/i.test(format) ? "G" : /^f$/i.test(format) ? "F" : undefined;
}

const isListed = (table: ReadonlyMap<string, string[]>, { method }: Call): boolean =>
  table.get(method.owner?.fullName ?? "")?.includes(method.name) === true;

/** The formats of the holes that the value at `index` fills. Numbered holes count by their numbers, and named ones by their order. */
function formatsOfHoles(template: string, index: number, countsByOrder: boolean): string[] {
  const holes = [...template.matchAll(/\{\{|\}\}|\{([^{},:]+)(?:,[^{}:]*)?(?::([^{}]*))?\}/g)].filter(
    ([, name]) => name !== undefined,
  );
  const isNumbered = !countsByOrder && holes.every(([, name = ""]) => /^\d+ *$/.test(name));
  return holes
    .filter(([, name], order) => (isNumbered ? Number(name) : order) === index)
    .map(([, , format = ""]) => format);
}

const templateOf = (call: Call, names: RegExp): Call["arguments"][number] | undefined =>
  call.arguments.find(({ parameter }) => names.test(parameter.name));

/** Whether a string in the value's place is still just formatted. `Debug.WriteLine("{0}", text)`, for one, takes it as a category. */
function acceptsString(model: Model, invocation: SyntaxNode, value: SyntaxNode, hasTemplate: boolean): boolean {
  const candidates = model.candidatesOf(invocation, new Map([[value, model.findType("System.String")]]));
  return (
    candidates.length > 0 &&
    candidates.every((call) => {
      const type = call.arguments.find((argument) => argument.value === value)?.type;
      return (
        isListed(FORMATTERS, call) &&
        (templateOf(call, /^format$/) !== undefined) === hasTemplate &&
        (type?.is("System.String") || type?.is("System.Object"))
      );
    })
  );
}

function formattingIn(model: Model, invocation: SyntaxNode, call: Call, value: SyntaxNode): Formatting | undefined {
  const isLog = isListed(LOGGERS, call);
  const argument = call.arguments.find((each) => each.value === value);
  if (!argument || !(isLog || isListed(FORMATTERS, call))) return undefined;
  const isFormatted = argument.type.is("System.Object") || /^(?:arg|propertyValue)/.test(argument.parameter.name);
  if (!isFormatted) return undefined;
  const template = templateOf(call, isLog ? /^(?:format|message|messageTemplate)$/ : /^format$/);
  const form = isLog ? "log" : "argument";
  const takesString = (): boolean => !isLog && acceptsString(model, invocation, value, template !== undefined);
  if (!template) return isLog ? undefined : { form, format: "G", takesString: takesString() };

  // Any provider but a culture may be an ICustomFormatter, which sees the value itself.
  const provider = templateOf(call, /^(?:formatP|p)rovider$/)?.value;
  if (provider && provider.kind !== "null_literal" && !model.typeOf(provider).is("System.Globalization.CultureInfo"))
    return undefined;
  const text = model.constantOf(template.value);
  if (typeof text !== "string") return { form, format: "G", takesString: false };
  const position = ({ parameter }: Call["arguments"][number]): number => call.method.parameters.indexOf(parameter);
  const fillers = call.arguments
    .filter((each) => position(each) > position(template))
    .sort((a, b) => position(a) - position(b));
  const formats = formatsOfHoles(text, fillers.indexOf(argument), call.method.owner?.name === "LoggerExtensions").map(
    nameFormatOf,
  );
  const format = formats.find((each) => each !== undefined);
  return format && { form, format, takesString: formats.every((each) => each === format) && takesString() };
}

/** How a call prints the name of one of its arguments, if every method that it may bind to does. */
export function formattingOf(model: Model, invocation: SyntaxNode, value: SyntaxNode): Formatting | undefined {
  const all = model.candidatesOf(invocation).map((call) => formattingIn(model, invocation, call, value));
  const [first] = all;
  return first && all.every((each) => each?.format === first.format)
    ? { ...first, takesString: all.every((each) => each?.takesString) }
    : undefined;
}
