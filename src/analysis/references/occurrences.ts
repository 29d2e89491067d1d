import type { Compilation } from "../../semantics/compilation.js";
import type { Model } from "../../semantics/model.js";
import type { SyntaxNode } from "../../syntax/node.js";
import type { Span } from "../../syntax/span.js";
import type { Answers } from "../branches.js";
import { documentedNamesIn } from "./documentation.js";
import { type Certainty, nodeOfWord, type ReferenceForm } from "./reference.js";
import type { Search, Verdict } from "./search.js";
import { identifiersNamed } from "./words.js";

/** A word that is spelled like the symbol, as one reading of its file binds it. */
export interface Occurrence extends Span {
  readonly form: ReferenceForm;
  readonly verdict: Verdict;
  readonly compilation: Compilation;
}

/** Each `new(…)`, `: this(…)` or `: base(…)` that has this keyword. */
function callsByKeyword(model: Model, keyword: string, within: Span): { word: Span; call: SyntaxNode }[] {
  const { code } = model.view;
  const beforeArguments = code.occurrences(keyword, within).filter((start) => code.text[code.afterWord(start)] === "(");
  return beforeArguments
    .map((start) => ({ word: { start, end: start + keyword.length }, call: nodeOfWord(model.root, start) }))
    .filter(
      ({ call }) => call.kind === "implicit_object_creation_expression" || call.kind === "constructor_initializer",
    );
}

/** Searches a range by word, and parses and binds only the places that have one. */
export function occurrencesIn(model: Model, search: Search, within: Span = model.root): Occurrence[] {
  const occurrences: Occurrence[] = [];
  const add = ({ start, end }: Span, form: ReferenceForm, verdict: Verdict): void => {
    occurrences.push({ start, end, form, verdict, compilation: model.compilation });
  };
  for (const name of search.words.flatMap((word) => identifiersNamed(model, word, within))) {
    if (name.kind !== "ERROR") add(name, "name", search.bindName(model, name));
  }
  for (const keyword of search.keywords ?? []) {
    for (const { word, call } of callsByKeyword(model, keyword, within)) {
      add(word, "keyword", search.bindName(model, call));
    }
  }
  for (const name of documentedNamesIn(model.view, search.words, within)) {
    add(name, "documentation", search.bindDocumentedName(model, name));
  }
  return occurrences;
}

export function meansSymbol({ verdict }: { readonly verdict: Verdict }): boolean {
  return verdict === "declares" || verdict === "refers" || verdict === "likely";
}

/**
 * What all readings together say of a place, and the reading that shows it best. Undefined where it is no reference.
 * A reading that cannot bind the place does not count against one that can: its symbols may never go together.
 */
export function agreeOn<T extends { readonly verdict: Verdict }>(
  answers: Answers<T>,
): { certainty: Certainty; witness: T } | undefined {
  const meansOther = answers.some(({ verdict }) => verdict === "other");
  const bound = answers.filter(meansSymbol);
  const witness = bound.find(({ verdict }) => verdict !== "likely") ?? bound[0];
  if (witness && meansOther) return { certainty: "conditional", witness };
  if (witness) return { certainty: witness.verdict === "likely" ? "likely" : "certain", witness };

  const [first] = answers;
  return first.verdict === "unbound" && !meansOther ? { certainty: "unbound", witness: first } : undefined;
}
