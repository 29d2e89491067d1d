// A capture: a name that means something else today, and would mean the renamed member afterwards.
import { askAllBranches } from "../../analysis/branches.js";
import { identifiersNamed, mayHaveWord } from "../../analysis/references/words.js";
import type { Report } from "../../engine/transform.js";
import { splitAlias } from "../../semantics/lookup/root-namespace.js";
import type { Model } from "../../semantics/model.js";
import type { Solution } from "../../semantics/solution.js";
import type { NamedSymbol, TypeDefinition } from "../../semantics/symbols.js";
import { dottedName } from "../../semantics/types.js";
import { isExpression } from "../../syntax/expressions.js";
import { escapeName } from "../../syntax/identifiers.js";
import type { SyntaxNode } from "../../syntax/node.js";
import type { SourceFile } from "../../syntax/source-file.js";
import { certainChange, manualChange } from "../reports.js";
import { reportHiddenExtension } from "./extensions.js";
import {
  escapeDotted,
  importingScope,
  isInsideEnum,
  type NewNames,
  qualifierFor,
  replaceName,
  rootedNameOf,
} from "./qualifiers.js";
import type { Target } from "./target.js";

/** Whether a name is looked up among values, as an enum member can be. A call passes over those. */
function isLookedUpAsValue(name: SyntaxNode): boolean {
  const isInitializedMember = name.role === "left" && name.parent?.parent?.kind === "initializer_expression";
  return name.kind === "identifier" && isExpression(name) && name.role !== "function" && !isInitializedMember;
}

/** Whether the renamed member will hide what a simple name means now, or make it ambiguous. */
function isCaptured(model: Model, name: SyntaxNode, target: Target): boolean {
  if (isInsideEnum(model, name, target)) return true;
  const scope = importingScope(model, name, target);
  if (!scope) return false;

  // A namespace's own members and aliases come before its imports.
  const { newName } = target;
  if (model.compilation.namespace(scope.name).find(newName, 0, model.file.path)) return false;
  if (scope.alias(newName) !== scope.parent?.alias(newName)) return false;

  // So does whatever is declared further in.
  const query = { name: newName, arity: 0, mode: "value" } as const;
  return scope.lookup(query).found === model.binder.lookup(query, name.start).found;
}

/** The full name of a type that no other type encloses, with `global::` only where its namespace is hidden. */
function fullNameOf(model: Model, type: TypeDefinition, at: SyntaxNode, targets: NewNames): string | undefined {
  if (type.type.args.length > 0) return undefined;
  const [outermost = ""] = type.namespace.split(".");
  const [found] = model.lookup(outermost, at).symbols;
  const isVisible = outermost !== "" && found?.kind === "namespace" && found.name === outermost;
  const staysVisible = isVisible && !targets.some(({ newName }) => newName === outermost);
  return staysVisible ? escapeDotted(dottedName(type)) : rootedNameOf(model, type);
}

/** A longer name for what a simple name means now. */
export function qualifiedNameOf(
  model: Model,
  symbol: NamedSymbol | undefined,
  name: SyntaxNode,
  targets: NewNames,
): string | undefined {
  const inside = (owner: TypeDefinition | undefined, simpleName: string): string | undefined => {
    const qualifier = owner && qualifierFor(model, owner.type, name, targets);
    return qualifier === undefined ? undefined : `${qualifier}.${simpleName}`;
  };
  if (!symbol) return undefined;
  if (symbol.kind === "namespace") {
    const { alias, name: dotted } = splitAlias(symbol.name);
    return `${alias}::${escapeDotted(dotted)}`;
  }
  if (symbol.kind !== "type") return "owner" in symbol ? inside(symbol.owner, name.text) : undefined;

  const { definition } = symbol.type;
  if (definition?.container) return inside(definition.container, escapeName(definition.name));
  return definition && fullNameOf(model, definition, name, targets);
}

function reportCapture(model: Model, name: SyntaxNode, target: Target, targets: readonly Target[]): Report | undefined {
  if (!isLookedUpAsValue(name) || !isCaptured(model, name, target)) return undefined;
  const symbol = model.symbolOf(name);
  if (targets.some((other) => other.isMember(symbol))) return undefined;

  const qualified = qualifiedNameOf(model, symbol, name, targets);
  const threat = `The renamed ${target.label} would take the place of this ${target.newName}`;
  if (qualified === undefined) return manualChange(name, `${threat}, which cannot be resolved. Qualify it first.`);
  return certainChange(name, `${threat}, so it gets its qualifier.`, replaceName(model, name, qualified));
}

/** The names in a file that are spelled like a new one and need a qualifier, once for each reading in which they do. */
export function reportCaptures(solution: Solution, file: SourceFile, targets: readonly Target[]): Report[] {
  const mentioned = targets.filter(({ newName }) => mayHaveWord(file, [newName]));
  if (mentioned.length === 0) return [];
  const answers = askAllBranches(solution, file, (model) =>
    mentioned.flatMap((target) =>
      identifiersNamed(model, target.newName).flatMap((name) => {
        const report = reportCapture(model, name, target, targets) ?? reportHiddenExtension(model, name, target);
        return report ? { start: name.start, end: name.end, report } : [];
      }),
    ),
  );
  return answers.map(({ report }) => report);
}
