// The code that builds resource keys, which is the best evidence of what a key's parts stand for.
import { filesWithWord } from "../../../analysis/references/words.js";
import { Model } from "../../../semantics/model.js";
import type { Solution } from "../../../semantics/solution.js";
import type { SyntaxNode } from "../../../syntax/node.js";
import type { SourceFile } from "../../../syntax/source-file.js";
import { escapeRegExp } from "../../../workspace/support.js";
import type { Subject } from "../../subject.js";

/** What stands around a member's name in a key. */
export interface Affixes {
  readonly prefix: string;
  readonly suffix: string;
}

/** The start of a lookup, up to its key. */
const LOOKUP = String.raw`(?:GetString\(|[lL]ocalizer\[)\s*`;
/** What goes on from a string's text to a value: a hole, a `+`, or the first argument of `Format` or `Concat`. */
const THEN_VALUE = String.raw`(?:\{0\}[^"]*"\s*,|\{|"\s*[+,])\s*`;

export function modelOf(solution: Solution, file: SourceFile): Model | undefined {
  const [project] = solution.projectsOf(file.path);
  const compilation = project && solution.compilation(project, new Set(project.defines));
  return compilation && !file.view(compilation.defines).fault ? new Model(compilation, file) : undefined;
}

/** Asks about the last character of each match in the source files that have a word. */
function anyMatch(
  solution: Solution,
  word: string,
  pattern: string,
  test: (model: Model, node: SyntaxNode) => boolean,
): boolean {
  return filesWithWord(solution, [word]).some((file) =>
    [...file.text.matchAll(new RegExp(pattern, "g"))].some(({ 0: match, index }) => {
      const model = modelOf(solution, file);
      return model !== undefined && test(model, model.root.nodeAt(index + match.length - 1));
    }),
  );
}

/** Whether the expression that starts with a name is, or starts with, a value of the enum. */
function startsValueOf(subject: Subject, model: Model, name: SyntaxNode): boolean {
  for (let node: SyntaxNode | undefined = name; node?.start === name.start; node = node.parent) {
    if (subject.isEnum(model.nullableEnumOf(node))) return true;
  }
  return false;
}

/** Whether some code puts a value of the enum between these affixes. */
export function buildsKeys(solution: Solution, subject: Subject, { prefix, suffix }: Affixes): boolean {
  const test = (model: Model, node: SyntaxNode): boolean => startsValueOf(subject, model, node);
  if (prefix !== "") return anyMatch(solution, prefix, `"${escapeRegExp(prefix)}${THEN_VALUE}\\w`, test);
  if (suffix !== "") {
    const rest = String.raw`(?=[\w.()]*(?:\}|\s*\+\s*")${escapeRegExp(suffix)}")`;
    return anyMatch(solution, suffix, String.raw`(?:"\{|[(=\[]\s*)\w${rest}`, test);
  }
  const whole = String.raw`${LOOKUP}(?:\$"\{)?\w(?=[\w.()]*(?:\}")?\s*[,)\]])`;
  return ["GetString", "ocalizer"].some((word) => anyMatch(solution, word, whole, test));
}

/** Where the code takes the enum's name in a key from. */
export interface NameSources {
  /** From a string, or from `nameof` of something else that is called so. */
  readonly isSpelled: boolean;
  /** From `nameof` or `typeof` of this very enum. */
  readonly isOfEnum: boolean;
  /** From the type of whatever value is at hand. */
  readonly isOfAnyType: boolean;
}

/** `before` and `between` are the parts of the key before the enum's name, and between that and the member's. */
export function sourcesOfEnumName(solution: Solution, subject: Subject, before: string, between: string): NameSources {
  const { enumName } = subject;
  const separator = escapeRegExp(between);
  const thenMember = String.raw`(?:\}${separator}\{|\s*\+\s*(?:["']${separator}["']\s*\+)${between ? "" : "?"}|\s*,)`;
  const operand = String.raw`(?:nameof|typeof)\((?:\w+\.)*${enumName}(?=\)(?:\.Name)?${thenMember})`;
  const isEnum = (model: Model, name: SyntaxNode): boolean => {
    const symbol = model.symbolOf(name);
    return symbol?.kind === "type" && subject.isEnum(symbol.type.enum);
  };
  // Before a comma, a name is a part of a key only as an argument of a format that has the separator.
  const isInKey = ({ file }: Model, node: SyntaxNode): boolean => {
    const line = /^.*/.exec(file.text.slice(node.end))![0];
    const statement = file.text.slice(file.text.lastIndexOf(";", node.start) + 1, node.start);
    return !/^\)?(?:\.Name)?\s*,/.test(line) || statement.includes(`{0}${between}{1}`);
  };
  const namesEnum = (expected: boolean): boolean =>
    anyMatch(solution, enumName, operand, (model, node) => isInKey(model, node) && isEnum(model, node) === expected);
  const literal = new RegExp(`"${escapeRegExp(before + enumName + between)}${THEN_VALUE}`);
  const anyType = String.raw`(?:GetType\(\)|typeof\((?!${enumName}\))T\w*\)|\b\w*[tT]ype)\.Name(?=${thenMember})`;
  return {
    isSpelled: filesWithWord(solution, [enumName]).some(({ text }) => literal.test(text)) || namesEnum(false),
    isOfEnum: namesEnum(true),
    isOfAnyType: anyMatch(solution, ".Name", anyType, isInKey),
  };
}
