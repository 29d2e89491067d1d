// The part of compare-name for a name whose case is changed by the rules of the current culture.
import {
  audienceOf,
  callAround,
  callParts,
  climber,
  type Context,
  type Edit,
  type EnumMember,
  type EnumType,
  type Model,
  type Report,
  type SyntaxNode,
  withoutParentheses,
  withParentheses,
} from "../../src/authoring.js";
import { foldingBy, isStringMethod } from "./text-cleaning.js";
import { dependsOnCulture, fold, foldInTurkish } from "./text-rules.js";
import { quoted, withArticle, withFix } from "./wording.js";

/** A call of `ToLower` or `ToUpper` on a text that holds a name. */
export interface Casing {
  readonly call: SyntaxNode;
  /** The part of the text that gives the name. */
  readonly name: SyntaxNode;
  readonly enum: EnumType;
  /** Set where the name is always this member's. */
  readonly member: EnumMember | undefined;
}

export const CASING_METHODS: readonly string[] = ["ToLower", "ToUpper"];

const RESHAPING_METHOD = /^(?:Trim(?:Start|End)?|Replace)$/;
const TEXT_BUILDER = /^(?:Format|Concat)$/;

/** The call of `ToLower` or `ToUpper` on a text or on a longer one that holds it, going by syntax alone. */
export function casingCallAround(text: SyntaxNode): SyntaxNode | undefined {
  const call = callOn(outermostTextAround(text));
  return call && CASING_METHODS.includes(callParts(call)?.name ?? "") ? call : undefined;
}

/** Stops at a text whose case is changed. */
const outermostTextAround = climber((text: SyntaxNode) => {
  const call = callOn(text);
  const method = (call && callParts(call)?.name) ?? "";
  if (CASING_METHODS.includes(method)) return undefined;
  return RESHAPING_METHOD.test(method) ? call : longerTextAround(text);
});

export function reportOnCasing({ model, edit }: Context, casing: Casing): Report | undefined {
  const { call, enum: type, member } = casing;
  const folding = foldingBy(model, call);
  if (folding?.culture !== "current" || !isStringMethod(model, call)) return undefined;
  const audience = audienceOf(model, { form: "ToString", node: casing.name });
  if (audience === "people") return undefined;
  // A query provider cases the text in the database, and may not know the invariant method.
  const isInTree = model.isInExpressionTree(call);
  if (isInTree) return undefined;

  const example = (member ? [member] : type.members).find(({ name }) => dependsOnCulture(name, folding));
  if (!example && member) return undefined;
  const calls = [call, ...counterpartsOf(model, call)];
  const edits = isInTree === false ? calls.flatMap((each) => toInvariant(edit, each)) : [];
  const opening = `This cases the name of ${withArticle(type)} by the current culture`;
  const fact = example
    ? `${opening}: in Turkish, ${example} gives ${quoted(foldInTurkish(example.name, folding))}, ` +
      `not ${quoted(fold(example.name, folding))}.`
    : `${opening}, which will go wrong in Turkish once a member has the letter ${folding.to === "lower" ? "I" : "i"}.`;
  const remedy =
    edits.length > 0
      ? withFix(
          fact,
          edits,
          example ? "it changes the text on such a machine" : "it changes the rules that case the text",
        )
      : { message: `${fact} Use ${callParts(call)?.name}Invariant.` };
  return { at: call, severity: example && audience === "data" ? "warning" : "info", ...remedy };
}

function toInvariant(edit: Context["edit"], call: SyntaxNode): Edit[] {
  const method = call.field("function")?.field("name");
  if (!method) return [];
  return [edit.replaceRange({ start: method.start, end: call.end }, `${method.text}Invariant()`)];
}

/** The like call on the other side of a comparison, which must go on casing by the same rules. */
function counterpartsOf(model: Model, call: SyntaxNode): SyntaxNode[] {
  const { parent } = withParentheses(call);
  const outerCall = callAround(call);
  const parts = outerCall && callParts(outerCall);
  const isComparison = parent?.operator === "==" || parent?.operator === "!=";
  const isComparingCall =
    parts?.receiver && /^(?:Equals|Contains|StartsWith|EndsWith|IndexOf|Compare)/.test(parts.name);
  const operands = isComparingCall ? [parts.receiver, ...parts.values] : [];
  return (isComparison ? parent.children : operands)
    .map(withoutParentheses)
    .filter(
      (other) => other !== call && foldingBy(model, other)?.culture === "current" && isStringMethod(model, other),
    );
}

function longerTextAround(text: SyntaxNode): SyntaxNode | undefined {
  const { parent } = withParentheses(text);
  if (parent?.kind === "interpolation" || parent?.kind === "interpolated_string_expression") return parent;
  if (parent?.operator === "+" || (parent?.kind === "postfix_unary_expression" && parent.operator === "!")) {
    return parent;
  }
  const call = parent?.kind === "argument" ? callAround(text) : undefined;
  return call && TEXT_BUILDER.test(callParts(call)?.name ?? "") ? call : undefined;
}

function callOn(receiver: SyntaxNode): SyntaxNode | undefined {
  return withParentheses(receiver).role === "expression" ? callAround(receiver) : undefined;
}
