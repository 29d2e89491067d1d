// The places where reflection may reach a member. They are found by their words.
import type { Model } from "../../semantics/model.js";
import type { Member } from "../../semantics/symbols.js";
import type { SourceFile } from "../../syntax/source-file.js";
import { filesWithWord } from "../references/words.js";
import type { Reason } from "./graph.js";
import { filesHandling } from "./nearby.js";

const LOOKS_UP_MEMBERS = /\b(?:Get(?:Runtime|Declared)?(?:Field|Property|Method|Member)|InvokeMember|UnsafeAccessor)\b/;
const LISTS_PRIVATE_MEMBERS =
  /\bGet(?:Fields|Methods|Members)\([^)]*NonPublic|\b(?:GetRuntimeFields|DeclaredFields|GetUninitializedObject)\b/g;

function reasonsAt(from: Model, files: readonly SourceFile[], pattern: RegExp, text: string): Reason[] {
  return files.flatMap((file) => {
    const [view] = file.views();
    const matches = view ? [...file.text.matchAll(pattern)] : [];
    return matches.map(({ index }) => {
      const model = from.modelOf(view!.root, undefined);
      return { site: { model, node: model.root.nodeAt(index) }, text };
    });
  });
}

export function reflectionOn(model: Model, { name, owner, access, kind }: Member): Reason[] {
  if (!owner || name === ".ctor") return [];
  const naming = filesWithWord(model.compilation.solution, [`"${name}"`, `${name})`]);
  const reflecting = naming.filter(({ text }) => LOOKS_UP_MEMBERS.test(text));
  const spelled = `(?:"${name}"|nameof\\((?:[\\w.]*\\.)?${name}\\))`;
  // A public name in a string may be there for many reasons, so it counts only in the lookup itself.
  const lookup = access === "private" ? spelled : `${LOOKS_UP_MEMBERS.source}\\(\\s*${spelled}`;
  const byName = reasonsAt(model, reflecting, new RegExp(lookup, "g"), "reflection may look it up by its name");
  if (access !== "private" || kind !== "field") return byName;
  return [
    ...byName,
    ...reasonsAt(model, filesHandling(model, owner), LISTS_PRIVATE_MEMBERS, "reflection may reach it"),
  ];
}
