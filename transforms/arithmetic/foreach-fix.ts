// Rewrites a counting loop to go over `Enum.GetValues`.
import {
  callAround,
  callParts,
  type Change,
  contains,
  type Context,
  type Model,
  type SyntaxNode,
  withParentheses,
} from "../../src/authoring.js";
import { type Item, itemOf } from "./counter-fix.js";
import type { CountingLoop } from "./counting-loop.js";
import { boundOf } from "./loop-bounds.js";
import { isStepping, type RangeForm, type SteppingForm } from "./loop-forms.js";
import { bareField, calledName, consumerOf } from "./operands.js";
import { declarationsOnlyFor, removeStatement, soleDeclarationOf } from "./removals.js";
import { needsSorting } from "./values.js";

/** LINQ's methods that mean the same on an array or a set as on any sequence. */
const SEQUENCE_METHOD = /^(?:To(?:List|Array|Dictionary|HashSet)|Where|Select|OrderBy\w*)$/;

/** Undefined where the counter outlives the loop, or a type that the new code needs cannot be named. */
export function overValues(context: Context, loop: CountingLoop): Change | undefined {
  const { form } = loop;
  const change = isStepping(form) ? rewriteSteps(context, loop, form) : rewriteRange(context, loop, form);
  if (!change) return undefined;
  const declaredBeside = isStepping(form) && form.kind === "for" ? besideCounter(form) : [];
  const bounds = [...loop.ends, ...declaredBeside.flatMap((declarator) => declarator.fields("value"))];
  return [change, declarationsOnlyFor(context.model, bounds).map((statement) => removeStatement(context, statement))];
}

function rewriteSteps(context: Context, loop: CountingLoop, form: SteppingForm): Change | undefined {
  const { model, edit } = context;
  const { node, head, declaration } = form;
  const item = itemOf(context, loop);
  const header = item && headerOf(context, loop, item, declaration?.field("type")?.text);
  if (!declaration || !header) return undefined;
  if (form.kind === "for") {
    if (!besideCounter(form).every((declarator) => isOnlyBound(model, declarator, form))) return undefined;
    const keyword = edit.replaceRange({ start: node.start, end: node.start + form.kind.length }, "foreach");
    return [keyword, edit.replaceRange({ start: declaration.start, end: head.end }, header), item.edits];
  }

  const start = soleDeclarationOf(form.name);
  const isConfined = loop.variable && model.usesOf(loop.variable).every((use) => contains(node, use.node));
  const frame = form.kind === "do" ? reframeDo(context, form, header) : reframeWhile(context, form, header);
  if (!start || !isConfined || !frame) return undefined;
  return [removeStatement(context, start), frame, item.edits, removeStep(context, loop, form, item)];
}

function reframeWhile({ edit }: Context, { node, head, kind }: SteppingForm, header: string): Change {
  return [
    edit.replaceRange({ start: node.start, end: node.start + kind.length }, "foreach"),
    edit.replaceRange({ start: node.field("condition")?.start ?? head.end, end: head.end }, header),
  ];
}

function reframeDo({ model, edit }: Context, { node, head, update }: SteppingForm, header: string): Change | undefined {
  const body = node.field("body");
  if (!body || setsVariable(model, body, update)) return undefined;
  return [edit.replaceRange(head, `foreach (${header})`), edit.replaceRange({ start: body.end, end: node.end }, "")];
}

/** The compiler knows that a `do` runs at least once, so the code after it may rely on what it assigns. */
function setsVariable(model: Model, body: SyntaxNode, update: SyntaxNode): boolean {
  return [...body.descendants("assignment_expression", "argument")].some((node) => {
    if (node.kind === "argument") return node.has("out") && !node.child("declaration_expression");
    const isElement = node.field("left")?.kind === "element_access_expression";
    if (node === update || isElement || node.parent?.kind === "initializer_expression") return false;
    // `sum += x` needs an assigned variable, but `text += x` also makes a null one not null.
    const type = model.typeOf(node.field("left") ?? node);
    return node.operator === "=" || !type.isValueType || type.isNullable;
  });
}

/** A step in the condition goes with it, and that of an integer in an expression with the counter's other uses. */
function removeStep(context: Context, loop: CountingLoop, form: SteppingForm, item: Item): Change {
  const { update, body, condition } = form;
  if (contains(condition, update)) return [];
  if (contains(body, update)) {
    return loop.integerType ? [] : context.edit.replace(withIdleParentheses(update), item.name);
  }
  return removeStatement(context, update.ancestor("expression_statement") ?? update);
}

/** Those of `(suit++).ToString()`, which a name does not need. */
function withIdleParentheses(update: SyntaxNode): SyntaxNode {
  const whole = withParentheses(update);
  return whole.role === "expression" ? whole : update;
}

/** The other declarators in `for (int i = 0, count = …; …)`. */
function besideCounter({ declaration, name }: SteppingForm): SyntaxNode[] {
  return declaration?.childrenOf("variable_declarator").filter((declarator) => declarator !== name.parent) ?? [];
}

function isOnlyBound(model: Model, declarator: SyntaxNode, { head }: SteppingForm): boolean {
  const local = model.symbolOf(declarator.field("name") ?? declarator);
  if (local?.kind !== "local" || boundOf(model, declarator.field("value")) === undefined) return false;
  return model.usesOf(local).every(({ node }) => contains(head, node));
}

function rewriteRange(context: Context, loop: CountingLoop, form: RangeForm): Change | undefined {
  const { model, edit } = context;
  const { node, range, name } = form;
  if (model.isInExpressionTree(range) !== false) return undefined;
  if (form.kind === "cast") return replaceSequence(context, loop, node);
  const item = itemOf(context, loop);
  if (!item || !name) return undefined;
  if (form.kind === "foreach") {
    const type = node.field("type");
    const header = headerOf(context, loop, item, type?.text);
    const end = node.field("right")?.end ?? range.end;
    return type && header ? [edit.replaceRange({ start: type.start, end }, header), item.edits] : undefined;
  }

  if (form.kind === "lambda") {
    const call = callAround(range);
    if (!call || calledName(call) !== "Select" || name.parent?.field("type")) return undefined;
    if (callParts(call)?.typeArguments.length) return undefined;
    if (bareField(node, "body") === loop.casts[0]) return replaceSequence(context, loop, call);
  }
  const values = sequenceOf(context, loop);
  return values === undefined
    ? undefined
    : [edit.replace(range, values), edit.replaceRange(name, item.name), item.edits];
}

/** For an expression that gives just the enum's values. Where its type may matter, it stays a plain sequence. */
function replaceSequence(context: Context, loop: CountingLoop, sequence: SyntaxNode): Change | undefined {
  const values = sequenceOf(context, loop);
  if (values === undefined) return undefined;
  const consumer = consumerOf(sequence);
  const takesAnySequence = /^(?:foreach_statement|return_statement|arrow_expression_clause)$/.test(
    consumer?.kind ?? "",
  );
  const isQueried = consumer?.kind === "member_access_expression" && SEQUENCE_METHOD.test(consumer.name ?? "");
  const keepsType =
    values.includes(".Cast<") || (takesAnySequence && !sequence.ancestor("lambda_expression")) || isQueried;
  return context.edit.replace(sequence, keepsType ? values : `${values}.AsEnumerable()`);
}

/** `Suit suit in Enum.GetValues(typeof(Suit))`. `declaredType` is what the counter has. */
function headerOf(
  context: Context,
  loop: CountingLoop,
  { name }: Item,
  declaredType: string | undefined,
): string | undefined {
  const isEnumWritten = !loop.integerType && declaredType !== "var";
  const typeName = isEnumWritten ? declaredType : nameOfItemType(context, loop);
  const values = typeName && valuesOf(context, loop, typeName);
  if (!values) return undefined;
  // Over the untyped array of `GetValues(Type)`, a `var` would be an `object`.
  const keepsVar = declaredType === "var" && hasGenericGetValues(context.model);
  return `${keepsVar ? "var" : typeName} ${name} in ${values}`;
}

function nameOfItemType({ edit }: Context, { itemType, casts, form }: CountingLoop): string | undefined {
  return edit.nameOfType(itemType, form.node) ?? casts[0]?.field("type")?.text;
}

function hasGenericGetValues(model: Model): boolean {
  const overloads = model.findType("System.Enum").definition?.members("GetValues") ?? [];
  return overloads.some((method) => method.parameters.length === 0 && model.isAvailable(method));
}

/** The enum's values as a sequence of its own type, for LINQ. */
function sequenceOf(context: Context, loop: CountingLoop): string | undefined {
  const typeName = nameOfItemType(context, loop);
  return typeName && valuesOf(context, loop, typeName);
}

/** An expression for the enum's values, each once and from lowest to highest. */
function valuesOf(context: Context, loop: CountingLoop, typeName: string): string | undefined {
  const { model, edit } = context;
  const qualifier = edit.qualifierFor(model.findType("System.Enum"), loop.form.node);
  if (!qualifier) return undefined;
  const isGeneric = hasGenericGetValues(model);
  const call = isGeneric ? `${qualifier}.GetValues<${typeName}>()` : `${qualifier}.GetValues(typeof(${typeName}))`;
  const typedArray = isGeneric ? call : `(${typeName}[])${call}`;
  if (needsSorting(loop.type)) {
    const sortedSet = nameOfSortedSet(context, loop);
    return sortedSet && `new ${sortedSet}(${typedArray})`;
  }
  if (!isGeneric && !isStepping(loop.form) && loop.form.kind !== "foreach") return `${call}.Cast<${typeName}>()`;
  // .NET Core 3 declares an array's items nullable, and unboxing one draws a warning.
  return model.project.frameworks.some((moniker) => moniker.startsWith("netcoreapp3")) ? typedArray : call;
}

function nameOfSortedSet({ model, edit }: Context, { form, itemType }: CountingLoop): string | undefined {
  const set = model.findType("System.Collections.Generic.SortedSet`1");
  if (!set.definition || !model.isAvailable(set.definition)) return undefined;
  return edit.nameOfType(set.withArgs([itemType]), form.node);
}
