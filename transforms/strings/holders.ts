// The variables and read-only members that keep a text, so that what happens to them happens to it.
import {
  accessOf,
  callAround,
  callParts,
  type Member,
  type Model,
  parametersOf,
  type SyntaxNode,
  type Variable,
  withoutParentheses,
  withParentheses,
} from "../../src/authoring.js";
import { initialValueOf, isReadOnly, withQualifier } from "../fixed-values.js";
import { usesOfVariable } from "./visible-uses.js";

export interface Holder {
  readonly name: string;
  /** Its reads. For a field or property, those in this file. */
  readonly reads: readonly SyntaxNode[];
  /** Set for a local that gets the text where it is declared. */
  readonly declarator?: SyntaxNode | undefined;
}

/** Methods of a sequence whose lambda gets each element. */
const ELEMENT_VISITORS = new Set(
  "Any All Exists TrueForAll Where Count First FirstOrDefault Single SingleOrDefault Find FindIndex Select".split(" "),
);

/** The local, field or property whose only value is this expression. */
export function holderOf(model: Model, expression: SyntaxNode): Holder | undefined {
  const value = withParentheses(expression);
  const target = targetOf(value);
  const symbol = target && model.symbolOf(target);
  if (!target || !symbol) return undefined;
  if (symbol.kind === "local") return localHolder(model, symbol, target);
  if (symbol.kind === "rangeVariable") return rangeHolder(model, symbol);
  if (symbol.kind === "field" || symbol.kind === "property") return memberHolder(model, symbol, target, value);
  return undefined;
}

/** The `foreach` variable or lambda parameter that gets each element of a sequence. */
export function elementHolderOf(model: Model, sequence: SyntaxNode): Holder | undefined {
  const { parent, role } = withParentheses(sequence);
  const isLoop = parent?.kind === "foreach_statement" && role === "right";
  const declared = isLoop ? parent.field("left") : elementParameterOf(sequence);
  const variable = declared && model.symbolOf(declared);
  if (variable?.kind !== "local" && variable?.kind !== "parameter") return undefined;
  const reads = usesOfVariable(model, variable);
  return reads?.every(isRead) ? { name: variable.name, reads } : undefined;
}

/** The sequence whose elements a `foreach` variable or a lambda's parameter stands for. */
export function sequenceBehind(model: Model, element: SyntaxNode): SyntaxNode | undefined {
  const variable = element.kind === "identifier" ? model.symbolOf(element) : undefined;
  if (variable?.kind !== "local" && variable?.kind !== "parameter") return undefined;
  const { parent, role } = variable.declaration;
  if (parent?.kind === "foreach_statement") return role === "left" ? parent.field("right") : undefined;

  const lambda = parent?.kind === "parameter" ? parent.parent?.parent : parent;
  const call = lambda?.kind === "lambda_expression" ? callAround(lambda) : undefined;
  const parts = call && callParts(call);
  if (!parts || !ELEMENT_VISITORS.has(parts.name)) return undefined;
  // `Array.Exists(list, …)` takes the sequence as an argument.
  return parts.values.length === 2 ? parts.values[0] : parts.receiver;
}

/** The call of `Select` whose elements are the values of this expression. */
export function selectionOf(body: SyntaxNode): SyntaxNode | undefined {
  const { parent, role } = withParentheses(body);
  const call = parent?.kind === "lambda_expression" && role === "body" ? callAround(parent) : undefined;
  return call && callParts(call)?.name === "Select" ? call : undefined;
}

/** The lambda that a call such as `sequence.Any(…)` runs on each element. */
export function elementLambdaOf(sequence: SyntaxNode): SyntaxNode | undefined {
  const call = callAround(sequence);
  const parts = call && callParts(call);
  if (!parts?.receiver || withoutParentheses(parts.receiver) !== sequence) return undefined;
  const [lambda] = parts.values;
  return ELEMENT_VISITORS.has(parts.name) && lambda?.kind === "lambda_expression" ? lambda : undefined;
}

function elementParameterOf(sequence: SyntaxNode): SyntaxNode | undefined {
  const lambda = elementLambdaOf(sequence);
  const parameter = lambda && parametersOf(lambda)[0];
  return parameter?.field("name") ?? parameter;
}

/** The name that is declared with, or assigned, a value. */
function targetOf({ parent, role }: SyntaxNode): SyntaxNode | undefined {
  switch (parent?.kind) {
    case "variable_declarator":
    case "property_declaration":
      return role === "value" ? parent.field("name") : undefined;
    case "let_clause":
      return parent.children[0];
    case "assignment_expression":
      return role === "right" && parent.operator === "=" ? parent.field("left") : undefined;
    case "arrow_expression_clause":
    case "return_statement":
      return parent.ancestor("property_declaration")?.field("name");
    default:
      return undefined;
  }
}

function localHolder(model: Model, local: Variable, target: SyntaxNode): Holder | undefined {
  const declarator = local.declaration.parent;
  const isInitializer = target === local.declaration;
  if (declarator?.kind !== "variable_declarator" || (!isInitializer && declarator.field("value"))) return undefined;
  const reads = usesOfVariable(model, local)?.filter((use) => use !== target);
  if (!reads?.every(isRead)) return undefined;
  return { name: local.name, reads, declarator: isInitializer ? declarator : undefined };
}

/** The variable of a `let`, which nothing can assign. */
function rangeHolder(model: Model, variable: Variable): Holder | undefined {
  const reads = usesOfVariable(model, variable);
  return reads && { name: variable.name, reads };
}

function memberHolder(model: Model, member: Member, target: SyntaxNode, value: SyntaxNode): Holder | undefined {
  const { declaration, name, owner } = member;
  // The constructor of another part could set it too.
  if (!declaration || !isReadOnly(member) || owner?.declarations.length !== 1) return undefined;
  if ((initialValueOf(declaration) ?? value) !== value) return undefined;

  const meansMember = (mention: SyntaxNode): boolean => {
    const symbol = mention.kind === "ERROR" ? undefined : model.symbolOf(mention);
    return symbol !== undefined && "declaration" in symbol && symbol.declaration === declaration;
  };
  const uses = model.mentionsOf(name).filter(meansMember).map(withQualifier);
  const reads = uses.filter((use) => use !== target && use !== declaration.field("name"));
  return reads.every(isRead) ? { name, reads } : undefined;
}

function isRead(use: SyntaxNode): boolean {
  return use.kind !== "ERROR" && accessOf(use) === "read";
}
