// String variables whose type can be changed, as their every use lies in one file.
import {
  attributesNamed,
  contains,
  isExpression,
  type Member,
  type Model,
  parametersOf,
  type SyntaxNode,
  type Variable,
} from "../../../src/authoring.js";
import { isPrivateToOnePart, usesOfMember, usesOfVariable } from "../visible-uses.js";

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

/** What a slot's declaration alone says. */
type Declared = Pick<Slot, "declaration" | "typeSyntax" | "given">;

const BY_REFERENCE_OR_THIS = ["ref", "out", "in", "this"];

/** Undefined where the declaration is of anything else, or where some use could be out of sight. */
export function slotDeclaredBy(model: Model, declaration: SyntaxNode): Slot | undefined {
  const name = declaration.field("name");
  const typeSyntax = typeSyntaxOf(declaration);
  if (!name || !typeSyntax) return undefined;
  // In `string a, b;` the other variable would change its type too.
  const declarators = typeSyntax.parent?.childrenOf("variable_declarator") ?? [];
  if (declarators.length > 1) return undefined;

  const declared = { declaration, typeSyntax, given: declaration.fields("value") };
  const symbol = model.symbolOf(name);
  if (symbol?.kind === "field") return fieldSlot(model, symbol, declared);
  if (symbol?.kind !== "local" && symbol?.kind !== "parameter") return undefined;
  if (!model.typeOfVariable(symbol).is("System.String")) return undefined;
  return declaration.kind === "parameter" ? parameterSlot(model, symbol, declared) : localSlot(model, symbol, declared);
}

/** The type that is written for a `variable_declarator` or a `parameter`. */
export function typeSyntaxOf(declaration: SyntaxNode): SyntaxNode | undefined {
  const holder = declaration.kind === "parameter" ? declaration : declaration.parent;
  return holder?.field("type");
}

/** The `variable_declarator` or `parameter` of what an expression names, if that could be a slot. */
export function declarationNamedBy(model: Model, expression: SyntaxNode): SyntaxNode | undefined {
  if (expression.kind !== "identifier" && expression.kind !== "member_access_expression") return undefined;
  const symbol = model.symbolOf(expression);
  if (symbol?.kind === "local" || symbol?.kind === "parameter") return symbol.declaration.parent;
  return symbol?.kind === "field" && isPrivateToOnePart(symbol) ? symbol.declaration : undefined;
}

/** The `parameter` that an argument goes to, if that is a private method's or a local function's. */
export function parameterGiven(model: Model, call: SyntaxNode, value: SyntaxNode): SyntaxNode | undefined {
  const bound = model.callOf(call);
  if (!bound) return undefined;
  const { method } = bound;
  if (!method.declaration || (method.owner && !isPrivateToOnePart(method))) return undefined;
  const name = bound.arguments.find((argument) => argument.value === value)?.parameter.name;
  return parametersOf(method.declaration).find((parameter) => parameter.name === name);
}

function localSlot(model: Model, local: Variable, declared: Declared): Slot | undefined {
  const uses = usesOfVariable(model, local);
  const statement = declared.declaration.parent?.parent;
  if (!uses || statement?.kind !== "local_declaration_statement") return undefined;
  if (statement.has("const") || declared.typeSyntax.kind === "ref_type") return undefined;
  return { ...declared, uses, mayStartNull: false };
}

function parameterSlot(model: Model, parameter: Variable, declared: Declared): Slot | undefined {
  const uses = usesOfVariable(model, parameter);
  const passed = uses && argumentsFor(model, declared.declaration);
  return passed && { ...declared, uses, given: [...declared.given, ...passed], mayStartNull: false };
}

/** What every call passes for a parameter. Undefined where some call could be out of sight. */
function argumentsFor(model: Model, parameter: SyntaxNode): SyntaxNode[] | undefined {
  if (parameter.child("attribute_list") || BY_REFERENCE_OR_THIS.some((word) => parameter.has(word))) return undefined;
  const method = parameter.parent?.parent;
  const uses = method && usesOfMethod(model, method);
  if (!uses) return undefined;

  const passed: SyntaxNode[] = [];
  for (const use of uses) {
    const callee = use.parent?.kind === "generic_name" ? use.parent : use;
    const invocation = callee.role === "function" ? callee.parent : undefined;
    // With another type for the parameter, a call could go to another overload.
    if (!invocation || model.overloadsOf(invocation).length > 1) return undefined;
    const call = model.callOf(invocation);
    if (!call) return undefined;
    const own = call.arguments.filter((argument) => argument.parameter.name === parameter.name);
    passed.push(...own.map(({ value }) => value));
  }
  return passed;
}

/** Undefined for all but a local function, or a private method that nothing can call unseen. */
function usesOfMethod(model: Model, declaration: SyntaxNode): SyntaxNode[] | undefined {
  const isLocal = declaration.kind === "local_function_statement";
  if (!isLocal && declaration.kind !== "method_declaration") return undefined;
  const name = declaration.field("name");
  const method = name && model.symbolOf(name);
  if (method?.kind !== "method" || !declaration.field("body")) return undefined;
  if (declaration.child("explicit_interface_specifier") || declaration.child("attribute_list")) return undefined;
  if (!isLocal && !isPrivateToOnePart(method)) return undefined;

  const scope = isLocal ? (declaration.ancestor("block", "switch_body") ?? model.root) : method.owner?.declarations[0];
  return scope && contains(scope, declaration) ? usesOfMember(model, method, scope) : undefined;
}

function fieldSlot(model: Model, field: Member, declared: Declared): Slot | undefined {
  const { owner, isStatic } = field;
  const type = owner?.declarations[0];
  const member = declared.declaration.parent?.parent;
  if (!type || !member || !isPrivateToOnePart(field)) return undefined;
  if (!field.type.is("System.String") || member.has("const")) return undefined;
  // A serializer sees the field's type.
  if (member.child("attribute_list") || attributesNamed(type, "Serializable").length > 0) return undefined;
  // The default value of a struct skips the field's initializer.
  if (owner.kind !== "class" && !isStatic) return undefined;
  const uses = usesOfMember(model, field, type);
  if (!uses?.every(isExpression)) return undefined;

  const members = member.parent?.children ?? [];
  if (declared.given.length > 0) {
    // An earlier static initializer can call code that reads the field.
    const earlier = members.filter(({ start }) => start < member.start);
    return { ...declared, uses, mayStartNull: isStatic && earlier.some((each) => runsStaticCode(model, each)) };
  }
  const hasPrimaryConstructor = type.child("parameter_list") !== undefined;
  if (hasPrimaryConstructor || !isSetByConstructors(members, isStatic, uses)) return undefined;
  return { ...declared, uses, mayStartNull: true };
}

function runsStaticCode(model: Model, member: SyntaxNode): boolean {
  return member.has("static") && initializersOf(member).some((value) => model.constantOf(value) === undefined);
}

function initializersOf(member: SyntaxNode): SyntaxNode[] {
  const declarators = member.child("variable_declaration")?.children ?? [];
  const holders = member.kind === "property_declaration" ? [member] : declarators;
  return holders.flatMap((holder) => holder.fields("value")).filter(({ kind }) => kind !== "arrow_expression_clause");
}

/** Whether there are constructors, and each sets the field or calls another that does. */
function isSetByConstructors(members: readonly SyntaxNode[], isStatic: boolean, uses: readonly SyntaxNode[]): boolean {
  const setsField = (constructor: SyntaxNode): boolean => {
    if (constructor.child("constructor_initializer")?.has("this")) return true;
    return uses.some((use) => isAssignedDirectlyIn(constructor.field("body"), use));
  };
  const constructors = members.filter(
    (member) => member.kind === "constructor_declaration" && member.has("static") === isStatic,
  );
  return constructors.length > 0 && constructors.every(setsField);
}

/** Whether a use is the target of an assignment that is an expression body, or a statement of a block body itself. */
function isAssignedDirectlyIn(body: SyntaxNode | undefined, { role, parent }: SyntaxNode): boolean {
  if (role !== "left" || parent?.kind !== "assignment_expression") return false;
  return parent.parent === body || parent.parent?.parent === body;
}
