// The part of compare-name for a sequence of names, from `Enum.GetNames` or from `Select(x => x.ToString())`.
import {
  callAround,
  callParts,
  type Context,
  type Model,
  type SyntaxNode,
  typeGivenTo,
  withoutParentheses,
} from "../../src/authoring.js";
import { isAssertedToBe } from "./expected-failures.js";
import { matchOf } from "./matches.js";
import { type Name, textAt } from "./operands.js";
import { ORDINAL, ruleNamedBy } from "./text-rules.js";

const COPYING_METHODS = new Set(["ToList", "ToArray", "ToHashSet", "Distinct"]);

/** Any one of the names that a call of `Enum.GetNames` gives. */
export function nameListedBy(model: Model, call: SyntaxNode): Name | undefined {
  const parts = callParts(call);
  const typeSyntax = parts && typeGivenTo(parts);
  const type = typeSyntax && model.typeNamedBy(typeSyntax).enum;
  if (!type || !model.callOf(call)?.method.owner?.type.is("System.Enum")) return undefined;
  const printed = { form: "ToString", value: call, valueType: "enum" } as const;
  return { node: call, printed, enum: type, folding: undefined, isCleaned: false, textsForNull: [] };
}

/** A sequence with any `ToList()` or the like after it. */
export function withCopying(sequence: SyntaxNode): SyntaxNode {
  const call = callAround(sequence);
  const parts = call && callParts(call);
  return call && parts?.values.length === 0 && COPYING_METHODS.has(parts.name) ? withCopying(call) : sequence;
}

/** `names.Contains("Red")`. */
export function checkContains(context: Context, name: Name, sequence: SyntaxNode): void {
  const { model, report } = context;
  const call = callAround(sequence);
  const parts = call && callParts(call);
  if (!call || parts?.name !== "Contains" || !parts.receiver || withoutParentheses(parts.receiver) !== sequence) return;
  const [argument, comparer] = parts.values;
  const text = argument && textAt(model, withoutParentheses(argument));
  const rule = comparer ? ruleNamedBy(model, comparer) : ORDINAL;
  if (!text?.text || !rule) return;

  const match = matchOf(context, name, text, rule);
  if (match.kind === "never" && !isAssertedToBe(model, call, false)) {
    // It may ask whether a newer version of the enum has the member.
    report({ at: call, severity: "warning", message: `This is always false. ${match.reason}` });
  } else if (match.kind === "value" && !text.source) {
    const message = `This looks for ${match.written} by its name as text, which the compiler cannot check.`;
    report({ at: call, severity: "info", message });
  }
}
