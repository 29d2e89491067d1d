// An attribute of a component that cannot be found may be C#, with uses of a local that no analysis has seen.
import type { Model } from "../../semantics/model.js";
import type { SyntaxNode } from "../../syntax/node.js";
import { type Hazard, hazardAt, type Rewrite } from "./rewrite.js";

interface Local {
  readonly type: string;
  /** Its name, with its type and its value. */
  readonly declaration: SyntaxNode;
}

/** A word that is no member of what stands before it. */
const SIMPLE_NAME = /(?<![.\p{L}\p{N}_])[\p{L}_][\p{L}\p{N}_]*/gu;

/** The locals that such an attribute may name, and that the edits remove, add or give another type. */
export function localsInUnreadMarkup(rewrite: Rewrite): Hazard[] {
  const { file } = rewrite.before;
  const doubts = file.razor?.layout.doubts ?? [];
  const words = new Set(doubts.flatMap(({ start, end }) => file.text.slice(start, end).match(SIMPLE_NAME) ?? []));
  return [...words].flatMap((word) => hazardsFor(rewrite, word));
}

function hazardsFor(rewrite: Rewrite, name: string): Hazard[] {
  const before = localsNamed(rewrite.before, name);
  const after = localsNamed(rewrite.after, name);
  const typesOf = (locals: readonly Local[]): string => locals.map(({ type }) => type).join();
  if (typesOf(before) === typesOf(after)) return [];

  const reason = `${name} may be used by an attribute whose component or tag helper is unknown`;
  const causes = rewrite.edits.filter(({ original }) =>
    before.some(({ declaration }) => original.start < declaration.end && declaration.start < original.end),
  );
  return [{ reason, causes }, ...after.map(({ declaration }) => hazardAt(rewrite, declaration, reason))].filter(
    (hazard) => hazard.causes.length > 0,
  );
}

function localsNamed(model: Model, name: string): Local[] {
  return model.mentionsOf(name, model.root).flatMap((mention) => {
    const local = model.symbolOf(mention);
    if (local?.kind !== "local" || local.declaration !== mention) return [];
    const declaration = mention.parent?.kind === "variable_declarator" ? mention.parent.parent : mention;
    return { type: model.typeOfVariable(local).toString(), declaration: declaration ?? mention };
  });
}
