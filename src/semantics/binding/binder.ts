import { obtain } from "../../collections.js";
import type { ConstantValue } from "../../metadata/types.js";
import type { SyntaxNode } from "../../syntax/node.js";
import { contains } from "../../syntax/span.js";
import type { Compilation } from "../compilation.js";
import { wellKnown } from "../imported/well-known.js";
import type { NameQuery, NameResult } from "../lookup/found.js";
import type { FileScopes } from "../lookup/imports.js";
import { declarationAt, lookupName, type Place, placeOf } from "../lookup/names.js";
import { findInMarkup } from "../razor/names.js";
import type { Variable } from "../symbols.js";
import { NO_TYPE, type Type, UNKNOWN } from "../types.js";
import { BindingBudget } from "./budget.js";
import { resolveCall } from "./calls.js";
import { convertConstant, evaluateConstant } from "./constants.js";
import { deepOperands } from "./deep-chains.js";
import { bindExpression } from "./expressions.js";
import { type Meaning, UNRESOLVED } from "./meaning.js";
import type { Candidate } from "./overloads.js";
import { targetTypeOf } from "./targets.js";
import { attributeTypeOf, resolveType, typeScopeAt } from "./type-syntax.js";
import { typeOfVariable } from "./variables.js";

const NONE: readonly never[] = [];

/** A lambda that is being bound speculatively, with the types that one candidate method would give its parameters. */
interface Speculation {
  readonly parent: Binder;
  readonly lambda: SyntaxNode;
  readonly parameterTypes: readonly Type[];
  /** The outermost lambda that is being bound speculatively, and how many levels down this one is. */
  readonly outermost: SyntaxNode;
  readonly depth: number;
}

/** Binds the nodes of one view on demand and caches the results. Most caches stay empty, so they are made lazily. */
export class Binder {
  private readonly meanings = new Map<SyntaxNode, Meaning>();
  private constants: Map<SyntaxNode, ConstantValue | undefined> | undefined;
  private calls: Map<SyntaxNode, readonly Candidate[]> | undefined;
  private variables: Map<SyntaxNode, Type> | undefined;
  private targets: Map<SyntaxNode, Type> | undefined;
  private speculativeBinders: Map<SyntaxNode, Binder[]> | undefined;
  private budget: BindingBudget | undefined;
  private lastPlace: { declaration: SyntaxNode; place: Place } | undefined;

  constructor(
    readonly scopes: FileScopes,
    private readonly speculation?: Speculation,
  ) {}

  get compilation(): Compilation {
    return this.scopes.compilation;
  }

  placeAt(offset: number): Place {
    const last = this.lastPlace;
    if (last && isMemberAround(last.declaration, offset)) return last.place;
    const declaration = declarationAt(this.scopes.view.root, offset);
    if (last?.declaration === declaration) return last.place;
    const place = placeOf(this.scopes, declaration);
    this.lastPlace = { declaration, place };
    return place;
  }

  lookup(query: NameQuery, offset: number): NameResult {
    const { razor } = this.scopes.view;
    return (razor && findInMarkup(this, razor, query, offset)) ?? lookupName(query, offset, this.placeAt(offset));
  }

  bind(node: SyntaxNode): Meaning {
    const owner = this.ownerOf(node);
    const known = owner.meanings.get(node);
    if (known) return known;
    for (const operand of deepOperands(node, owner.meanings)) owner.bind(operand);
    return remember(owner.meanings, node, UNRESOLVED, () => bindExpression(owner, node));
  }

  /** An expression's natural type. In an enum member's initializer, enum constants have their underlying type. */
  typeOf(node: SyntaxNode | undefined): Type {
    if (!node) return UNKNOWN;
    const meaning = this.bind(node);
    if (meaning.kind === "methods") return NO_TYPE;
    if (meaning.kind !== "value") return UNKNOWN;
    const { symbol, type } = meaning;
    const mayBeConstant = symbol?.kind === "enumMember" || symbol?.kind === "field";
    if (mayBeConstant && type.enum && this.isInEnumBody(node)) return wellKnown(type.enum.underlying.fullName);
    return type;
  }

  resolveType(node: SyntaxNode | undefined): Type {
    return node ? resolveType(typeScopeAt(this, node.start), node) : UNKNOWN;
  }

  attributeType(attribute: SyntaxNode): Type {
    return attributeTypeOf(typeScopeAt(this, attribute.start), attribute);
  }

  constantOf(node: SyntaxNode | undefined): ConstantValue | undefined {
    if (!node) return undefined;
    const owner = this.ownerOf(node);
    owner.constants ??= new Map();
    if (node.kind === "binary_expression") {
      for (const operand of deepOperands(node, owner.constants)) owner.constantOf(operand);
    }
    return remember(owner.constants, node, undefined, () => evaluateConstant(owner, node));
  }

  /** The constant's value once it is converted to a type. */
  constantAs(node: SyntaxNode, type: Type): ConstantValue | undefined {
    return convertConstant(this.constantOf(node), type);
  }

  /** The methods that a call, creation or element access may bind to. Several remain if unresolved types decide. */
  callOf(node: SyntaxNode): readonly Candidate[] {
    const owner = this.ownerOf(node);
    owner.calls ??= new Map();
    return remember(owner.calls, node, NONE, () => resolveCall(owner, node));
  }

  typeOfVariable(variable: Variable): Type {
    const owner = this.ownerOf(variable.declaration);
    owner.variables ??= new Map();
    return remember(owner.variables, variable.declaration, UNKNOWN, () => typeOfVariable(owner, variable));
  }

  /** The type that an expression's context converts it to. */
  targetTypeOf(node: SyntaxNode): Type {
    const owner = this.ownerOf(node);
    owner.targets ??= new Map();
    return remember(owner.targets, node, UNKNOWN, () => targetTypeOf(owner, node));
  }

  /** A binder for a lambda's body in which its parameters have these types. Undefined once the budget is spent. */
  speculate(lambda: SyntaxNode, parameterTypes: readonly Type[]): Binder | undefined {
    const parent = this.ownerOf(lambda);
    parent.budget ??= new BindingBudget(this.compilation.solution);
    if (parent.budget.isAbandoned(lambda)) return undefined;
    parent.speculativeBinders ??= new Map();
    const binders = obtain(parent.speculativeBinders, lambda, () => []);
    const existing = binders.find((binder) => binder.assumes(parameterTypes));
    if (existing) return existing;

    const outermost = parent.speculation?.outermost ?? lambda;
    const depth = (parent.speculation?.depth ?? 0) + 1;
    if (!parent.budget.spend(lambda, outermost, depth)) return undefined;
    const binder = new Binder(this.scopes, { parent, lambda, parameterTypes, outermost, depth });
    binder.budget = parent.budget;
    binders.push(binder);
    return binder;
  }

  /** The types that this binder assumes for a lambda's parameters, if it is binding that lambda speculatively. */
  assumedParameterTypes(lambda: SyntaxNode): readonly Type[] | undefined {
    return this.speculation?.lambda === lambda ? this.speculation.parameterTypes : undefined;
  }

  private assumes(parameterTypes: readonly Type[]): boolean {
    return parameterTypes.every((type, index) => {
      const assumed = this.speculation?.parameterTypes[index];
      return assumed !== undefined && bindsAlike(assumed, type);
    });
  }

  private isInEnumBody(node: SyntaxNode): boolean {
    const { declaration, type } = this.placeAt(node.start);
    if (type?.kind !== "enum") return false;
    const body = declaration?.outline?.bodies[0];
    return body !== undefined && node.start > body.start && !node.ancestor("attribute");
  }

  /** The binder that caches a node's results. What lies outside a lambda does not depend on its parameter types. */
  private ownerOf(node: SyntaxNode): Binder {
    if (!this.speculation) return this;
    const { lambda, parent } = this.speculation;
    const isInsideLambda = node !== lambda && contains(lambda, node);
    return isInsideLambda ? this : parent.ownerOf(node);
  }
}

/** Two types with unknown parts are never equal, but a lambda's body means the same under both if the rest agrees. */
function bindsAlike(a: Type, b: Type): boolean {
  if (a === b || a.equals(b)) return true;
  if (a.kind !== b.kind || a.definition !== b.definition || a.rank !== b.rank) return false;
  return a.args.length > 0 && a.args.every((arg, index) => bindsAlike(arg, b.arg(index)));
}

function isMemberAround(declaration: SyntaxNode, offset: number): boolean {
  return declaration.outline?.kind === "member" && declaration.start <= offset && offset < declaration.end;
}

/** Computes an answer once. A computation that asks for its own answer, as in `var x = x`, gets `onCycle`. */
function remember<T>(answers: Map<SyntaxNode, T>, node: SyntaxNode, onCycle: T, compute: () => T): T {
  if (answers.has(node)) return answers.get(node) as T;
  answers.set(node, onCycle);
  const answer = compute();
  answers.set(node, answer);
  return answer;
}
