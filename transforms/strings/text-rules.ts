// The rules by which .NET compares two texts, and changes the case of one.
import { type Model, type SyntaxNode, withoutParentheses } from "../../src/authoring.js";

export type Culture = "none" | "invariant" | "current";

/** How two texts are compared. */
export interface TextRule {
  readonly ignoresCase: boolean;
  readonly culture: Culture;
}

/** What `ToLower` or `ToUpper` does to a text before it is compared. */
export interface Folding {
  readonly to: "lower" | "upper";
  readonly culture: Culture;
}

export const ORDINAL: TextRule = { ignoresCase: false, culture: "none" };

/** The rule that a member of `StringComparison` or `StringComparer` stands for. */
export function ruleNamedBy(model: Model, expression: SyntaxNode): TextRule | undefined {
  const symbol = model.symbolOf(withoutParentheses(expression));
  if (!symbol || !("owner" in symbol)) return undefined;
  const owner = symbol.owner?.fullName;
  if (owner !== "System.StringComparison" && owner !== "System.StringComparer") return undefined;
  return { ignoresCase: symbol.name.endsWith("IgnoreCase"), culture: cultureOfRule(symbol.name) };
}

function cultureOfRule(name: string): Culture {
  if (name.startsWith("Ordinal")) return "none";
  return name.startsWith("Invariant") ? "invariant" : "current";
}

export function fold(text: string, folding: Folding | undefined): string {
  if (!folding) return text;
  return folding.to === "lower" ? text.toLowerCase() : text.toUpperCase();
}

/** A form of a text in which all that the rule takes as equal are the same. */
export function normalized(text: string, rule: TextRule): string {
  return rule.ignoresCase ? text.toUpperCase() : text;
}

/** The culture that a property of `CultureInfo` gives. */
export function cultureNamedBy(model: Model, expression: SyntaxNode): Culture | undefined {
  const symbol = model.symbolOf(expression);
  if (symbol?.kind !== "property" || symbol.owner?.fullName !== "System.Globalization.CultureInfo") return undefined;
  return symbol.name === "InvariantCulture" ? "invariant" : "current";
}

/** What a text becomes in Turkish and Azeri, which pair `I` with a dotless `ı`, and `i` with a dotted `İ`. */
export function foldInTurkish(text: string, { to }: Folding): string {
  return to === "lower" ? text.toLocaleLowerCase("tr") : text.toLocaleUpperCase("tr");
}

/** Whether a change of case gives another result on some machines. */
export function dependsOnCulture(text: string, folding: Folding | undefined): boolean {
  return folding?.culture === "current" && foldInTurkish(text, folding) !== fold(text, folding);
}
