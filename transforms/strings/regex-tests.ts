// Runs a constant regular expression on names, where JavaScript reads it as .NET does.
import { callParts, type Model, type SyntaxNode, withoutParentheses } from "../../src/authoring.js";
import { constantTextAt } from "./string-methods.js";

export interface RegexTest {
  readonly pattern: string;
  readonly regex: RegExp;
}

const IGNORE_CASE = 1n;
/** `Multiline`, `ExplicitCapture`, `Compiled`, `Singleline` and `CultureInvariant` change nothing for a name. */
const HARMLESS_OPTIONS = 2n | 4n | 8n | 16n | 512n;
/** Words, anchors, groups, alternatives and simple classes. Only single characters may be repeated. */
const COMMON_SYNTAX = /^(?:(?:[\w.]|\\[dw]|\[[\w-]+\])[*+?]?|\(\?:|\)\??|[(^$|])+$/;
/** More could take long to fail. */
const MAX_REPETITIONS = 3;
/** A pattern that takes one of these asks whether there is a name at all, and not which. */
const NO_NAMES = ["0", "10", "-1", "§".repeat(64)];

/** The test in `Regex.IsMatch(input, "^Team")`. */
export function regexTestOf(model: Model, call: SyntaxNode, input: SyntaxNode): RegexTest | undefined {
  const parts = callParts(call);
  const [first, second, third] = parts?.values ?? [];
  if (parts?.name !== "IsMatch" || !first || !second || withoutParentheses(first) !== input) return undefined;
  if (model.callOf(call)?.method.owner?.fullName !== "System.Text.RegularExpressions.Regex") return undefined;

  const pattern = constantTextAt(model, second);
  const options = third ? model.constantOf(third) : 0n;
  if (!pattern || typeof options !== "bigint" || options & ~(HARMLESS_OPTIONS | IGNORE_CASE)) return undefined;
  const repetitions = pattern.match(/[*+?](?!:)/g)?.length ?? 0;
  if (!COMMON_SYNTAX.test(pattern) || repetitions > MAX_REPETITIONS) return undefined;

  const regex = compiled(pattern, options & IGNORE_CASE ? "i" : "");
  return regex && !NO_NAMES.some((text) => regex.test(text)) ? { pattern, regex } : undefined;
}

function compiled(pattern: string, flags: string): RegExp | undefined {
  try {
    return new RegExp(pattern, flags);
  } catch {
    return undefined;
  }
}
