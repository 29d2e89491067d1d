import { obtain } from "../collections.js";
import type { ConstantValue } from "../metadata/types.js";
import { splitName } from "../metadata/names.js";
import { holds } from "../syntax/conditions.js";
import { withoutParentheses } from "../syntax/expressions.js";
import type { SyntaxNode } from "../syntax/node.js";
import type { SourceFile } from "../syntax/source-file.js";
import type { Span } from "../syntax/span.js";
import { type View, viewOf } from "../syntax/view.js";
import type { Project } from "../workspace/types.js";
import { Binder } from "./binding/binder.js";
import { isNameof } from "./binding/constants.js";
import { isConcatenation } from "./binding/operators.js";
import type { Subject } from "./clues/marks.js";
import type { Compilation } from "./compilation.js";
import type { DeclaredType } from "./declared/definition.js";
import type { EnumMember, EnumType } from "./enums/enum-type.js";
import { supertypesOf } from "./inheritance.js";
import { FileScopes } from "./lookup/imports.js";
import { type Call, candidatesOf, isCapturedAsText } from "./questions/calls.js";
import { type InterpolationUse, interpolationUseOf, isInExpressionTree } from "./questions/context.js";
import { type EnumImport, enumImportsOf } from "./questions/enum-imports.js";
import { type BareName, bareNamesIn, type QualifiedName, qualifiedNamesIn } from "./questions/member-names.js";
import { type Repeatability, repeatabilityOf } from "./questions/repeatable.js";
import { type Lookup, lookUp, symbolOf } from "./questions/symbols.js";
import { isTargetTyped, picksOverload } from "./questions/target-typing.js";
import { mentionsOf, usesOf, type VariableUse } from "./questions/uses.js";
import type { Member, NamedSymbol, TypeDefinition, Variable } from "./symbols.js";
import { tracked } from "./tracking.js";
import { type Type, UNKNOWN } from "./types.js";

/** What the code of one file means, in one project and under one choice of `#if` symbols. Where it cannot tell, it says so. */
export class Model {
  /** @internal */
  readonly binder: Binder;
  private qualifiedNames: readonly QualifiedName[] | undefined;

  /** @internal */
  constructor(
    /** @internal */
    readonly compilation: Compilation,
    /** @internal */
    readonly file: SourceFile,
    scopes = compilation.scopesOf(file.view(compilation.defines)),
    /** The models of this file so far, so that the readings of its `#if` branches share what each has bound. */
    private readonly siblings = new Map<Compilation, Model>(),
  ) {
    this.binder = new Binder(scopes);
  }

  get project(): Project {
    return this.compilation.project;
  }

  /** Every project that compiles the file. A linked file has several. */
  get projects(): readonly Project[] {
    return this.compilation.solution.projectsOf(this.file.path);
  }

  /** Whether the project sees the internal types of another. */
  seesInternalsOf(project: Project): boolean {
    return this.compilation.seesInternalsOf(project);
  }

  /** @internal */
  get view(): View {
    return this.binder.scopes.view;
  }

  /** The file's `compilation_unit`. */
  get root(): SyntaxNode {
    return this.view.root;
  }

  /** Unknown for a name that stands for a type. A link inside `a?.b.c` has its own type; only the whole is nullable. */
  typeOf(expression: SyntaxNode): Type {
    const meaning = this.binder.bind(expression);
    if (meaning.kind !== "value") return UNKNOWN;
    const declared =
      expression.kind === "declaration_expression" ? this.symbolOf(expression.field("name") ?? expression) : undefined;
    if (declared?.kind === "local") return this.typeOfVariable(declared);
    return meaning.type.kind === "none" && /^(?:default|implicit_object_creation)_expression$/.test(expression.kind)
      ? this.targetTypeOf(expression)
      : meaning.type;
  }

  /** The enum that an expression's value is. Undefined for a nullable one. */
  enumOf(expression: SyntaxNode): EnumType | undefined {
    return this.mayBeEnum(expression) ? enumIn(this.typeOf(expression)) : undefined;
  }

  /** The enum that an expression's value is, unless it is null. */
  nullableEnumOf(expression: SyntaxNode): EnumType | undefined {
    return this.mayBeEnum(expression) ? enumIn(this.typeOf(expression).withoutNull) : undefined;
  }

  /** A quick test by words alone, to spare other questions. It is false only where the code certainly has nothing to do with the subject. */
  mayInvolve(subject: Subject, range: Span): boolean {
    return this.compilation.solution.marksOf(this.view)?.mayInvolve(subject, range) ?? true;
  }

  /** The enum member that an expression names, inside any parentheses. */
  memberOf(expression: SyntaxNode): EnumMember | undefined {
    const name = withoutParentheses(expression);
    const qualifier = name.kind === "member_access_expression" ? name.field("expression") : undefined;
    const telling = name.kind === "identifier" ? name : (qualifier?.field("name") ?? qualifier);
    const symbol = telling && this.mayInvolve("enumName", telling) ? this.symbolOf(name) : undefined;
    return symbol?.kind === "enumMember" && this.enumOf(name) ? symbol : undefined;
  }

  /** The value of a constant expression. Integers, characters and enum values are bigints. */
  constantOf(expression: SyntaxNode): ConstantValue | undefined {
    return this.binder.constantOf(expression);
  }

  /** What a name refers to or declares. Takes an identifier, or a whole dotted name. */
  symbolOf(name: SyntaxNode): NamedSymbol | undefined {
    return symbolOf(this.binder, name);
  }

  typeOfVariable(variable: Variable): Type {
    return this.binder.typeOfVariable(variable);
  }

  /** The type that a type's syntax stands for, such as the `type` field of a cast or of `typeof`. */
  typeNamedBy(syntax: SyntaxNode | undefined): Type {
    return this.binder.resolveType(syntax);
  }

  /** The enum that an `enum_declaration` declares. */
  declaredEnum(declaration: SyntaxNode): EnumType | undefined {
    return declaration.outline?.kind === "type" ? this.compilation.definitionOf(declaration)?.enum : undefined;
  }

  /** The innermost type around a place. */
  typeAround(at: Span): TypeDefinition | undefined {
    return this.binder.placeAt(at.start).type;
  }

  /** The type that its place expects of an expression. Unknown where the place expects none, as after `var x =`. */
  targetTypeOf(expression: SyntaxNode): Type {
    return this.binder.targetTypeOf(expression);
  }

  /** Whether the place of an enum member's name expects that enum, and does not take the type from the name, as `var` and inference do. */
  isTargetTyped(name: SyntaxNode): boolean {
    return isTargetTyped(this.binder, name);
  }

  /** Whether the call around an enum member's name would be ambiguous or another, if the members among its arguments had no type. */
  picksOverload(name: SyntaxNode): boolean {
    return picksOverload(this.binder, name);
  }

  /** What an invocation, creation, element access or attribute binds to, if that is certain. */
  callOf(node: SyntaxNode): Call | undefined {
    const candidates = this.candidatesOf(node);
    return candidates.length === 1 ? candidates[0] : undefined;
  }

  /** All that it may bind to; none where nothing is known. `assumed` gives some arguments other types, to ask what a rewrite would call. */
  candidatesOf(node: SyntaxNode, assumed?: ReadonlyMap<SyntaxNode, Type>): Call[] {
    return candidatesOf(this.binder, node, assumed);
  }

  /** Every method that the name before an argument list stands for, whether or not it fits the arguments. Extension methods aside. */
  overloadsOf(invocation: SyntaxNode): Member[] {
    const callee = this.binder.bind(invocation.field("function") ?? invocation);
    return callee.kind === "methods" ? callee.candidates.map(({ member }) => member) : [];
  }

  /** Whether a call is the `nameof` operator. */
  isNameof(node: SyntaxNode): boolean {
    return isNameof(this.binder, node);
  }

  /** Whether a `+` or `+=` joins strings, and is no operator of some type's own. */
  isConcatenation(node: SyntaxNode): boolean {
    return isConcatenation(this.binder, node);
  }

  /** What a simple name would mean at a place: as a value, as a type, or before an argument list. */
  lookup(name: string, at: Span, as: "value" | "type" | "invoked" = "value"): Lookup {
    return lookUp(this.binder, name, at.start, as);
  }

  /** The type with this metadata name, such as `System.Enum` or ``System.Span`1``, as the project sees it. */
  findType(fullName: string): Type {
    const [namespace, path] = splitName(fullName);
    const [outermost = "", ...nested] = path.split("+");
    const [name = "", arity = "0"] = outermost.split("`");
    const found = this.compilation.namespace(namespace).findType(name, Number(arity), this.file.path);
    return (
      nested.reduce(
        (definition, key) => definition?.nested(key),
        found?.kind === "type" ? found.type.definition : undefined,
      )?.type ?? UNKNOWN
    );
  }

  /** Whether a type is, extends or implements the type with this metadata name. */
  derivesFrom(type: Type, fullName: string): boolean {
    return type.is(fullName) || supertypesOf(type).some((supertype) => supertype.is(fullName));
  }

  /** Whether every target framework of the project has this type or member. */
  isAvailable(symbol: TypeDefinition | Member): boolean {
    return this.compilation.canRelyOn(symbol);
  }

  /** Undefined where a lambda or query around the node goes to something that cannot be resolved. */
  isInExpressionTree(node: SyntaxNode): boolean | undefined {
    return isInExpressionTree(this.binder, node);
  }

  interpolationUseOf(interpolatedString: SyntaxNode): InterpolationUse {
    return interpolationUseOf(this.binder, interpolatedString);
  }

  /** Whether `[CallerArgumentExpression]` is known to hand the source text of this node to some method. */
  isCapturedAsText(node: SyntaxNode): boolean {
    return isCapturedAsText(this.binder, node);
  }

  /** Whether evaluating an expression twice does just what evaluating it once does. */
  repeatabilityOf(expression: SyntaxNode): Repeatability {
    return repeatabilityOf(this.binder, expression);
  }

  usesOf(variable: Variable): VariableUse[] {
    return usesOf(this.binder, variable);
  }

  /** The identifiers spelled so, whatever they mean. Where a statement with that word does not parse, its `ERROR` node stands in. */
  mentionsOf(name: string, within: Span = this.root): SyntaxNode[] {
    return mentionsOf(this.view, name, within);
  }

  /** The names such as `Suit.Club` in this file, found without a parse. */
  qualifiedMemberNames(): readonly QualifiedName[] {
    // These are only candidates. The conditions that the search meets would have the file read again for names that are no enum's.
    return (this.qualifiedNames ??= tracked(() => qualifiedNamesIn(this.binder)).value);
  }

  /** The names with no qualifier that are spelled like a member of an enum, in expressions and in `cref`s. */
  bareNamesLike(type: EnumType): BareName[] {
    return bareNamesIn(this.binder, type);
  }

  /** The enums whose members `using static` brings into this file, global directives and the project's own included. */
  importedEnums(): EnumImport[] {
    return enumImportsOf(this.binder.scopes);
  }

  /** Whether this choice of `#if` symbols compiles a place. What is inserted right before an `#if` lies outside it. */
  compiles({ start, end }: Span): boolean {
    return holds(this.file.conditionAt(start === end ? start - 1 : start), this.compilation.defines);
  }

  /** Models of this file that between them see every `#if` branch. The first is this one. */
  withOtherBranches(): Model[] {
    const { solution, project } = this.compilation;
    const others = this.file
      .coveringDefines()
      .filter((defines) => this.file.view(defines) !== this.view && !this.file.view(defines).fault);
    return [
      this,
      ...others.map((defines) => Model.among(this.siblings, solution.compilation(project, defines), this.file)),
    ];
  }

  /** @internal */
  static among(siblings: Map<Compilation, Model>, compilation: Compilation, file: SourceFile): Model {
    return obtain(siblings, compilation, () => new Model(compilation, file, undefined, siblings));
  }

  /** The model for a declaration that a symbol led to, which may lie in another file or project. */
  modelOf(declaration: SyntaxNode, owner: TypeDefinition | undefined): Model {
    const file = this.compilation.solution.file(viewOf(declaration).path);
    const compilation = owner?.project ? (owner as DeclaredType).compilation : this.compilation;
    return !file || (file === this.file && compilation === this.compilation) ? this : new Model(compilation, file);
  }

  /** Models of the other files that can see this project's types and whose code may have this word. */
  *othersMentioning(word: string): Generator<Model> {
    const { solution, defines } = this.compilation;
    for (const project of solution.sources.projects) {
      if (project !== this.project && !project.references.includes(this.project)) continue;
      for (const file of solution.filesMentioning(project, word)) {
        if (file !== this.file && !file.view(defines).fault)
          yield new Model(solution.compilation(project, defines), file);
      }
    }
  }

  /** The same file as if a `compilation_unit` or `namespace_declaration` had `using static` directives for these types too. */
  assumingImports(container: SyntaxNode, types: readonly Type[]): Model {
    return new Model(
      this.compilation,
      this.file,
      new FileScopes(this.compilation, this.view, [...this.binder.scopes.assumed, { container, types }]),
    );
  }

  /** What takes its type from its place, as `default` or a name in an initializer does, has no clue in its own words. */
  private mayBeEnum(expression: SyntaxNode): boolean {
    const { kind, parent } = expression;
    const isNamed = /^(?:identifier|(?:member_access|element_access|invocation|binary|p\w+fix_unary)_expression)$/.test(
      kind,
    );
    return (
      !isNamed ||
      parent?.kind === "subpattern" ||
      parent?.parent?.kind === "initializer_expression" ||
      this.mayInvolve("enum", expression)
    );
  }
}

/** An enum inside a generic type is another type for each set of type arguments. Only the one that its declaration sees is offered. */
function enumIn(type: Type): EnumType | undefined {
  return type.args.length === 0 || type.equals(type.definition?.type ?? UNKNOWN) ? type.enum : undefined;
}
