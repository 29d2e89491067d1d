// Checks what was asked for, and finds the target and the enum.
import { enumVariantsIn } from "../enum-variants.js";
import { filesWithWord } from "../../analysis/references/words.js";
import type { Session } from "../../engine/session.js";
import { UsageError } from "../../errors.js";
import type { EnumType } from "../../semantics/enums/enum-type.js";
import { INTEGER_TYPES } from "../../semantics/integers.js";
import type { Type } from "../../semantics/types.js";
import { escapeName, isValidName } from "../../syntax/identifiers.js";
import { findEnum } from "../find-enum.js";
import { asConstants, type Constant, type Declared, findDeclared } from "./find-target.js";
import type { ConvertOptions } from "./types.js";

export interface Request {
  readonly options: ConvertOptions;
  /** The constants that are converted. None where the target holds values. */
  readonly constants: readonly Constant[];
  /** The members or parameters that are converted. None where the target is constants. */
  readonly holders: readonly Declared[];
  /** The first of either. */
  readonly first: Declared;
  readonly stops: readonly Declared[];
  /** The metadata name of the type that the values have now. */
  readonly oldType: string;
  /** How C# spells it. */
  readonly keyword: string;
  /** The enum's own name. */
  readonly name: string;
  /** The namespace that `--to` gives a new enum, if any. */
  readonly namespace: string | undefined;
  readonly existing: EnumType | undefined;
}

function keywordOf({ withoutNull: { definition } }: Type): string | undefined {
  if (definition?.fullName === "System.String") return "string";
  if (definition?.fullName === "System.Boolean") return "bool";
  const keyword = definition && INTEGER_TYPES.get(definition.fullName)?.keyword;
  return keyword === "char" ? undefined : keyword;
}

/** The first string, integer or `bool` in a type: the key of a dictionary, or the result of a task. */
function convertibleIn(type: Type): Type | undefined {
  return keywordOf(type) ? type.withoutNull : type.args.map(convertibleIn).find((each) => each);
}

function typeOf({ member, parameterIndex }: Declared): Type {
  return parameterIndex === undefined ? member.type : member.parameters[parameterIndex]!.type;
}

function oldTypeOf(target: string, declared: readonly Declared[]): Type {
  const types = declared.flatMap((each) => convertibleIn(typeOf(each)) ?? []);
  const [first] = types;
  if (!first) {
    const type = typeOf(declared[0]!);
    const fault = type.withoutNull.enum ? "is an enum already" : `has the type ${type.toString()}`;
    throw new UsageError(`${target} ${fault}.`, "Only strings, integers and booleans can be converted.");
  }
  if (types.every((type) => type.equals(first))) return first;
  const keywords = [...new Set(types.map(keywordOf))].join(" and ");
  throw new UsageError(
    `${target} has values of several types: ${keywords}.`,
    "Pick some with a pattern, such as Type.Prefix*.",
  );
}

function findExisting(session: Session, { model, member }: Declared, to: string): EnumType | undefined {
  const name = to.slice(to.lastIndexOf(".") + 1);
  const [inScope] = name === to ? model.lookup(name, member.declaration!, "type").symbols : [];
  const visible = inScope?.kind === "type" ? inScope.type : model.findType(to);
  if (visible.definition) return visible.enum;
  const { solution } = session;
  const variants = filesWithWord(solution, [name]).flatMap((file) => enumVariantsIn(solution, file));
  if (!variants.some(({ type }) => `.${type.fullName}`.endsWith(`.${to}`))) return undefined;
  return findEnum(session, to)[0].type;
}

/** The enum has the constants of all `#if` branches, and is the same in every build. */
function checkOneValueEach(constants: readonly Constant[]): void {
  const varying = constants.find(({ member, value }) =>
    constants.some((other) => other.member.name === member.name && other.value !== value),
  );
  if (!varying) return;
  throw new UsageError(
    `${varying.member.name} has different values under #if, and a member can stand for only one.`,
    "Declare a constant for each value, or leave it out with a pattern.",
  );
}

export function resolveRequest(session: Session, options: ConvertOptions): Request {
  const { target, to, stopAt = [] } = options;
  if (typeof target !== "string" || typeof to !== "string") throw new UsageError("convert needs a target and an enum.");
  const path = to.split(".");
  if (!path.every((part) => isValidName(part) && escapeName(part) === part)) {
    throw new UsageError(`${to} cannot be the name of an enum.`);
  }
  const { declared, isWholeType } = findDeclared(session.solution, target);
  const constants = asConstants(declared).filter((each) => keywordOf(typeOf(each)));
  if (constants.length === 0 && (isWholeType || target.includes("*"))) {
    const holder = declared.find((each) => convertibleIn(typeOf(each)))?.member;
    const hint = holder && `To convert what one member holds, name it, as in ${holder.owner?.name}.${holder.name}.`;
    throw new UsageError(`${target} has no string or integer constants.`, hint);
  }
  checkOneValueEach(constants);
  const type = oldTypeOf(target, constants.length > 0 ? constants : declared);
  const holders = constants.length > 0 ? [] : declared.filter((each) => convertibleIn(typeOf(each)));
  const first = (constants[0] ?? holders[0])!;
  return {
    options,
    constants,
    holders,
    first,
    stops: stopAt.flatMap((name) => findDeclared(session.solution, name).declared),
    oldType: type.definition!.fullName,
    keyword: keywordOf(type)!,
    name: path.at(-1)!,
    namespace: path.length > 1 ? path.slice(0, -1).join(".") : undefined,
    existing: findExisting(session, first, to),
  };
}
