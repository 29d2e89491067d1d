import { createRequire } from "node:module";
import path from "node:path";
import type { WordClues } from "./clues.js";
import { PACK_FILE } from "./pack/layout.js";
import { Pack } from "./pack/pack.js";
import type { Homes, TypeLibrary } from "./types.js";

export { availabilityOf, visibilityOf } from "./frameworks.js";

let pack: Pack | undefined;

/** This module lies at one depth in src/ and at another in dist/, so the package finds itself by name. */
function packageFolder(): string {
  const manifest = createRequire(import.meta.url).resolve("enumshift/package.json");
  return path.dirname(manifest);
}

function shippedPack(): Pack {
  pack ??= new Pack(path.join(packageFolder(), PACK_FILE));
  return pack;
}

const catalog: TypeLibrary = {
  findType: (fullName) => shippedPack().findType(fullName),
  findIn: (namespace, name) => shippedPack().findIn(namespace, name),
  namespaceAvailability: (namespace) => shippedPack().namespaceAvailability(namespace),
  homesOf: (namespace, name) => shippedPack().homesOf(namespace, name),
  extensionHolders: (namespace, memberName) => shippedPack().extensionHolders(namespace, memberName),
};

/** The types of every catalogued version of .NET, merged by full name. Nothing is read until the first lookup. */
export function frameworkCatalog(): TypeLibrary {
  return catalog;
}

/** The words that may lead to an enum, in the parts of the frameworks that are seen. A word may come several times. */
export function frameworkClues(isSeen: (homes: Homes) => boolean): WordClues[] {
  return shippedPack().clues(isSeen);
}
