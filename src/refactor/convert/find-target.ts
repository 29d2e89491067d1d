// What a name on the command line stands for: constants, or the members and parameters that hold the values.
import { constantOfField } from "../../analysis/flow/constants.js";
import type { Value } from "../../analysis/flow/graph.js";
import { typeDeclarationsIn } from "../../analysis/references/declarations.js";
import { isSameType, locationOf } from "../../analysis/references/identity.js";
import { filesWithWord } from "../../analysis/references/words.js";
import { groupBy } from "../../collections.js";
import { UsageError } from "../../errors.js";
import { Model } from "../../semantics/model.js";
import type { Solution } from "../../semantics/solution.js";
import type { Member, TypeDefinition } from "../../semantics/symbols.js";
import { dottedName } from "../../semantics/types.js";
import { closest, suggest } from "../../suggestions.js";
import { parametersOf } from "../../syntax/expressions.js";
import type { SourceFile } from "../../syntax/source-file.js";

/** A member, or one of its parameters. */
export interface Declared {
  readonly model: Model;
  readonly member: Member;
  readonly parameterIndex?: number;
}

export interface Constant extends Declared {
  readonly value: Value;
}

/** One type, as each choice of `#if` symbols in its files sees it. */
type Variants = readonly { readonly model: Model; readonly type: TypeDefinition }[];

function typesIn(solution: Solution, files: readonly SourceFile[]): Variants {
  return files.flatMap((file) => {
    const [project] = solution.projectsOf(file.path);
    const choices = file.coveringDefines().filter((defines) => !file.view(defines).fault);
    return choices.flatMap((defines) => {
      const model = new Model(solution.compilation(project!, defines), file);
      const types = typeDeclarationsIn(model.root).flatMap((each) => model.compilation.definitionOf(each) ?? []);
      return types.map((type) => ({ model, type }));
    });
  });
}

function findType(solution: Solution, path: readonly string[]): Variants {
  const name = path.join(".");
  if (path.length === 0 || name.includes("*")) return [];
  const simpleName = path.at(-1)!;
  const razorFiles = solution.allFiles().filter((file) => file.razor && file.path.includes(simpleName));
  const all = typesIn(solution, [...new Set([...filesWithWord(solution, [simpleName]), ...razorFiles])]);
  const exact = all.filter(({ type }) => dottedName(type) === name);
  const found = exact.length > 0 ? exact : all.filter(({ type }) => dottedName(type).endsWith(`.${name}`));
  const distinct = found.filter(
    ({ type }, index) => !found.slice(0, index).some((other) => isSameType(other.type, type)),
  );
  if (distinct.length <= 1) return found;
  const alternatives = distinct.map(({ type, model }) => `${dottedName(type)} in ${model.project.name}`).join(" or ");
  throw new UsageError(`${name} is ambiguous: it may be ${alternatives}.`, "Write more of its name.");
}

function memberNamesOf(variants: Variants): string[] {
  const parts = variants.flatMap(({ type }) => type.declarations);
  const names = parts.flatMap((part) => [
    ...parametersOf(part).map(({ name }) => name),
    ...(part.field("body")?.children ?? []).flatMap((member) => {
      const declarators = member.child("variable_declaration")?.childrenOf("variable_declarator");
      return declarators?.map(({ name }) => name) ?? (member.outline?.kind === "member" ? member.name : []);
    }),
  ]);
  return [...new Set(names.filter((name) => name !== undefined))];
}

function membersNamed(variants: Variants, names: readonly string[]): Declared[] {
  const all = names.flatMap((name) =>
    variants.flatMap(({ model, type }) => type.members(name).map((member) => ({ model, member }))),
  );
  const located = all.map(({ model, member }) => ({ model: model.modelOf(member.declaration!, member.owner), member }));
  return [...new Map(located.map((each) => [locationOf(each.member.declaration!), each])).values()];
}

function parametersNamed(methods: readonly Declared[], name: string): Declared[] {
  return methods.flatMap((method) => {
    const parameterIndex = method.member.parameters.findIndex((parameter) => parameter.name === name);
    return parameterIndex < 0 ? [] : { ...method, parameterIndex };
  });
}

function findMembers(variants: Variants, pattern: string): Declared[] {
  const names = memberNamesOf(variants);
  const glob = new RegExp(`^${pattern.replaceAll("*", ".*")}$`);
  const members = membersNamed(
    variants,
    names.filter((name) => glob.test(name)),
  );
  const found = members.length > 0 ? members : parametersNamed(membersNamed(variants, [".ctor"]), pattern);
  if (found.length > 0) return found;
  const fault = pattern.includes("*") ? `no member that matches ${pattern}` : `no member ${pattern}`;
  throw new UsageError(
    `${variants[0]!.type.name} has ${fault}.`,
    names.length > 0 ? suggest(pattern, names) : undefined,
  );
}

function findParameters(variants: Variants, methodName: string, name: string): Declared[] {
  const isConstructor = methodName === variants[0]!.type.name;
  const methods = isConstructor ? membersNamed(variants, [".ctor"]) : findMembers(variants, methodName);
  const found = parametersNamed(methods, name);
  if (found.length > 0) return found;
  const names = [...new Set(methods.flatMap(({ member }) => member.parameters.map((parameter) => parameter.name)))];
  throw new UsageError(`${methodName} has no parameter ${name}.`, names.length > 0 ? suggest(name, names) : undefined);
}

function unknownType(solution: Solution, path: readonly string[]): UsageError {
  const declaration = /\b(?:class|struct|interface|record)\s+(\w+)/g;
  const known = new Set(
    solution.allFiles().flatMap(({ text }) => [...text.matchAll(declaration)].map((match) => match[1]!)),
  );
  const index = path.findIndex((part) => !known.has(part) && closest(part, known) !== undefined);
  const corrected =
    index < 0 ? path.slice(path.findIndex((part) => known.has(part))) : path.with(index, closest(path[index]!, known)!);
  const hint =
    index >= 0 || known.has(corrected[0]!)
      ? `Did you mean ${corrected.join(".")}?`
      : "Name a class of constants, Type.Member or Type.Method.parameter.";
  return new UsageError(`Nothing called ${path.join(".")} is declared in the source code.`, hint);
}

/** The members or parameters that a name stands for. A type stands for its fields. */
export function findDeclared(solution: Solution, written: string): { declared: Declared[]; isWholeType: boolean } {
  const path = written.replace(/^global::|@/g, "").split(".");
  if (!path.every((part) => /^[\p{L}\p{N}_*]+$/u.test(part))) {
    throw new UsageError(`${written} is no name.`, "Name a class of constants, Type.Member or Type.Method.parameter.");
  }
  const type = findType(solution, path);
  const owner = findType(solution, path.slice(0, -1));
  const isMember = owner.length > 0 && memberNamesOf(owner).includes(path.at(-1)!);
  if (type.length > 0 && !isMember) {
    if (type[0]!.type.kind === "enum") throw new UsageError(`${written} is an enum already.`);
    return { declared: membersNamed(type, memberNamesOf(type)), isWholeType: true };
  }
  if (owner.length > 0) return { declared: findMembers(owner, path.at(-1)!), isWholeType: false };
  const outer = findType(solution, path.slice(0, -2));
  if (outer.length === 0) throw unknownType(solution, path);
  return { declared: findParameters(outer, path.at(-2)!, path.at(-1)!), isWholeType: false };
}

export function asConstants(declared: readonly Declared[]): Constant[] {
  const constants = declared.flatMap((each) => {
    const value = each.parameterIndex === undefined ? constantOfField(each.model, each.member) : undefined;
    return value === undefined ? [] : { ...each, value };
  });
  // Each choice of `#if` symbols adds its own, so they come out of order.
  const inFiles = [...groupBy(constants, ({ model }) => model.file.path).values()];
  return inFiles.flatMap((inFile) =>
    inFile.toSorted((a, b) => a.member.declaration!.start - b.member.declaration!.start),
  );
}
