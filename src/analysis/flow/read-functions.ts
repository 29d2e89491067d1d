// Reads lambdas, method groups and queries.
import type { Member } from "../../semantics/symbols.js";
import { parametersOf } from "../../syntax/expressions.js";
import type { SyntaxNode } from "../../syntax/node.js";
import type { Shape } from "./graph.js";
import { bindingsFor } from "./read-calls.js";
import { declareVariable } from "./read-patterns.js";
import { resultOfBody } from "./read-statements.js";
import type { Reader } from "./reader.js";
import { bindingsOf, NO_SHAPE, pin } from "./shapes.js";

interface Signature {
  readonly parameters: readonly Shape[];
  readonly result: Shape;
}

function signatureOfMember(reader: Reader, method: Member, owner: Shape, node: SyntaxNode): Signature {
  const bindings =
    owner.type.definition?.kind === "delegate"
      ? bindingsOf(owner)
      : bindingsFor(reader, method, node.field("expression"), owner);
  return {
    parameters: method.parameters.map((_, index) => reader.shapeOfMember(method, index, bindings, node)),
    result: reader.shapeOfMember(method, undefined, bindings, node),
  };
}

/** That of a delegate type, or of an expression tree's. */
function signatureOf(reader: Reader, target: Shape, node: SyntaxNode): Signature | undefined {
  const shape = target.type.is("System.Linq.Expressions.Expression`1") ? target.args[0] : target;
  const definition = shape?.type.definition;
  const [invoke] = definition?.kind === "delegate" ? definition.members("Invoke") : [];
  return invoke && signatureOfMember(reader, invoke, shape!, node);
}

/** Reads a lambda or a method group that goes to a shape. False, with nothing read, for any other expression. */
export function passFunction(reader: Reader, node: SyntaxNode, target: Shape, isLambda: boolean): boolean {
  if (isLambda) {
    passLambda(reader, node, target);
    return true;
  }
  if (node.kind !== "identifier" && node.kind !== "member_access_expression" && node.kind !== "generic_name") {
    return false;
  }
  const meaning = reader.model.binder.bind(node);
  if (meaning.kind !== "methods") return false;
  const methods = meaning.candidates.map(({ member }) => member);
  passMethodGroup(reader, node, methods, target);
  return true;
}

function passLambda(reader: Reader, lambda: SyntaxNode, target: Shape): void {
  const signature = signatureOf(reader, target, lambda);
  if (!signature) pin(target, reader.siteOf(lambda), "it is given a lambda");
  parametersOf(lambda).forEach((parameter, index) => {
    const declared = declareVariable(reader, parameter.field("name") ?? parameter, parameter.field("type"));
    const isDiscard = parameter.text === "_" && declared === NO_SHAPE;
    if (!isDiscard) reader.shapes.link(signature?.parameters[index] ?? NO_SHAPE, declared, parameter);
  });
  const result = signature?.result ?? NO_SHAPE;
  if (lambda.field("type")) pin(result, reader.siteOf(lambda), "the lambda spells out its type");
  reader.readBody(lambda.field("body"), resultOfBody(reader, lambda, result));
}

function passMethodGroup(reader: Reader, node: SyntaxNode, methods: readonly Member[], target: Shape): void {
  const site = reader.siteOf(node);
  const receiver = node.field("expression");
  const owner = receiver ? reader.shapeOf(receiver) : NO_SHAPE;
  const wanted = signatureOf(reader, target, node);
  const signatures = methods.map((method) => signatureOfMember(reader, method, owner, node));
  const [given] = signatures;
  if (wanted && given && methods.length === 1 && given.parameters.length === wanted.parameters.length) {
    wanted.parameters.forEach((parameter, index) => reader.shapes.link(parameter, given.parameters[index]!, node));
    reader.shapes.link(given.result, wanted.result, node);
    return;
  }
  const shapes = signatures.flatMap(({ parameters, result }) => [...parameters, result]);
  for (const shape of [target, owner, ...shapes]) pin(shape, site, "a method is passed as a delegate here");
}

/** Follows `from`, `where`, `let`, `orderby` and `select` over the framework's sequences. */
export function readQuery(reader: Reader, query: SyntaxNode): Shape | undefined {
  const { shapes, model } = reader;
  const isFollowed = query.children.every(({ kind }) => /^(?:from|where|let|order_by|select)_clause$/.test(kind));
  const type = model.typeOf(query);
  if (!isFollowed || type.definition?.project !== undefined || type.args.length !== 1) {
    reader.readChildren(query);
    return undefined;
  }
  const result = shapes.inferred(type, query);
  for (const clause of query.children) {
    const value = clause.field("value");
    const name = clause.field("name");
    if (clause.kind === "select_clause" && value) {
      reader.pass(value, result.args[0] ?? NO_SHAPE);
    } else if (clause.kind === "let_clause" && value && name) {
      reader.pass(value, declareVariable(reader, name, undefined));
    } else if (clause.kind === "from_clause" && value && name && !clause.field("type")) {
      const source = reader.shapeOf(value);
      const element = shapes.elementOf(source, value);
      if (!element) reader.connect(source, NO_SHAPE, value);
      shapes.link(element ?? NO_SHAPE, declareVariable(reader, name, undefined), name);
    } else {
      reader.readChildren(clause);
    }
  }
  return result;
}
