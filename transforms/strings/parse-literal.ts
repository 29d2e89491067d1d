import {
  type Call,
  callParts,
  closest,
  type Context,
  defineTransform,
  type Editor,
  type EnumMember,
  type EnumType,
  mayBeStatement,
  type Model,
  parseValue,
  type SyntaxNode,
  typeInTypeof,
  withoutParentheses,
} from "../../src/authoring.js";
import { expectationOfThrow, isAssertedToBe } from "./expected-failures.js";
import { checkNullName, NAME_GETTERS } from "./null-names.js";
import { replaceWithConstant } from "./parse-results.js";
import { expressionTreeRisk, hasNameof, isUsable } from "./places.js";
import { nearestName, quoted, withFix, withoutFix } from "./wording.js";

export const parseLiteral = defineTransform({
  id: "parse-literal",
  family: "strings",
  summary: "Write the member where Enum.Parse is given a constant.",
  description: `
\`Enum.Parse\` of a constant looks up at run time what the compiler could check. It survives a rename of the member, and then throws.

- The call becomes the member, or \`A | B\`, by the runtime's rules for spaces, case and numbers. Where the result is used as an \`object\`, it stays one.
- A text that always throws is an error, and the message gives the nearest name. It is none where a test or a \`catch\` expects the exception.
- In \`Enum.TryParse\` and \`Enum.IsDefined\`, a literal that is a member's exact name becomes \`nameof\`. A text that they always reject is a warning,
  unless a test asserts so, or it may name a member of another version of a library.
- \`Enum.GetName\` of a combination, or of another constant with no name of its own, is always null. That is a warning, and its unsafe fix calls \`ToString\`.

The other fixes are safe, except in an expression tree. There is none where the compiler would reject the constant, as in a cast that overflows.

It leaves alone a call whose result is dropped, a number that has no name, and the name of a member that is obsolete or that some target framework lacks.`,
  example: { before: 'var phase = (Phase)Enum.Parse(typeof(Phase), "Live");', after: "var phase = Phase.Live;" },
  needs: [
    // The text may be a named constant, but the enum is in `typeof(E)` or `<E>`.
    { operand: "enum", calls: ["Parse"], anyOf: [{ keywords: ["typeof"] }, { operators: ["<"] }] },
    { operand: "enum", calls: ["TryParse"], unless: ["NumberStyles", "DateTimeStyles"] },
    { involves: "enum", calls: ["IsDefined", ...NAME_GETTERS] },
  ],
  create(context) {
    return {
      invocation_expression(node) {
        if (NAME_GETTERS.includes(node.field("function")?.name ?? "")) return checkNullName(context, node);
        const lookup = lookupAt(context.model, node);
        if (!lookup) return;
        if (lookup.method === "Parse") checkParse(context, lookup);
        else checkTest(context, lookup);
      },
    };
  },
});

/** A call that looks a constant text up in an enum. */
interface NameLookup {
  readonly node: SyntaxNode;
  readonly method: string;
  readonly type: EnumType;
  readonly argument: SyntaxNode;
  readonly text: string;
  /** Undefined where it is known only at run time. */
  readonly ignoresCase: boolean | undefined;
}

const METHODS = new Set(["Parse", "TryParse", "IsDefined"]);
const SEVERITY_WHERE_EXPECTED = { caught: "info", possible: "warning" } as const;

function checkParse(context: Context, lookup: NameLookup): void {
  const { model, edit, report } = context;
  const { node, type, text, ignoresCase } = lookup;
  const outcome = parseValue(type, text, ignoresCase ?? true);
  if (outcome.kind === "throws") return reportThrow(context, lookup, outcome.part);
  if (outcome.kind !== "value" || ignoresCase === undefined || mayBeStatement(model, node)) return;
  const { value, members } = outcome;
  if (!members.every((member) => isUsable(model, member, node))) return;
  const written = members.length > 0 ? joinedByOr(edit, members, node) : edit.nameOfValue(type, value, node);
  if (!written) return;

  const message = `Parsing ${quoted(text)} always gives ${written}, which the compiler can check.`;
  const replacement = replaceWithConstant(context, node, { type, value, written });
  const remedy = replacement
    ? withFix(message, replacement, expressionTreeRisk(model, node))
    : withoutFix(message, "the code around it would treat a constant differently");
  report({ at: node, severity: "info", ...remedy });
}

function reportThrow({ model, report }: Context, { node, type }: NameLookup, part: string): void {
  const expectation = expectationOfThrow(model, node);
  if (expectation === "asserted") return;
  // Under a `catch` that is there for it, only what looks like a slip is worth a word.
  if (expectation === "caught" && (mayBeStatement(model, node) || !isNearName(type, part))) return;
  const severity = expectation ? SEVERITY_WHERE_EXPECTED[expectation] : "error";
  report({ at: node, severity, message: `Enum.Parse always throws here: ${whyNoValue(type, part)}` });
}

function checkTest(context: Context, lookup: NameLookup): void {
  const part = wrongPartOf(lookup);
  if (part === undefined) return checkLiteral(context, lookup);
  const { node, method, type } = lookup;
  if (mayAskForNewerMember(type, part) || isAssertedToBe(context.model, node, false)) return;
  const message = `Enum.${method} always gives false here: ${whyNoValue(type, part)}`;
  context.report({ at: node, severity: "warning", message });
}

/** What makes `TryParse` or `IsDefined` fail. The latter takes one exact name, and no number, list or white space. */
function wrongPartOf({ method, type, text, ignoresCase }: NameLookup): string | undefined {
  if (method === "IsDefined") return type.member(text) ? undefined : text;
  const outcome = parseValue(type, text, ignoresCase ?? true);
  return outcome.kind === "throws" ? outcome.part : undefined;
}

/** Another version of a library may have a member that this one lacks, as with `Tls13` after `Tls12`. */
function mayAskForNewerMember(type: EnumType, text: string): boolean {
  if (type.declaration) return false;
  const stem = (name: string): string => name.replace(/[\d_]+$/, "");
  return !isNearName(type, text) || type.members.some(({ name }) => stem(name) === stem(text));
}

function isNearName(type: EnumType, text: string): boolean {
  const names = type.members.map(({ name }) => name);
  return closest(text, names) !== undefined;
}

/** `TryParse` and `IsDefined` stay, and only their literal changes. */
function checkLiteral({ model, edit, report }: Context, { type, argument, text }: NameLookup): void {
  const literal = withoutParentheses(argument);
  const member = literal.kind === "string_literal" ? type.member(text) : undefined;
  if (!member || !hasNameof(model, literal) || !isUsable(model, member, literal)) return;
  const name = edit.nameOfMember(member, literal);
  if (!name) return;
  const message = `${quoted(text)} stands for ${member}, but a rename of the member would miss it.`;
  report({ at: literal, severity: "info", ...withFix(message, edit.replace(literal, `nameof(${name})`)) });
}

function lookupAt(model: Model, node: SyntaxNode): NameLookup | undefined {
  const parts = callParts(node);
  // These tests spare `int.Parse`, and a call with no constant text, from being bound.
  if (!parts || !METHODS.has(parts.name) || parts.receiver?.kind === "predefined_type") return undefined;
  if (!model.mayInvolve("enum", node)) return undefined;
  if (!parts.values.some((value) => typeof model.constantOf(value) === "string")) return undefined;
  const call = model.callOf(node);
  if (!call?.method.owner?.type.is("System.Enum")) return undefined;

  const type = enumGivenTo(model, call);
  const argument = valueFor(call, "value");
  const text = argument && model.constantOf(argument);
  if (!type || !argument || typeof text !== "string") return undefined;
  return { node, method: parts.name, type, argument, text, ignoresCase: ignoresCaseIn(model, call) };
}

/** Goes by the bound call, as arguments may be named and `TryParse` may infer the enum. None inside a generic type. */
function enumGivenTo(model: Model, call: Call): EnumType | undefined {
  const typeSyntax = typeInTypeof(valueFor(call, "enumType"));
  const type = (typeSyntax ? model.typeNamedBy(typeSyntax) : call.typeArguments[0])?.enum;
  return type?.type.args.length === 0 ? type : undefined;
}

function ignoresCaseIn(model: Model, call: Call): boolean | undefined {
  const argument = valueFor(call, "ignoreCase");
  const value = argument ? model.constantOf(argument) : false;
  return typeof value === "boolean" ? value : undefined;
}

function valueFor(call: Call, parameterName: string): SyntaxNode | undefined {
  return call.arguments.find(({ parameter }) => parameter.name === parameterName)?.value;
}

function whyNoValue(type: EnumType, part: string): string {
  const isTooLarge = /^[-+]?\d+$/.test(part) && parseValue(type, part, false).kind === "throws";
  if (isTooLarge) return `${part} does not fit in ${type.underlying.keyword}, the underlying type of ${type.name}.`;
  return `${quoted(part)} is no name in ${type.name}. ${nearestName(type, part)}`;
}

/** `A | B`, with each member once. */
function joinedByOr(edit: Editor, members: readonly EnumMember[], at: SyntaxNode): string | undefined {
  const names = [...new Set(members)].map((member) => edit.nameOfMember(member, at));
  return names.includes(undefined) ? undefined : names.join(" | ");
}
