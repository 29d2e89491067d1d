import { obtain } from "../../collections.js";
import { restrictionOn } from "../../semantics/questions/restrictions.js";
import type { Member, NamedSymbol, TypeDefinition } from "../../semantics/symbols.js";
import type { Hazard, MadeEdit, Rewrite } from "./rewrite.js";
import { identifiersIn } from "./words.js";

/** The obsolete or experimental names that edits write, other than those that their fixes only move. */
export function restrictedNames(rewrite: Rewrite): Hazard[] {
  // One fix may have thousands of edits.
  const wordsByText = new Map<string, ReadonlySet<string>>();
  return rewrite.edits.flatMap((edit) => {
    const text = edit.replacedByFix;
    const replacedWords = obtain(wordsByText, text, () => new Set(text.match(/[\p{L}\p{N}_]+/gu)));
    return restrictedNameIn(rewrite, edit, replacedWords) ?? [];
  });
}

function restrictedNameIn(
  { before, after }: Rewrite,
  edit: MadeEdit,
  replacedWords: ReadonlySet<string>,
): Hazard | undefined {
  // Code that brings its own pragma or attribute has seen to the warning.
  const written = after.file.text.slice(edit.edited.start, edit.edited.end);
  if (/#pragma|\bObsolete\b/.test(written)) return undefined;

  for (const identifier of identifiersIn(after.view, edit.edited)) {
    if (replacedWords.has(identifier.name ?? "")) continue;
    const symbol = typeOrMember(after.symbolOf(identifier));
    const restriction = symbol && restrictionOn(before.binder, symbol, edit.original.start);
    if (restriction) return { reason: `${identifier.text} is marked [${restriction.attribute}]`, causes: [edit] };
  }
  return undefined;
}

function typeOrMember(symbol: NamedSymbol | undefined): TypeDefinition | Member | undefined {
  if (symbol?.kind === "type") return symbol.type.definition;
  return symbol && "owner" in symbol ? symbol : undefined;
}
