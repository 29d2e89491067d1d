// String variables whose every use lies in one file, where it can be seen.
import {
  attributesNamed,
  contains,
  isExpression,
  type Member,
  type Model,
  type NamedSymbol,
  parametersOf,
  type Span,
  type SyntaxNode,
  type TypeDefinition,
  type Variable,
} from "../../src/authoring.js";

/** A private field, a local, or a parameter of a private method or local function. */
export interface Slot {
  /** Its `variable_declarator` or `parameter`. */
  readonly declaration: SyntaxNode;
  readonly typeSyntax: SyntaxNode;
  /** Every expression that names it. */
  readonly uses: readonly SyntaxNode[];
  /** Its initializer or default value, and the arguments given for it. */
  readonly given: readonly SyntaxNode[];
  /** Whether code might read it before it is first set. */
  readonly mayStartNull: boolean;
}

/** Undefined where the declaration is of anything else, or where some use could be out of sight. */
export function slotDeclaredBy(model: Model, declaration: SyntaxNode): Slot | undefined {
  const isParameter = declaration.kind === "parameter";
  const holder = isParameter ? declaration : declaration.parent;
  const [name, typeSyntax] = [declaration.field("name"), holder?.field("type")];
  if (!name || !typeSyntax || !holder || holder.childrenOf("variable_declarator").length > 1) return undefined;
  const symbol = model.symbolOf(name);
  const own = { declaration, typeSyntax, given: declaration.fields("value"), mayStartNull: false };
  if (symbol?.kind === "field") return fieldSlot(model, symbol, own);
  if ((symbol?.kind !== "local" && symbol?.kind !== "parameter") || !model.typeOfVariable(symbol).is("System.String"))
    return undefined;
  const uses = usesOfVariable(model, symbol);
  if (!isParameter)
    return uses &&
      holder.parent?.kind === "local_declaration_statement" &&
      !holder.parent.has("const") &&
      typeSyntax.kind !== "ref_type"
      ? { ...own, uses }
      : undefined;
  const passed = uses && argumentsFor(model, declaration);
  return passed && { ...own, uses, given: [...own.given, ...passed] };
}

/** The `variable_declarator` or `parameter` of what an expression names, if that is in this file. */
export function declarationNamedBy(model: Model, expression: SyntaxNode): SyntaxNode | undefined {
  const symbol =
    expression.kind === "identifier" || expression.kind === "member_access_expression"
      ? model.symbolOf(expression)
      : undefined;
  if (symbol?.kind === "local" || symbol?.kind === "parameter") return symbol.declaration.parent;
  return symbol?.kind === "field" && symbol.access === "private" && isInOnePart(symbol.owner)
    ? symbol.declaration
    : undefined;
}

/** The `parameter` that an argument goes to, if that is a private method's or a local function's. */
export function parameterGiven(model: Model, call: SyntaxNode, value: SyntaxNode): SyntaxNode | undefined {
  const bound = model.callOf(call);
  const name = bound?.arguments.find((argument) => argument.value === value)?.parameter.name;
  const method = bound?.method;
  const isHere = method && (!method.owner || (method.access === "private" && isInOnePart(method.owner)));
  return isHere && method.declaration
    ? parametersOf(method.declaration).find((parameter) => parameter.name === name)
    : undefined;
}

/** A generator or markup can add a part to any partial type. */
const isInOnePart = (type: TypeDefinition | undefined): type is TypeDefinition =>
  type?.declarations.length === 1 && !type.declarations[0]?.has("partial");

/** Whether a name stands in an `#if` branch that this model does not see. */
export function isInOtherBranch(model: Model, name: string, within: Span): boolean {
  const seen = new Set(model.mentionsOf(name, within).map(({ start }) => start));
  return model
    .withOtherBranches()
    .slice(1)
    .some((other) => other.mentionsOf(name, within).some(({ start }) => !seen.has(start)));
}

export function usesOfVariable(model: Model, variable: Variable): SyntaxNode[] | undefined {
  return isInOtherBranch(model, variable.name, variable.scope)
    ? undefined
    : model.usesOf(variable).map(({ node }) => node);
}

/** Undefined where a mention cannot be resolved, or reflection may look the member up by its name. */
function usesOfMember(model: Model, member: Member, scope: SyntaxNode): SyntaxNode[] | undefined {
  if (scope.text.includes(`"${member.name}"`) || isInOtherBranch(model, member.name, scope)) return undefined;
  const uses: SyntaxNode[] = [];
  for (const mention of model.mentionsOf(member.name, scope)) {
    if (mention.parent === member.declaration && mention.role === "name") continue;
    if (mention.role === "name" && mention.parent?.kind === "argument") continue;
    const symbol: NamedSymbol | undefined = mention.kind === "ERROR" ? undefined : model.symbolOf(mention);
    if (!symbol) return undefined;
    const isAccessed = mention.role === "name" && mention.parent?.kind === "member_access_expression";
    if (!("declaration" in symbol) || symbol.declaration !== member.declaration) continue;
    // Each instance of a generic type has an enum of its own.
    const isOnOther = isAccessed
      ? mention.parent?.field("expression")?.kind !== "this"
      : mention.parent?.parent?.kind === "initializer_expression";
    if (isOnOther && member.owner?.type.args.length) return undefined;
    uses.push((isAccessed && mention.parent) || mention);
  }
  return uses;
}

function fieldSlot(model: Model, field: Member, own: Omit<Slot, "uses">): Slot | undefined {
  const { owner, isStatic } = field;
  const [type, statement] = [owner?.declarations[0], own.declaration.parent?.parent];
  if (
    !type ||
    !statement ||
    !isInOnePart(owner) ||
    field.access !== "private" ||
    !field.type.is("System.String") ||
    statement.has("const")
  )
    return undefined;
  // A serializer sees the field's type, and a struct's default value skips its initializer.
  if (
    statement.child("attribute_list") ||
    attributesNamed(type, "Serializable").length > 0 ||
    (owner.kind !== "class" && !isStatic)
  )
    return undefined;
  const uses = usesOfMember(model, field, type);
  if (!uses?.every(isExpression)) return undefined;
  const members = statement.parent?.children ?? [];
  if (own.given.length === 0)
    return isSetByConstructors(members, isStatic, uses) && !type.child("parameter_list")
      ? { ...own, uses, mayStartNull: true }
      : undefined;
  const runsCode = (member: SyntaxNode): boolean =>
    member.start < statement.start &&
    member.has("static") &&
    initializersOf(member).some((value) => model.constantOf(value) === undefined);
  return { ...own, uses, mayStartNull: isStatic && members.some(runsCode) };
}

function initializersOf(member: SyntaxNode): SyntaxNode[] {
  const holders =
    member.kind === "property_declaration" ? [member] : (member.child("variable_declaration")?.children ?? []);
  return holders.flatMap((holder) => holder.fields("value")).filter(({ kind }) => kind !== "arrow_expression_clause");
}

function isSetByConstructors(members: readonly SyntaxNode[], isStatic: boolean, uses: readonly SyntaxNode[]): boolean {
  const constructors = members.filter(
    (member) => member.kind === "constructor_declaration" && member.has("static") === isStatic,
  );
  const isSetIn = (body: SyntaxNode | undefined): boolean =>
    uses.some(
      ({ role, parent }) =>
        role === "left" &&
        parent?.kind === "assignment_expression" &&
        [parent.parent, parent.parent?.parent].includes(body),
    );
  return (
    constructors.length > 0 &&
    constructors.every((each) => each.child("constructor_initializer")?.has("this") || isSetIn(each.field("body")))
  );
}

function argumentsFor(model: Model, parameter: SyntaxNode): SyntaxNode[] | undefined {
  const declaration = parameter.parent?.parent;
  const isLocal = declaration?.kind === "local_function_statement";
  const name = isLocal || declaration?.kind === "method_declaration" ? declaration.field("name") : undefined;
  const method = name && model.symbolOf(name);
  if (
    !declaration ||
    method?.kind !== "method" ||
    !declaration.field("body") ||
    declaration.child("explicit_interface_specifier")
  )
    return undefined;
  if (!isLocal && (method.access !== "private" || !isInOnePart(method.owner))) return undefined;
  if (
    [declaration, parameter].some((node) => node.child("attribute_list")) ||
    ["ref", "out", "in", "this"].some((modifier) => parameter.has(modifier))
  )
    return undefined;
  const scope = isLocal ? (declaration.ancestor("block", "switch_body") ?? model.root) : method.owner?.declarations[0];
  const mentions = scope && contains(scope, declaration) ? usesOfMember(model, method, scope) : undefined;
  if (!mentions) return undefined;
  const passed: SyntaxNode[] = [];
  for (const mention of mentions) {
    const callee = mention.parent?.kind === "generic_name" ? mention.parent : mention;
    const node = callee.role === "function" ? callee.parent : undefined;
    // With another type for the parameter, a call could go to another overload.
    const call = node && model.overloadsOf(node).length <= 1 ? model.callOf(node) : undefined;
    if (!call) return undefined;
    passed.push(
      ...call.arguments.filter((argument) => argument.parameter.name === parameter.name).map(({ value }) => value),
    );
  }
  return passed;
}
