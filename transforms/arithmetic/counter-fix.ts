// Turns a loop's integer counter into a variable of the enum.
import { type Change, type Context, escapeName, type Model, type SyntaxNode } from "../../src/authoring.js";
import { type CountingLoop, countingLoop, formsAround } from "./counting-loop.js";
import { consumerOf } from "./operands.js";
import { removeStatement, soleDeclarationOf } from "./removals.js";

/** The variable of the new loop. */
export interface Item {
  readonly name: string;
  /** What makes the body use it. */
  readonly edits: Change;
}

/** Names that tell of a number, and would mislead on a member. */
const COUNTER_NAME = /^(?:[a-z]{1,2}|idx|index|num|number)$/;

/** The uses of an integer counter that are no casts to the enum. */
export function numberUsesOf({ uses, casts, integerType }: CountingLoop): SyntaxNode[] {
  if (!integerType) return [];
  return uses
    .map(({ node }) => node)
    .filter((node) => !casts.some((cast) => cast === node || cast === consumerOf(node)));
}

/** Undefined where the counter's own name matters, as in `new { i }`. */
export function itemOf(context: Context, loop: CountingLoop): Item | undefined {
  const { model, edit } = context;
  const { variable, integerType, casts } = loop;
  if (!variable) return undefined;
  if (!integerType) return { name: variable.declaration.text, edits: [] };
  const numbers = numberUsesOf(loop);
  if (numbers.some((use) => lendsItsName(model, use))) return undefined;

  const copy = copyAtStartOf(model, loop);
  const name = copy?.name.text ?? freeNameFor(model, loop) ?? variable.declaration.text;
  const edits = [
    copy ? removeStatement(context, copy.statement) : [],
    casts.slice(copy ? 1 : 0).map((cast) => edit.replace(cast, name)),
    numbers.map((use) => edit.replace(use, `(${integerType.keyword})${name}`)),
  ];
  return { name, edits };
}

function lendsItsName(model: Model, use: SyntaxNode): boolean {
  const { parent } = use;
  if (parent?.kind === "anonymous_object_creation_expression") return true;
  if (parent?.kind !== "argument") return false;
  const call = parent.parent?.parent;
  return (
    (parent.parent?.kind === "tuple_expression" && !parent.field("name")) ||
    (call !== undefined && model.isNameof(call))
  );
}

/** The `var tier = (Tier)i;` with which a body starts, whose variable can be the loop's own. */
function copyAtStartOf(
  model: Model,
  { form, casts, type }: CountingLoop,
): { name: SyntaxNode; statement: SyntaxNode } | undefined {
  const declarator = casts[0] && consumerOf(casts[0]);
  const name = declarator?.kind === "variable_declarator" ? declarator.field("name") : undefined;
  const statement = name && soleDeclarationOf(name);
  const body = form.node.field("body");
  if (!name || !statement || form.kind === "lambda" || body?.children[0] !== statement) return undefined;
  const local = model.symbolOf(name);
  if (local?.kind !== "local" || model.typeOfVariable(local).enum !== type) return undefined;
  const uses = model.usesOf(local);
  return uses.length > 0 && uses.every(({ access }) => access === "read") ? { name, statement } : undefined;
}

/** The enum's name in camel case, unless the code around the loop has that word, or a loop around it may get it. */
function freeNameFor(model: Model, { form, type, itemType, variable }: CountingLoop): string | undefined {
  const name = type.name.replace(/^\p{Lu}+(?!\p{Ll})|^\p{Lu}/u, (start) => start.toLowerCase());
  if (!COUNTER_NAME.test(variable?.name ?? "") || escapeName(name) !== name || name === "value") return undefined;
  if (formsAround(form.node).some((outer) => countingLoop(model, outer, itemType)?.integerType)) return undefined;
  let member = form.node;
  while (member.parent && member.parent.kind !== "declaration_list") member = member.parent;
  // The statements that render a Razor file stand among its members, but share one scope.
  const scope = member.kind.endsWith("_statement") || member.kind === "block" ? model.root : member;
  return model.mentionsOf(name, scope).length === 0 ? name : undefined;
}
