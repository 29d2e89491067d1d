// A twin is the same enum, declared again in another language.
import type { Span } from "../../../syntax/span.js";
import { memberNamesOf } from "../../find-subject.js";
import type { Subject } from "../../subject.js";
import { folded } from "../property-names.js";

const QUOTED_LIST = String.raw`(?:\s*[|,]?\s*N?["'][\w -]*["'])+`;

/** Each captures a name, and then the text that lists the members. */
const DECLARATIONS = [
  /\benum\s+(\w+)[^{};]{0,80}\{([^{}]*)\}/dg,
  /\b(?:const|let|var)\s+(\w+)[^=;\n]{0,80}=\s*(?:Object\.freeze\(\s*)?\{([^{}]*)\}/dg,
  new RegExp(String.raw`\b(?:type|const)\s+(\w+)\s*=\s*(?:z\.enum\()?\[?(${QUOTED_LIST})`, "dg"),
  new RegExp(String.raw`\bTYPE\s+(?:\S+\.)?"?(\w+)"?\s+AS\s+ENUM\s*\((${QUOTED_LIST})`, "dgi"),
];

export interface Twin {
  readonly name: Span;
  readonly body: Span;
}

/** Whether a name is that of the enum, perhaps in the plural or with a word such as `Enum` or `Dto` added. */
function isNamedLike(name: string, { enumName }: Subject): boolean {
  return new RegExp(`^[ei]?${folded(enumName)}(?:e?s|enum|dto|type|values|names)?$`).test(folded(name));
}

/** A declaration of another name is a twin if most of its entries are members, and it has most of the members. */
function hasSameMembers(body: string, members: ReadonlySet<string>): boolean {
  const entries = body.split(/[,|;\n]/).flatMap((entry) => /[\w-]+/.exec(entry)?.[0] ?? []);
  const shared = entries.filter((entry) => members.has(folded(entry))).length;
  return shared >= 2 && shared * 4 >= Math.max(entries.length, members.size) * 3;
}

export function twinsIn(text: string, subject: Subject): Twin[] {
  const members = new Set(memberNamesOf(subject.variants).map(folded));
  const spanOf = ([start, end]: [number, number]): Span => ({ start, end });
  return DECLARATIONS.flatMap((pattern) => [...text.matchAll(pattern)])
    .filter(([, name = "", body = ""]) => {
      const hasMember = body.split(/[^\w-]+/).some((word) => members.has(folded(word)));
      return (hasMember && isNamedLike(name, subject)) || hasSameMembers(body, members);
    })
    .map(({ indices }) => ({ name: spanOf(indices![1]!), body: spanOf(indices![2]!) }));
}
