// A using directive that nothing needs is a warning only where the configuration makes it one.
import type { Model } from "../../semantics/model.js";
import { nameWithArity } from "../../semantics/types.js";
import { declarationsOf } from "../../syntax/deferred.js";
import type { SyntaxNode } from "../../syntax/node.js";
import type { Hazard, MadeEdit, Rewrite } from "./rewrite.js";
import { identifiersIn, WORD } from "./words.js";

export const UNNECESSARY_IMPORT = "IDE0005";

const USING_DIRECTIVE = /^[ \t]*(?:global\s+)?using\s+(?:static\s+)?[\w.:@]+\s*(?:=[^;(]*)?;/gm;
const ARITIES = [0, 1, 2, 3, 4];

/** The using directives whose last use the edits remove. */
export function unusedImports(rewrite: Rewrite): Hazard[] {
  if (!rewrite.isEnforced(UNNECESSARY_IMPORT)) return [];
  const { before, after } = rewrite;
  const remainingWords = [...new Set(after.view.masked.replace(USING_DIRECTIVE, "").match(WORD))];
  const removesUse = (edit: MadeEdit, directive: SyntaxNode): boolean =>
    identifiersIn(before.view, edit.original).some(({ name = "" }) => mayBringIn(before, directive, name));

  const hazards: Hazard[] = [];
  for (const directive of directivesIn(before.root)) {
    if (!after.file.text.includes(directive.text)) continue;
    const causes = rewrite.edits.filter((edit) => removesUse(edit, directive));
    if (causes.length === 0 || remainingWords.some((word) => mayBringIn(before, directive, word))) continue;
    hazards.push({ reason: `the build would warn that "${directive.text}" is unnecessary`, causes });
  }
  return hazards;
}

function directivesIn(container: SyntaxNode): SyntaxNode[] {
  return declarationsOf(container).flatMap((node) => {
    if (node.outline?.kind === "namespace") return directivesIn(node);
    return node.outline?.kind === "using" && !node.outline.isGlobal ? [node] : [];
  });
}

function mayBringIn(model: Model, directive: SyntaxNode, word: string): boolean {
  if (directive.outline?.kind !== "using") return false;
  const { alias, isStatic, target } = directive.outline;
  if (alias !== undefined) return word === alias;
  if (isStatic) {
    const imports = model.binder.placeAt(directive.start).namespace.staticImports();
    const type = imports.find(({ via }) => via === directive)?.type.definition;
    return type !== undefined && (type.members(word).length > 0 || type.nested(word) !== undefined);
  }
  const namespace = model.compilation.namespace(target);
  const keys = [`${word}Attribute`, ...ARITIES.map((arity) => nameWithArity(word, arity))];
  if (keys.some((key) => namespace.mayHaveType(key))) return true;
  // A query calls extension methods without naming them.
  return namespace.extensionsNamed(word === "select" ? "Select" : word).length > 0;
}
