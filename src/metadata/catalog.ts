import { createRequire } from "node:module";
import path from "node:path";
import { PACK_FILE } from "./pack/layout.js";
import { Pack } from "./pack/pack.js";
import type { TypeLibrary } from "./types.js";

export { availabilityOf, visibilityOf } from "./frameworks.js";

let pack: Pack | undefined;

function shippedPack(): Pack {
  // This module lies at one depth in src/ and at another in dist/, so the package finds itself by name.
  return (pack ??= new Pack(path.join(path.dirname(createRequire(import.meta.url).resolve("enumshift/package.json")), PACK_FILE)));
}

const catalog: TypeLibrary = {
  findType: (fullName) => shippedPack().findType(fullName),
  namespaceAvailability: (namespace) => shippedPack().namespaceAvailability(namespace),
  extensionHolders: (namespace, memberName) => shippedPack().extensionHolders(namespace, memberName),
};

/** The types of every catalogued version of .NET, merged by full name. Nothing is read until the first lookup. */
export function frameworkCatalog(): TypeLibrary {
  return catalog;
}

/** Whether some catalogued field, property or method of this name gives an enum or a type parameter, nullable or not. */
export function isEnumValuedName(name: string): boolean {
  return shippedPack().isEnumValuedName(name);
}
