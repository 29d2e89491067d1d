// The C# text of the generated class `<Enum>Names`.
import type { EnumType } from "../../semantics/enums/enum-type.js";
import type { Model } from "../../semantics/model.js";
import type { Span } from "../../syntax/span.js";
import { indented } from "../layout.js";
import { type CaseSpelling, casesFor, type HelperCase, type Pinning } from "./helper-cases.js";

/** `Of` stands in for `ToString`, and `GetName` for `Enum.GetName`. Each has an overload that calls the plain one. */
export type HelperMethod = "Of" | "OfNullable" | "GetName" | "GetNameOfObject";

/** How the whole helper spells things where it stands. */
export interface Spelling extends CaseSpelling {
  /** `System.Enum`. */
  readonly systemEnum: string;
  /** `System.Array`. */
  readonly systemArray: string;
  /** The lowest version of C# that compiles it. */
  readonly languageVersion: number;
  /** Whether `string?` may be written. Undefined where that differs between builds. */
  readonly hasAnnotations: boolean | undefined;
}

const FIRST_WITH_NAMEOF = 6;
const FIRST_WITH_EXPRESSION_BODIES = 6;
const FIRST_WITH_SWITCH_EXPRESSIONS = 8;

export function languageVersionOf(model: Model): number {
  return Math.min(...model.projects.map(({ languageVersion }) => languageVersion));
}

/** Whether `nameof` is an operator at a place, and no method of that name hides it. */
export function isNameofFree(model: Model, at: Span): boolean {
  return languageVersionOf(model) >= FIRST_WITH_NAMEOF && model.lookup("nameof", at, "invoked").status === "unknown";
}

/** A method, after the one that it calls. */
export function withCallee(method: HelperMethod): HelperMethod[] {
  if (method === "OfNullable") return ["Of", method];
  return method === "GetNameOfObject" ? ["GetName", method] : [method];
}

/** `header` is such as `public static class TierNames`. */
export function classLines(header: string, members: readonly string[], { enumName }: Spelling): string[] {
  return [
    `/// <summary>Fixed names for the values of <see cref="${enumName}"/> that have more than one.</summary>`,
    header,
    "{",
    ...indented(members),
    "}",
  ];
}

/** The declarations of some methods, with a blank line between them. Undefined where their cases cannot be written. */
export function methodLines(
  model: Model,
  pinning: Pinning,
  methods: readonly HelperMethod[],
  spelling: Spelling,
): string[] | undefined {
  const lines: string[] = [];
  for (const method of methods) {
    const cases = casesFor(model, pinning, method.startsWith("Of") ? "G" : "GetName", spelling);
    if (!cases) return undefined;
    lines.push("", ...declarationOf(method, pinning.type, cases, spelling));
  }
  return lines.slice(1);
}

export function caseLine({ label, text }: HelperCase, isArm: boolean): string {
  return isArm ? `${label} => ${text},` : `case ${label}: return ${text};`;
}

function declarationOf(method: HelperMethod, type: EnumType, cases: HelperCase[], spelling: Spelling): string[] {
  const { enumName, systemEnum, hasAnnotations } = spelling;
  if (method === "Of") {
    const head = `public static string Of(${enumName} value)`;
    const lines = type.isFlags
      ? flagsMethod(head, cases, spelling)
      : switching(head, cases, "value.ToString()", spelling);
    return ["/// <summary>Use in place of <c>ToString</c>, whose choice depends on the runtime.</summary>", ...lines];
  }

  const head = `public static ${hasAnnotations === false ? "string" : "string?"}`;
  const runtimeName = `${systemEnum}.GetName(typeof(${enumName}), value)`;
  const converted = `(${enumName})${systemEnum}.ToObject(typeof(${enumName}), value)`;
  const lines = {
    OfNullable: [
      "/// <summary>Gives null for null.</summary>",
      ...returning(`${head} Of(${enumName}? value)`, "value.HasValue ? Of(value.Value) : null", spelling),
    ],
    GetName: [
      "/// <summary>Use in place of <c>Enum.GetName</c>. Gives null for a value with no name.</summary>",
      ...switching(`${head} GetName(${enumName} value)`, cases, runtimeName, spelling),
    ],
    GetNameOfObject: [
      "/// <summary>Takes a boxed value or a number, as <c>Enum.GetName</c> does.</summary>",
      ...returning(`${head} GetName(object value)`, `${runtimeName} == null ? null : GetName(${converted})`, spelling),
    ],
  }[method];
  if (hasAnnotations !== undefined) return lines;
  return ["#nullable enable annotations", ...lines, "#nullable restore annotations"];
}

function returning(head: string, value: string, { languageVersion }: Spelling): string[] {
  if (languageVersion >= FIRST_WITH_EXPRESSION_BODIES) return [`${head} =>`, `\t${value};`];
  return [head, "{", `\treturn ${value};`, "}"];
}

function switching(head: string, cases: HelperCase[], otherwise: string, { languageVersion }: Spelling): string[] {
  if (languageVersion < FIRST_WITH_SWITCH_EXPRESSIONS) {
    return [head, "{", ...indented(switchStatement(cases, [`default: return ${otherwise};`])), "}"];
  }
  const arms = [...cases.map((each) => caseLine(each, true)), `_ => ${otherwise},`];
  return [`${head} => value switch`, "{", ...indented(arms), "};"];
}

function switchStatement(cases: HelperCase[], ending: string[]): string[] {
  return ["switch (value)", "{", ...indented([...cases.map((each) => caseLine(each, false)), ...ending]), "}"];
}

/** The runtime splits a combination, and each of its flags goes through the switch. */
function flagsMethod(head: string, cases: HelperCase[], { enumName, systemEnum, systemArray }: Spelling): string[] {
  const parsed = `(${enumName})${systemEnum}.Parse(typeof(${enumName}), flag)`;
  const body = [
    ...switchStatement(cases, []),
    "",
    "string[] flags = value.ToString().Split(',');",
    "if (flags.Length == 1) return flags[0];",
    `return string.Join(", ", ${systemArray}.ConvertAll(flags, flag => Of(${parsed})));`,
  ];
  return [head, "{", ...indented(body), "}"];
}
