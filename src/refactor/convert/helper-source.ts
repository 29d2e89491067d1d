// The C# text of the class that holds the conversions.
import { indented } from "../../edits/layout.js";
import { escapeName } from "../../syntax/identifiers.js";
import type { Conversion } from "./conversion.js";
import type { EnumLayout } from "./enum-source.js";
import { literalOf } from "./members.js";

export interface HelperLayout extends Pick<EnumLayout, "nameOf" | "access"> {
  /** `?` where reference types are annotated, and otherwise empty. */
  readonly mark: string;
}

const SWITCH_EXPRESSIONS = 8;

function method(summary: string, signature: string, body: readonly string[]): string[] {
  return [`/// ${summary}`, signature, "{", ...indented(body), "}"];
}

/** A `switch` over `subject` that returns a result for each label. `fallback` is an expression, or a `throw`. */
function choice(
  { home }: Conversion,
  subject: string,
  cases: readonly (readonly string[])[],
  fallback: string,
): string[] {
  if (home.site.model.projects.every(({ languageVersion }) => languageVersion >= SWITCH_EXPRESSIONS)) {
    const arms = cases.map(([label, result]) => `\t${label} => ${result},`);
    return [`return ${subject} switch`, "{", ...arms, `\t_ => ${fallback},`, "};"];
  }
  const sections = cases.map(([label, result]) => `\tcase ${label}: return ${result};`);
  return [
    `switch (${subject})`,
    "{",
    ...sections,
    `\tdefault: ${fallback.startsWith("throw ") ? "" : "return "}${fallback};`,
    "}",
  ];
}

function memberName({ home }: Conversion, name: string): string {
  return `${home.path}.${escapeName(name)}`;
}

function toText(conversion: Conversion): string[] {
  const { members, home } = conversion;
  const cases = members.map(({ name, value }) => [memberName(conversion, name), literalOf(value)]);
  const signature = `public static string ToText(this ${home.path} value)`;
  return method(
    "<summary>Gives the text that a member stands for.</summary>",
    signature,
    choice(conversion, "value", cases, "value.ToString()"),
  );
}

function parse(conversion: Conversion, { nameOf, mark }: HelperLayout): string[] {
  const { members, home, request } = conversion;
  const folded = members.map(({ value }) => String(value).toUpperCase());
  const ignoresCase = conversion.ignoresCase && new Set(folded).size === members.length;
  const cases = members.map(({ name, value }, index) => [
    literalOf(ignoresCase ? folded[index]! : value),
    memberName(conversion, name),
  ]);
  const failure = `throw new ${nameOf("System", "FormatException")}("'" + text + "' is no ${request.name}.")`;
  const summary = `<summary>Gives the member that stands for a text${ignoresCase ? ", whatever its case" : ""}.</summary>`;
  const subject = ignoresCase ? "text?.ToUpperInvariant()" : "text";
  return method(
    summary,
    `public static ${home.path} Parse(string${mark} text)`,
    choice(conversion, subject, cases, failure),
  );
}

function parseOrNull(conversion: Conversion, { mark }: HelperLayout): string[] {
  const { path } = conversion.home;
  const isAbsent = conversion.memberFor("") === undefined ? "string.IsNullOrEmpty(text)" : "text == null";
  const summary = "<summary>Gives the member that stands for a text, or null if there is no text.</summary>";
  return method(summary, `public static ${path}? ParseOrNull(string${mark} text)`, [
    `return ${isAbsent} ? (${path}?)null : Parse(text);`,
  ]);
}

/** The expressions that give the enum from an old value, and the old value from `value`. */
function conversionsOf(conversion: Conversion): { read(old: string): string; written: string } {
  const { home, request } = conversion;
  if (conversion.isText) {
    return {
      read: (old) => `Parse(${old})`,
      written: conversion.helpers.has("ToText") ? "value.ToText()" : "value.ToString()",
    };
  }
  if (!conversion.isBoolean) return { read: (old) => `(${home.path})${old}`, written: `(${request.keyword})value` };
  const yes = memberName(conversion, conversion.memberFor(true)!);
  const no = memberName(conversion, conversion.memberFor(false)!);
  return { read: (old) => `${old} ? ${yes} : ${no}`, written: `value == ${yes}` };
}

function jsonConverter(conversion: Conversion, { nameOf }: HelperLayout): string[] {
  const { home, request } = conversion;
  const { read, written } = conversionsOf(conversion);
  const json = (name: string): string => nameOf("System.Text.Json", name);
  const kind = request.oldType.slice("System.".length);
  const reads = `(ref ${json("Utf8JsonReader")} reader, ${nameOf("System", "Type")} typeToConvert, ${json("JsonSerializerOptions")} options)`;
  const writes = `(${json("Utf8JsonWriter")} writer, ${home.path} value, ${json("JsonSerializerOptions")} options)`;
  const inherited = (signature: string, body: string): string[] => [
    "",
    ...method("<inheritdoc/>", `public override ${signature}`, [body]),
  ];
  const hasKeys =
    conversion.isText && !home.site.model.project.frameworks.some((name) => /^(?:netcoreapp|net5)/.test(name));
  const methods = [
    ...inherited(`${home.path} Read${reads}`, `return ${read(`reader.Get${kind}()`)};`),
    ...inherited(
      `void Write${writes}`,
      `writer.Write${/String|Boolean/.test(kind) ? kind : "Number"}Value(${written});`,
    ),
    ...(hasKeys ? inherited(`${home.path} ReadAsPropertyName${reads}`, `return ${read("reader.GetString()")};`) : []),
    ...(hasKeys ? inherited(`void WriteAsPropertyName${writes}`, `writer.WritePropertyName(${written});`) : []),
  ];
  const base = `${nameOf("System.Text.Json.Serialization", "JsonConverter")}<${home.path}>`;
  return method(
    "<summary>Keeps the form that System.Text.Json stores.</summary>",
    `public sealed class Json : ${base}`,
    methods.slice(1),
  );
}

function newtonsoftConverter(conversion: Conversion, { nameOf, mark }: HelperLayout): string[] {
  const { home, request } = conversion;
  const { read, written } = conversionsOf(conversion);
  const type = nameOf("System", "Type");
  const serializer = "Newtonsoft.Json.JsonSerializer serializer";
  const inherited = (signature: string, body: string[]): string[] =>
    method("<inheritdoc/>", `public override ${signature}`, body);
  const old = `serializer.Deserialize<${request.keyword}>(reader)`;
  const methods = [
    ...inherited(`bool CanConvert(${type} objectType)`, [
      `return objectType == typeof(${home.path}) || objectType == typeof(${home.path}?);`,
    ]),
    "",
    ...inherited(
      `object${mark} ReadJson(Newtonsoft.Json.JsonReader reader, ${type} objectType, object${mark} existingValue, ${serializer})`,
      [`return reader.TokenType == Newtonsoft.Json.JsonToken.Null ? (${home.path}?)null : ${read(old)};`],
    ),
    "",
    ...inherited(`void WriteJson(Newtonsoft.Json.JsonWriter writer, object${mark} boxed, ${serializer})`, [
      `var value = (${home.path})boxed${mark === "" ? "" : "!"};`,
      `writer.WriteValue(${written});`,
    ]),
  ];
  return method(
    "<summary>Keeps the form that Newtonsoft.Json stores.</summary>",
    "public sealed class NewtonsoftJson : Newtonsoft.Json.JsonConverter",
    methods,
  );
}

export function helperLines(conversion: Conversion, layout: HelperLayout): string[] {
  const { helpers, helperName, home, request } = conversion;
  const parts = [
    helpers.has("ToText") && toText(conversion),
    helpers.has("Parse") && parse(conversion, layout),
    helpers.has("ParseOrNull") && parseOrNull(conversion, layout),
    helpers.has("JsonConverter") && jsonConverter(conversion, layout),
    helpers.has("NewtonsoftConverter") && newtonsoftConverter(conversion, layout),
  ].filter((part) => part !== false);
  const summary = `<summary>Converts between <see cref="${home.path}"/> and the ${request.keyword} that other code sees.</summary>`;
  return method(
    summary,
    `${layout.access} static class ${helperName}`,
    parts.flatMap((part) => ["", ...part]).slice(1),
  );
}
