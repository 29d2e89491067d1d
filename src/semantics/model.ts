import { obtain } from "../collections.js";
import type { ConstantValue } from "../metadata/types.js";
import { holds } from "../syntax/conditions.js";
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
import { bareNamesIn } from "./questions/bare-names.js";
import { type Call, candidatesOf, isCapturedAsText } from "./questions/calls.js";
import { type InterpolationUse, interpolationUseOf, isInExpressionTree } from "./questions/context.js";
import { type EnumImport, enumImportsOf } from "./questions/enum-imports.js";
import { enumMemberOf, enumOf, mayInvolve, nullableEnumOf, typeOf } from "./questions/expression-types.js";
import type { BareName, QualifiedName } from "./questions/member-names.js";
import { mayHideName } from "./questions/new-names.js";
import { qualifiedNamesIn } from "./questions/qualified-names.js";
import { type Repeatability, repeatabilityOf } from "./questions/repeatable.js";
import { restrictionOn } from "./questions/restrictions.js";
import { type Lookup, lookUp, symbolOf } from "./questions/symbols.js";
import { isTargetTyped, picksOverload } from "./questions/target-typing.js";
import { type AccessKind, boundAccessOf, mentionsOf, usesOf, type VariableUse } from "./questions/uses.js";
import type { Member, NamedSymbol, TypeDefinition, Variable } from "./symbols.js";
import { tracked } from "./tracking.js";
import { type Type, UNKNOWN } from "./types.js";

/**
 * The semantic model of one file, in one project and under one choice of `#if` symbols. It works out each answer on
 * demand. What cannot be resolved comes back as undefined, as an empty list, or as a type of the kind `unknown`.
 */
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
    /** The models of this file under other `#if` symbols, kept so that each is made and bound only once. */
    private readonly siblings = new Map<Compilation, Model>(),
  ) {
    this.binder = new Binder(scopes);
  }

  // The file and its project

  /** The project in which the file is being read. */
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

  // Types and values

  /**
   * The type of an expression's value. Unknown for a name that stands for a type. In `a?.b.c` only the whole is
   * nullable, and `a?.b` has the type of `b`.
   */
  typeOf(expression: SyntaxNode): Type {
    return typeOf(this.binder, expression);
  }

  /** The enum that is an expression's type. Undefined for a nullable one. */
  enumOf(expression: SyntaxNode): EnumType | undefined {
    return enumOf(this.binder, expression);
  }

  /** The enum `E` of an expression whose type is `E` or `E?`. */
  nullableEnumOf(expression: SyntaxNode): EnumType | undefined {
    return nullableEnumOf(this.binder, expression);
  }

  /** The enum member that an expression names, inside any parentheses. */
  memberOf(expression: SyntaxNode): EnumMember | undefined {
    return enumMemberOf(this.binder, expression);
  }

  /** The value of a constant expression. Integers, characters and enum values are bigints. */
  constantOf(expression: SyntaxNode): ConstantValue | undefined {
    return this.binder.constantOf(expression);
  }

  /** The declared type of a variable, or the inferred one where it has `var` or none. */
  typeOfVariable(variable: Variable): Type {
    return this.binder.typeOfVariable(variable);
  }

  /** The type that a type's syntax stands for, such as the `type` field of a cast or of `typeof`. */
  typeNamedBy(syntax: SyntaxNode | undefined): Type {
    return this.binder.resolveType(syntax);
  }

  /** The type that its place expects of an expression. Unknown where the place expects none, as after `var x =`. */
  targetTypeOf(expression: SyntaxNode): Type {
    return this.binder.targetTypeOf(expression);
  }

  /** Whether the place of a member's name expects its enum. Not so where `var` or inference takes the type from it. */
  isTargetTyped(name: SyntaxNode): boolean {
    return isTargetTyped(this.binder, name);
  }

  /** The type with this metadata name, such as `System.Enum` or ``System.Span`1``, as the project sees it. */
  findType(fullName: string): Type {
    return this.compilation.typeByMetadataName(fullName, this.file.path)?.type ?? UNKNOWN;
  }

  /** Whether a type is, extends or implements the type with this metadata name. */
  derivesFrom(type: Type, fullName: string): boolean {
    return type.is(fullName) || supertypesOf(type).some((supertype) => supertype.is(fullName));
  }

  // Symbols

  /** What a name refers to or declares. Takes an identifier, or a whole dotted name. */
  symbolOf(name: SyntaxNode): NamedSymbol | undefined {
    return symbolOf(this.binder, name);
  }

  /** What a simple name would mean at a place: as a value, as a type, or before an argument list. */
  lookup(name: string, at: Span, as: "value" | "type" | "invoked" = "value"): Lookup {
    return lookUp(this.binder, name, at.start, as);
  }

  /** The enum that an `enum_declaration` declares. */
  declaredEnum(declaration: SyntaxNode): EnumType | undefined {
    return declaration.outline?.kind === "type" ? this.compilation.definitionOf(declaration)?.enum : undefined;
  }

  /** The innermost type around a place. */
  typeAround(at: Span): TypeDefinition | undefined {
    return this.binder.placeAt(at.start).type;
  }

  /** Whether every target framework of the project has this type or member. */
  isAvailable(symbol: TypeDefinition | Member): boolean {
    return this.compilation.canRelyOn(symbol);
  }

  /** Whether every target has a type or member, and its name draws no warning at a place, as an obsolete one would. */
  canName(symbol: TypeDefinition | Member, at: Span): boolean {
    return this.isAvailable(symbol) && !restrictionOn(this.binder, symbol, at.start);
  }

  // Calls and operators

  /** What an invocation, creation, element access or attribute binds to, if that is certain. */
  callOf(node: SyntaxNode): Call | undefined {
    const candidates = this.candidatesOf(node);
    return candidates.length === 1 ? candidates[0] : undefined;
  }

  /** All that a call may bind to. `assumed` gives some arguments other types, to ask what a rewrite would call. */
  candidatesOf(node: SyntaxNode, assumed?: ReadonlyMap<SyntaxNode, Type>): Call[] {
    return candidatesOf(this.binder, node, assumed);
  }

  /** The method group of an invocation, whether or not each fits the arguments. Extension methods are left out. */
  overloadsOf(invocation: SyntaxNode): Member[] {
    const callee = this.binder.bind(invocation.field("function") ?? invocation);
    return callee.kind === "methods" ? callee.candidates.map(({ member }) => member) : [];
  }

  /** Whether the call around a member's name would bind differently if its enum member arguments had no type. */
  picksOverload(name: SyntaxNode): boolean {
    return picksOverload(this.binder, name);
  }

  /** Whether a call is the `nameof` operator. */
  isNameof(node: SyntaxNode): boolean {
    return isNameof(this.binder, node);
  }

  /** Whether a `+` or `+=` is string concatenation, and no user-defined operator. */
  isConcatenation(node: SyntaxNode): boolean {
    return isConcatenation(this.binder, node);
  }

  // What a rewrite could disturb

  /** Whether a node is compiled to an expression tree. Undefined where a lambda or query around it is unresolved. */
  isInExpressionTree(node: SyntaxNode): boolean | undefined {
    return isInExpressionTree(this.binder, node);
  }

  /** Whether an interpolated string becomes a string, a `FormattableString`, or the input of a custom handler. */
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

  /** Whether a new declaration in the type or namespace around a place could clash, or hide a name in any file. */
  mayHideName(name: string, at: Span): boolean {
    return mayHideName(this.binder, name, at.start);
  }

  // Searching the file

  /** A quick test by words alone. It is false only where a range certainly has nothing to do with the subject. */
  mayInvolve(subject: Subject, range: Span): boolean {
    return mayInvolve(this.binder, subject, range);
  }

  /** What its place does with a variable, field or property. A `ref` extension member takes it by reference. */
  accessOf(expression: SyntaxNode): AccessKind {
    return boundAccessOf(this.binder, expression);
  }

  /** The reads and writes of a variable, in source order. */
  usesOf(variable: Variable): VariableUse[] {
    return usesOf(this.binder, variable);
  }

  /** The identifiers spelled so, whatever they mean. For one in code that does not parse, it gives the `ERROR` node. */
  mentionsOf(name: string, within: Span = this.root): SyntaxNode[] {
    return mentionsOf(this.view, name, within);
  }

  /** The names such as `Suit.Club` in this file, found without a parse. */
  qualifiedMemberNames(): readonly QualifiedName[] {
    // Drops the `#if` conditions that the search meets: most concern other names, and each costs another reading.
    this.qualifiedNames ??= tracked(() => qualifiedNamesIn(this.binder)).value;
    return this.qualifiedNames;
  }

  /** The names with no qualifier that are spelled like a member of an enum, in expressions and in `cref`s. */
  bareNamesLike(type: EnumType): BareName[] {
    return bareNamesIn(this.binder, type);
  }

  /** The enums that `using static` imports into this file, global directives and the project's own included. */
  importedEnums(): EnumImport[] {
    return enumImportsOf(this.binder.scopes);
  }

  // Other branches and other files

  /** Whether this choice of `#if` symbols compiles a place. What is inserted right before an `#if` lies outside it. */
  compiles({ start, end }: Span): boolean {
    const offset = start === end ? start - 1 : start;
    return holds(this.file.conditionAt(offset), this.compilation.defines);
  }

  /** Models of this file that between them see every `#if` branch. The first is this one. */
  withOtherBranches(): Model[] {
    const { solution, project } = this.compilation;
    const models: Model[] = [this];
    for (const defines of this.file.coveringDefines()) {
      const view = this.file.view(defines);
      if (view === this.view || view.fault) continue;
      models.push(Model.among(this.siblings, solution.compilation(project, defines), this.file));
    }
    return models;
  }

  /** The model of a file for a compilation, which is made only if `siblings` lacks it. @internal */
  static among(siblings: Map<Compilation, Model>, compilation: Compilation, file: SourceFile): Model {
    return obtain(siblings, compilation, () => new Model(compilation, file, undefined, siblings));
  }

  /** The model for a declaration that a symbol led to, which may lie in another file or project. */
  modelOf(declaration: SyntaxNode, owner: TypeDefinition | undefined): Model {
    const file = this.compilation.solution.file(viewOf(declaration).path);
    if (!file) return this;
    const compilation = owner?.project ? (owner as DeclaredType).compilation : this.compilation;
    return file === this.file && compilation === this.compilation ? this : new Model(compilation, file);
  }

  /** Models of the other files that can see this project's types and whose code may have this word. */
  *othersMentioning(word: string): Generator<Model> {
    const { solution, defines } = this.compilation;
    for (const project of solution.sources.projects) {
      if (project !== this.project && !project.references.includes(this.project)) continue;
      for (const file of solution.filesMentioning(project, word)) {
        if (file === this.file || file.view(defines).fault) continue;
        yield new Model(solution.compilation(project, defines), file);
      }
    }
  }

  /** A speculative model, in which a `compilation_unit` or `namespace_declaration` has `using static` of these too. */
  assumingImports(container: SyntaxNode, types: readonly Type[]): Model {
    const assumed = [...this.binder.scopes.assumed, { container, types }];
    return new Model(this.compilation, this.file, new FileScopes(this.compilation, this.view, assumed));
  }
}
