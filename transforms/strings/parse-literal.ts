import {
  type Call,
  callOfArgument,
  callParts,
  code,
  type Context,
  defineTransform,
  type Edit,
  type EnumMember,
  type EnumType,
  integerTypeOf,
  mayBeStatement,
  type Model,
  parseValue,
  type SyntaxNode,
  withoutParentheses,
  withParentheses,
} from "../../src/authoring.js";
import { callAssuming, expressionTreeRisk, isUsable, mayBeConstant, nameofMember } from "./places.js";
import { nearestName, quoted, withFix } from "./wording.js";

export const parseLiteral = defineTransform({
  id: "parse-literal",
  family: "strings",
  summary: "Write the member where Enum.Parse is given a constant.",
  description: `
\`Enum.Parse\` of a constant looks up at run time what the compiler could check. It survives a rename of the member, and then throws.

- The call becomes the member, or \`A | B\`, by the runtime's rules for spaces, case and numbers. Where the result is used as an \`object\`, it stays one.
- A text that always throws is an error, and the message gives the nearest name.
- In \`Enum.TryParse\` and \`Enum.IsDefined\`, a literal that is a member's exact name becomes \`nameof\`.

The fix is safe, except in an expression tree. There is none where the compiler would reject the constant, as in a cast that overflows.

It leaves alone a call whose result is dropped, a number that has no name, and the name of a member that is obsolete or that some target framework lacks.`,
  example: { before: 'var phase = (Phase)Enum.Parse(typeof(Phase), "Live");', after: "var phase = Phase.Live;" },
  subject: "enum",
  triggers: [
    /\b(?:Parse\s*<|(?:Parse|IsDefined)\s*\(\s*(?:typeof\b|\w+\s*:))/,
    /\bTryParse\s*(?:<[^<>;]*>\s*)?\([^;]*?[`"]/,
  ],
  create(context) {
    return {
      invocation_expression(node) {
        const parsing = parsingAt(context.model, node);
        if (parsing?.method === "Parse") checkParse(context, parsing);
        else if (parsing) checkProbe(context, parsing);
      },
    };
  },
});

/** A call that looks a constant text up in an enum. */
interface Parsing {
  readonly node: SyntaxNode;
  readonly method: string;
  readonly type: EnumType;
  readonly argument: SyntaxNode;
  readonly text: string;
  /** Undefined where only the run can tell. */
  readonly ignoresCase: boolean | undefined;
}

const METHODS = new Set(["Parse", "TryParse", "IsDefined"]);

const argumentFor = (call: Call, name: string): SyntaxNode | undefined =>
  call.arguments.find(({ parameter }) => parameter.name === name)?.value;

function parsingAt(model: Model, node: SyntaxNode): Parsing | undefined {
  const { name: method = "", receiver, values = [] } = callParts(node) ?? {};
  const isWorthBinding =
    METHODS.has(method) &&
    receiver?.kind !== "predefined_type" &&
    values.some((value) => typeof model.constantOf(value) === "string");
  const call = isWorthBinding ? model.callOf(node) : undefined;
  if (!call?.method.owner?.type.is("System.Enum")) return undefined;
  const [typeArgument, argument, caseArgument] = ["enumType", "value", "ignoreCase"].map((name) =>
    argumentFor(call, name),
  );
  const typeofExpression = typeArgument && withoutParentheses(typeArgument);
  const type = (
    typeofExpression?.kind === "typeof_expression"
      ? model.typeNamedBy(typeofExpression.field("type"))
      : call.typeArguments[0]
  )?.enum;
  const text = argument && model.constantOf(argument);
  if (!type || !argument || typeof text !== "string" || type.type.args.length > 0) return undefined;
  const ignoresCase = caseArgument ? model.constantOf(caseArgument) : false;
  return {
    node,
    method,
    type,
    argument,
    text,
    ignoresCase: typeof ignoresCase === "boolean" ? ignoresCase : undefined,
  };
}

function checkProbe(context: Context, { type, argument, text }: Parsing): void {
  const literal = withoutParentheses(argument);
  const member = literal.kind === "string_literal" ? type.member(text) : undefined;
  const nameof = member && nameofMember(context, member, literal);
  if (!nameof) return;
  const message = `${quoted(text)} stands for ${member}, but a rename of the member would miss it.`;
  context.report({
    at: literal,
    severity: "info",
    ...withFix(message, context.edit.replace(literal, nameof), undefined),
  });
}

function checkParse(context: Context, parsing: Parsing): void {
  const { model, report } = context;
  const { node, type, text, ignoresCase } = parsing;
  const outcome = parseValue(type, text, ignoresCase ?? true);
  if (outcome.kind === "throws") {
    if (!isExpectedToThrow(node))
      report({ at: node, severity: "error", message: `Enum.Parse always throws here: ${faultOf(type, outcome.part)}` });
    return;
  }
  if (outcome.kind !== "value" || ignoresCase === undefined || mayBeStatement(model, node)) return;
  if (!outcome.members.every((member) => isUsable(model, member))) return;
  const written = constantFor(context, parsing, outcome.value, outcome.members);
  if (!written) return;
  const message = `Parsing ${quoted(text)} always gives ${written}, which the compiler can check.`;
  const edit = replacement(context, parsing, written, outcome.value);
  if (edit) report({ at: node, severity: "info", ...withFix(message, edit, expressionTreeRisk(model, node)) });
  else
    report({
      at: node,
      severity: "info",
      message: `${message} There is no fix, as the code around it would treat a constant differently.`,
    });
}

function faultOf(type: EnumType, part: string): string {
  if (/^[-+]?\d+$/.test(part))
    return `${part} does not fit in ${type.underlying.keyword}, the underlying type of ${type.name}.`;
  return `${quoted(part)} is no name in ${type.name}. ${nearestName(type, part)}`;
}

/** As in `Assert.Throws(() => Enum.Parse(…))`. */
function isExpectedToThrow(node: SyntaxNode): boolean {
  const argument = node.ancestor("lambda_expression")?.parent;
  const call = argument && callOfArgument(argument);
  return call !== undefined && /Throw/.test(callParts(call)?.name ?? "");
}

function constantFor(
  { edit }: Context,
  { node, type }: Parsing,
  value: bigint,
  members: readonly EnumMember[],
): string | undefined {
  if (members.length > 0) {
    const names = [...new Set(members)].map((member) => edit.nameOfMember(member, node));
    return names.includes(undefined) ? undefined : names.join(" | ");
  }
  return edit.nameOfValue(type, value, node);
}

/** Keeps the type of the expression, unless nothing around it can tell. */
function replacement(
  { model, edit }: Context,
  { node, type }: Parsing,
  written: string,
  value: bigint,
): Edit | undefined {
  const asConstant = (replaced: SyntaxNode): Edit | undefined =>
    mayBeConstant(model, replaced, value) ? edit.replace(replaced, written) : undefined;
  if (model.enumOf(node)) return asConstant(node);
  const outer = withParentheses(node).parent;
  const castType = outer?.kind === "cast_expression" ? model.typeOf(outer) : undefined;
  if (outer && castType?.equals(type.type)) return asConstant(outer);
  if (castType && (castType.withoutNull.equals(type.type) || integerTypeOf(castType) === type.underlying))
    return asConstant(node);
  return edit.replace(node, isBoxedAnyway(model, node, type) ? written : code`(object)${written}`);
}

/** Whether the place does the same with the enum as with an `object` that holds it. */
function isBoxedAnyway(model: Model, node: SyntaxNode, type: EnumType): boolean {
  const { parent } = withParentheses(node);
  if (parent?.kind === "member_access_expression")
    return parent.name === "ToString" && parent.operator === "." && parent.role === "function";
  if (parent?.kind === "interpolation")
    return parent.parent !== undefined && model.interpolationUseOf(parent.parent) === "string";
  if (parent?.kind === "binary_expression")
    return parent.operator === "+" && parent.children.some((operand) => model.typeOf(operand).is("System.String"));
  if (parent?.kind === "cast_expression")
    return model.typeOf(parent).is("System.Enum") || model.typeOf(parent).is("System.Object");
  if (!parent || !model.targetTypeOf(node).is("System.Object")) return false;
  if (parent.kind !== "argument")
    return (
      /^(?:variable_declarator|assignment_expression|arrow_expression_clause)$/.test(parent.kind) ||
      (parent.kind === "return_statement" && !parent.ancestor("lambda_expression"))
    );
  const call = callOfArgument(parent);
  const before = call && model.callOf(call);
  return before?.typeArguments.length === 0 && before.method === callAssuming(model, node, type.type)?.method;
}
