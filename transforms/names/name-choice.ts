// Which names a team wants shortened, by the options of shorten-names.
import type { Context, EnumType, SyntaxNode } from "../../src/authoring.js";
import { itemsOf, matchesAnyGlob } from "../enum-globs.js";
import { placeOf } from "./member-places.js";

export interface NameChoice {
  readonly minUses: number;
  hasEnum(type: EnumType): boolean;
  hasPlaceOf(name: SyntaxNode): boolean;
}

export function choiceFrom(options: Context["options"]): NameChoice {
  const enums = itemsOf(options.enums);
  const except = itemsOf(options.except);
  const places = itemsOf(options.places);
  return {
    minUses: Math.max(1, Number(options["min-uses"])),
    hasEnum: (type) => (enums.length === 0 || matchesAnyGlob(type, enums)) && !matchesAnyGlob(type, except),
    hasPlaceOf: (name) => places.includes(placeOf(name).kind),
  };
}
