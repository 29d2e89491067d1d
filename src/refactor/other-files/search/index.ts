// The kinds of file that are only searched, and never edited.
import nodePath from "node:path";
import { isInside, relativeName } from "../../../paths.js";
import type { Workspace } from "../../../workspace/types.js";
import { type FileKind, type Mention, Rank } from "../file-kind.js";
import { isPropertyOfEnum } from "../property-names.js";
import { type Language, LANGUAGES, withoutComments } from "./languages.js";
import { isForeign, isMinified, isTranslation } from "./noise.js";
import { inAnyCasing, TextSearch } from "./text-search.js";

/** Whether a Visual Basic or F# file lies in the folder of a project of its language. */
export function isCompiled(workspace: Workspace, path: string): boolean {
  const extension = nodePath.extname(path).toLowerCase();
  if (extension !== ".vb" && extension !== ".fs") return false;
  return workspace.otherFiles([`${extension}proj`]).some((project) => isInside(nodePath.dirname(project), path));
}

function kindOf(language: Language): FileKind {
  return {
    extensions: language.extensions,
    mentionsIn({ path, text }, subject, { workspace, solution }): Mention[] {
      const name = relativeName(workspace.root, path);
      if (!inAnyCasing(subject.name).test(text) || isMinified(name, text)) return [];
      if (!language.seesEnum && isForeign(name)) return [];
      const isPropertyName = (each: string): boolean => isPropertyOfEnum(solution, subject, each);
      const mentions = new TextSearch(withoutComments(text, language), language, subject, isPropertyName).mentions();
      if (isTranslation(name)) return mentions.filter(({ rank }) => rank === Rank.qualified);
      if (!isCompiled(workspace, path)) return mentions;
      return mentions.map((mention) =>
        mention.rank === Rank.qualified ? { ...mention, certainty: "compiled" } : mention,
      );
    },
  };
}

export const SEARCHED_KINDS: readonly FileKind[] = LANGUAGES.map(kindOf);
