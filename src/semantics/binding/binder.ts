import { obtain } from "../../collections.js";
import type { ConstantValue } from "../../metadata/types.js";
import { chainOperand } from "../../syntax/expressions.js";
import type { SyntaxNode } from "../../syntax/node.js";
import { contains } from "../../syntax/span.js";
import type { Compilation } from "../compilation.js";
import { wellKnown } from "../imported/well-known.js";
import type { NameQuery, NameResult } from "../lookup/found.js";
import type { FileScopes } from "../lookup/imports.js";
import { declarationAt, lookupName, type Place, placeOf } from "../lookup/names.js";
import type { Variable } from "../symbols.js";
import { NO_TYPE, type Type, UNKNOWN } from "../types.js";
import { resolveCall } from "./calls.js";
import { convertConstant, evaluateConstant } from "./constants.js";
import { bindExpression } from "./expressions.js";
import { type Meaning, UNRESOLVED } from "./meaning.js";
import type { Candidate } from "./overloads.js";
import { targetTypeOf } from "./targets.js";
import { attributeTypeOf, resolveType, typeScopeAt } from "./type-syntax.js";
import { typeOfVariable } from "./variables.js";

const NONE: readonly never[] = [];

/** Past this depth a chain such as `a + b + c` is bound from the inside out, so that its length costs no stack. */
const DEEP_CHAIN = 24;

/** A lambda with the types that a candidate method would give its parameters. */
interface Trial {
  readonly parent: Binder;
  readonly lambda: SyntaxNode;
  readonly parameterTypes: readonly Type[];
}

function leftOperand(node: SyntaxNode): SyntaxNode | undefined {
  return node.kind === "binary_expression" ? node.children[0] : chainOperand(node);
}

/** Answers questions about the nodes of one view, and remembers the answers. */
export class Binder {
  private readonly meanings = new Map<SyntaxNode, Meaning>();
  private constants: Map<SyntaxNode, ConstantValue | undefined> | undefined;
  private calls: Map<SyntaxNode, readonly Candidate[]> | undefined;
  private variables: Map<SyntaxNode, Type> | undefined;
  private targets: Map<SyntaxNode, Type> | undefined;
  private trials: Map<SyntaxNode, Binder[]> | undefined;
  private lastPlace: { declaration: SyntaxNode; place: Place } | undefined;

  constructor(
    readonly scopes: FileScopes,
    private readonly trial?: Trial,
  ) {}

  get compilation(): Compilation {
    return this.scopes.compilation;
  }

  placeAt(offset: number): Place {
    const last = this.lastPlace;
    const isInLastMember =
      last?.declaration.outline?.kind === "member" && last.declaration.start <= offset && offset < last.declaration.end;
    if (last && isInLastMember) return last.place;
    const declaration = declarationAt(this.scopes.view.root, offset);
    if (last?.declaration !== declaration) this.lastPlace = { declaration, place: placeOf(this.scopes, declaration) };
    return this.lastPlace!.place;
  }

  lookup(query: NameQuery, offset: number): NameResult {
    return lookupName(query, offset, this.placeAt(offset));
  }

  bind(node: SyntaxNode): Meaning {
    const owner = this.ownerOf(node);
    const known = owner.meanings.get(node);
    if (known) return known;
    for (const operand of deepOperands(node, owner.meanings)) owner.bind(operand);
    return remember(owner.meanings, node, UNRESOLVED, () => bindExpression(owner, node));
  }

  /** The type that an expression has by itself. In an enum member's initializer, other members count as numbers. */
  typeOf(node: SyntaxNode | undefined): Type {
    const meaning = node && this.bind(node);
    if (!node || meaning?.kind !== "value") return meaning?.kind === "methods" ? NO_TYPE : UNKNOWN;
    const decaying =
      meaning.symbol?.kind === "enumMember" || meaning.symbol?.kind === "field" ? meaning.type.enum : undefined;
    return decaying && this.isInEnumBody(node) ? wellKnown(decaying.underlying.fullName) : meaning.type;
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
    const constants = (owner.constants ??= new Map());
    if (node.kind === "binary_expression")
      for (const operand of deepOperands(node, constants)) owner.constantOf(operand);
    return remember(constants, node, undefined, () => evaluateConstant(owner, node));
  }

  /** The constant's value once it is converted to a type. */
  constantAs(node: SyntaxNode, type: Type): ConstantValue | undefined {
    return convertConstant(this.constantOf(node), type);
  }

  /** The methods that a call, creation or element access may bind to. There are several where types that we cannot see decide. */
  callOf(node: SyntaxNode): readonly Candidate[] {
    const owner = this.ownerOf(node);
    return remember((owner.calls ??= new Map()), node, NONE as readonly Candidate[], () => resolveCall(owner, node));
  }

  typeOfVariable(variable: Variable): Type {
    const owner = this.ownerOf(variable.declaration);
    return remember((owner.variables ??= new Map()), variable.declaration, UNKNOWN, () =>
      typeOfVariable(owner, variable),
    );
  }

  /** The type that the place of an expression converts it to. */
  targetTypeOf(node: SyntaxNode): Type {
    const owner = this.ownerOf(node);
    return remember((owner.targets ??= new Map()), node, UNKNOWN, () => targetTypeOf(owner, node));
  }

  /** A binder for a lambda's body in which its parameters have these types. */
  trying(lambda: SyntaxNode, parameterTypes: readonly Type[]): Binder {
    const parent = this.ownerOf(lambda);
    const trials = obtain((parent.trials ??= new Map<SyntaxNode, Binder[]>()), lambda, () => []);
    const isSame = ({ trial }: Binder): boolean =>
      parameterTypes.every(
        (type, index) => type === trial?.parameterTypes[index] || trial?.parameterTypes[index]?.equals(type),
      );
    return trials.find(isSame) ?? trials[trials.push(new Binder(this.scopes, { parent, lambda, parameterTypes })) - 1]!;
  }

  /** The parameter types of the lambda that this binder is trying out. */
  triedTypesOf(lambda: SyntaxNode): readonly Type[] | undefined {
    return this.trial?.lambda === lambda ? this.trial.parameterTypes : undefined;
  }

  private isInEnumBody(node: SyntaxNode): boolean {
    const { declaration, type } = this.placeAt(node.start);
    return (
      type?.kind === "enum" &&
      node.start > (declaration?.outline?.bodies[0]?.start ?? Infinity) &&
      !node.ancestor("attribute")
    );
  }

  /** What lies outside a lambda means the same in every trial of it. */
  private ownerOf(node: SyntaxNode): Binder {
    const { trial } = this;
    return !trial || (node !== trial.lambda && contains(trial.lambda, node)) ? this : trial.parent.ownerOf(node);
  }
}

function remember<T>(answers: Map<SyntaxNode, T>, node: SyntaxNode, onCycle: T, compute: () => T): T {
  if (answers.has(node)) return answers.get(node) as T;
  answers.set(node, onCycle);
  const answer = compute();
  answers.set(node, answer);
  return answer;
}

/** The unanswered left operands of a deep chain, innermost first. */
function deepOperands(node: SyntaxNode, answers: ReadonlyMap<SyntaxNode, unknown>): readonly SyntaxNode[] {
  let depth = 0;
  for (
    let operand = leftOperand(node);
    operand && !answers.has(operand) && depth <= DEEP_CHAIN;
    operand = leftOperand(operand)
  )
    depth++;
  if (depth <= DEEP_CHAIN) return NONE;
  const operands: SyntaxNode[] = [];
  for (let operand = leftOperand(node); operand && !answers.has(operand); operand = leftOperand(operand))
    operands.push(operand);
  return operands.reverse();
}
