// String variables that are private to one file, and that nothing can reach unseen.
import {
  contains,
  findReferences,
  isExpression,
  type Member,
  type Model,
  pathOf,
  type SyntaxNode,
  withoutParentheses,
} from "../../../src/authoring.js";
import { isPrivateToOnePart, usesOfMember, usesOfVariable } from "../visible-uses.js";
import { isComputed, needsText, valueAssignedTo, valuePassedFor } from "./literal-uses.js";

/** A private field, a local, or a parameter of a private method or local function. */
export interface Slot {
  /** Its `variable_declarator` or `parameter`. */
  readonly declaration: SyntaxNode;
  /** Every expression that names it, and for a parameter the calls of its method. */
  readonly uses: readonly SyntaxNode[];
  /** Whether code might read it before it is first set. */
  readonly mayStartNull: boolean;
}

const BY_REFERENCE_OR_THIS = ["ref", "out", "in", "this"];

/**
 * Undefined where the declaration is of anything else, where some use could be out of sight, or where it is plainly
 * used as text.
 */
export function slotDeclaredBy(model: Model, anyDeclaration: SyntaxNode): Slot | undefined {
  const written = anyDeclaration.field("name");
  if (!written || pathOf(written) !== pathOf(model.root) || !model.compiles(written)) return undefined;
  // The flow of values may have found the declaration under other `#if` symbols.
  const name = model.root.nodeAt(written.start);
  const declaration = name.parent;
  const typeSyntax = declaration && typeSyntaxOf(declaration);
  // In `string a, b;` the other variable would change its type too.
  if (!typeSyntax || typeSyntax.parent!.childrenOf("variable_declarator").length > 1) return undefined;

  const symbol = model.symbolOf(name);
  if (symbol?.kind === "field") return fieldSlot(model, symbol, declaration);
  if (symbol?.kind !== "local" && symbol?.kind !== "parameter") return undefined;
  const uses = model.typeOfVariable(symbol).is("System.String") ? usesOfVariable(model, symbol) : undefined;
  if (!uses || uses.some(needsText)) return undefined;
  const calls = declaration.kind === "parameter" ? callsFor(model, declaration) : [];
  const statement = declaration.parent?.parent;
  const isPlainLocal = statement?.kind === "local_declaration_statement" && !statement.has("const");
  if (!calls || (symbol.kind === "local" && !isPlainLocal)) return undefined;
  return { declaration, uses: [...uses, ...calls], mayStartNull: false };
}

/** The type that is written for a `variable_declarator`, a `parameter` or a property. */
export function typeSyntaxOf(declaration: SyntaxNode): SyntaxNode | undefined {
  const holder = declaration.kind === "variable_declarator" ? declaration.parent : declaration;
  return holder?.field("type");
}

/** The `variable_declarator` or `parameter` of what an expression names, if that could be a slot. */
export function declarationNamedBy(model: Model, expression: SyntaxNode): SyntaxNode | undefined {
  if (expression.kind !== "identifier" && expression.kind !== "member_access_expression") return undefined;
  if (expression.kind === "member_access_expression" && !hasFieldInSight(model, expression)) return undefined;
  const symbol = model.symbolOf(expression);
  if (symbol?.kind === "local" || symbol?.kind === "parameter") return symbol.declaration.parent;
  return symbol?.kind === "field" && isPrivateToOnePart(symbol) ? symbol.declaration : undefined;
}

/** Only the types around `a.name` can have a private field of that name. Asking them spares binding `a`. */
function hasFieldInSight(model: Model, access: SyntaxNode): boolean {
  for (let type = model.typeAround(access); type; type = type.container) {
    if (type.members(access.name ?? "").some(({ kind }) => kind === "field")) return true;
  }
  return false;
}

/** The calls of a parameter's method. Undefined for all but a local function, or a private method with no overloads. */
function callsFor(model: Model, parameter: SyntaxNode): SyntaxNode[] | undefined {
  if (parameter.child("attribute_list") || BY_REFERENCE_OR_THIS.some((word) => parameter.has(word))) return undefined;
  const declaration = parameter.parent?.parent;
  const isLocal = declaration?.kind === "local_function_statement";
  if (!isLocal && declaration?.kind !== "method_declaration") return undefined;
  const method = model.symbolOf(declaration.field("name")!);
  if (method?.kind !== "method" || !declaration.field("body") || declaration.child("attribute_list")) return undefined;
  if (!isLocal && (!isPrivateToOnePart(method) || method.owner!.members(method.name).length > 1)) return undefined;

  const scope = isLocal ? (declaration.ancestor("block", "switch_body") ?? model.root) : method.owner?.declarations[0];
  const uses = scope && contains(scope, declaration) ? usesOfMember(model, method, scope) : undefined;
  return uses?.every(isCalled) ? uses : undefined;
}

/**
 * False where a variable is certainly given more than literals, itself or through those that it gets its values from.
 * It only looks at their uses, and so costs far less than following the values.
 */
export function mayHoldOnlyLiterals(model: Model, declaration: SyntaxNode): boolean {
  const reached = new Set([declaration]);
  for (const each of reached) {
    const slot = isComputed(each.field("value")) ? undefined : slotDeclaredBy(model, each);
    if (!slot) return false;
    for (const value of valuesGivenTo(slot)) {
      if (isComputed(value)) return false;
      if (value.kind !== "identifier" && value.kind !== "member_access_expression") continue;
      const source = declarationNamedBy(model, value);
      if (!source) return false;
      reached.add(source);
    }
  }
  return true;
}

function valuesGivenTo({ declaration, uses }: Slot): SyntaxNode[] {
  const given = uses.map((use) => (isCalled(use) ? valuePassedFor(declaration, use) : valueAssignedTo(use)));
  return [declaration.field("value"), ...given].flatMap((value) => (value ? withoutParentheses(value) : []));
}

function isCalled(use: SyntaxNode): boolean {
  return use.role === "function" || (use.role === "name" && use.parent?.role === "function");
}

/** Whether a `cref` spells out the signature that a parameter is in. It would no longer resolve, which is a warning. */
export function isInSpelledSignature(model: Model, { declaration }: Slot): boolean {
  const name = declaration.kind === "parameter" ? declaration.parent?.parent?.field("name") : undefined;
  const method = name && model.symbolOf(name);
  if (method?.kind !== "method") return false;
  return findReferences(model, method).some(
    ({ form, end, model: { root } }) => form === "documentation" && /[({]/.test(root.text.charAt(end - root.start)),
  );
}

function fieldSlot(model: Model, field: Member, declaration: SyntaxNode): Slot | undefined {
  const { owner, isStatic } = field;
  const type = owner?.declarations[0];
  const member = declaration.parent?.parent;
  if (!type || !member || !isPrivateToOnePart(field)) return undefined;
  if (!field.type.is("System.String") || member.has("const")) return undefined;
  // An attribute may have a serializer store the field, or skip its initializer.
  if (member.child("attribute_list") || (!isStatic && type.child("attribute_list"))) return undefined;
  const uses = usesOfMember(model, field, type);
  const isNamed = (use: SyntaxNode): boolean => use.parent?.parent?.parent?.field("function")?.text === "nameof";
  if (!uses?.every(isExpression) || uses.some(isNamed) || uses.some(needsText)) return undefined;
  if (!declaration.field("value")) return { declaration, uses, mayStartNull: true };

  // An earlier static initializer can call code that reads the field.
  const earlier = (member.parent?.children ?? []).filter(({ start }) => start < member.start);
  return { declaration, uses, mayStartNull: isStatic && earlier.some((each) => runsStaticCode(model, each)) };
}

function runsStaticCode(model: Model, member: SyntaxNode): boolean {
  return member.has("static") && initializersOf(member).some((value) => model.constantOf(value) === undefined);
}

function initializersOf(member: SyntaxNode): SyntaxNode[] {
  const declarators = member.child("variable_declaration")?.children ?? [];
  const holders = member.kind === "property_declaration" ? [member] : declarators;
  return holders.flatMap((holder) => holder.fields("value")).filter(({ kind }) => kind !== "arrow_expression_clause");
}
