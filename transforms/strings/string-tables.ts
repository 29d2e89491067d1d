// The texts that a list, set or dictionary starts with, whatever else may happen to it.
import { argumentsOf, callParts, type Model, type SyntaxNode, withoutParentheses } from "../../src/authoring.js";
import { fixedValueOf } from "../fixed-values.js";
import { textAt } from "./operands.js";
import { elementsOf, initializedElementsOf } from "./string-lists.js";
import { splitterOf } from "./string-methods.js";
import { ruleNamedBy, type TextRule } from "./text-rules.js";

export interface StringTable {
  /** The constants among its elements, or among a dictionary's keys. */
  readonly texts: readonly string[];
  /** Whether every element is such a constant. */
  readonly isComplete: boolean;
  /** That of its own comparer. */
  readonly rule?: TextRule | undefined;
}

/** Members that give the same elements in another collection. */
const COPYING_METHOD = /^(?:To(?:Frozen|Immutable)?(?:Array|List|Set|HashSet|Dictionary)|AsReadOnly|AsSpan)$/;

/** Looks through locals, read-only fields and properties, and copies such as `ToHashSet()`. */
export function tableAt(model: Model, expression: SyntaxNode, seen = new Set<SyntaxNode>()): StringTable | undefined {
  // Fields may be defined in a circle.
  if (seen.has(expression)) return undefined;
  seen.add(expression);
  const node = withoutParentheses(expression);
  if (node.kind === "invocation_expression") return tableMadeByCall(model, node, seen);
  if (node.kind.endsWith("object_creation_expression")) return tableMadeByNew(model, node, seen);
  const elements = elementsOf(node);
  if (elements) return tableOf(model, elements);

  const fixed = fixedValueOf(model, node);
  if (fixed) return tableAt(fixed.model, fixed.expression, seen);
  const dictionary = node.name === "Keys" ? node.field("expression") : undefined;
  return dictionary && tableAt(model, dictionary, seen);
}

function tableMadeByCall(model: Model, call: SyntaxNode, seen: Set<SyntaxNode>): StringTable | undefined {
  const parts = callParts(call);
  if (!parts?.receiver) return undefined;
  const { name, receiver, values } = parts;
  if (name === "Split") {
    const whole = textAt(model, withoutParentheses(receiver))?.text;
    const split = whole ? splitterOf(model, call) : undefined;
    return whole && split ? { texts: split(whole), isComplete: true } : undefined;
  }
  if (COPYING_METHOD.test(name)) return withComparer(model, tableAt(model, receiver, seen), values);

  const isFactory = name === "Create" && /^(?:Immutable|Frozen)/.test(receiver.name ?? "");
  if (!isFactory) return undefined;
  const comparers = values.filter((value) => ruleNamedBy(model, value));
  const elements = values.filter((value) => !comparers.includes(value));
  return withComparer(model, tableOf(model, elements), comparers);
}

function tableMadeByNew(model: Model, creation: SyntaxNode, seen: Set<SyntaxNode>): StringTable | undefined {
  const values = argumentsOf(creation).flatMap((argument) => argument.field("value") ?? []);
  const elements = initializedElementsOf(creation);
  if (elements) return withComparer(model, tableOf(model, elements), values);
  const [source, ...options] = values;
  return source && withComparer(model, tableAt(model, source, seen), options);
}

/** Undefined where an argument may be a comparer whose rule is unknown. */
function withComparer(
  model: Model,
  table: StringTable | undefined,
  options: readonly SyntaxNode[],
): StringTable | undefined {
  const [comparer, ...others] = options.filter((option) => !model.typeOf(option).is("System.Int32"));
  if (!table || !comparer) return table;
  const rule = others.length === 0 ? ruleNamedBy(model, comparer) : undefined;
  return rule && { ...table, rule };
}

function tableOf(model: Model, elements: readonly SyntaxNode[]): StringTable {
  const texts = elements.flatMap((element) => textAt(model, withoutParentheses(element))?.text ?? []);
  return { texts, isComplete: texts.length === elements.length };
}
