// A search by spelling can find thousands of places. A refactor lists the best of them, and counts the rest.
import { groupBy } from "../../../collections.js";
import { type PlacedMention, Rank } from "../file-kind.js";

const MAX_IN_FILE = 3;
/** How many files are listed of those that have only strings, and no twin or qualified name. */
const MAX_FILES_IN_CONTEXT = 15;
const MAX_FILES_OUT_OF_CONTEXT = 12;

export interface Shortlist {
  /** `more` counts the places of its file that the last one stands for. */
  readonly listed: (PlacedMention & { readonly more?: number })[];
  /** The places in the files that are not listed at all. */
  readonly leftOut: PlacedMention[];
}

const rankOf = ({ rank }: PlacedMention): number => rank ?? Rank.twin;

export function shortlist(mentions: readonly PlacedMention[]): Shortlist {
  const isFoldable = ({ rank, certainty }: PlacedMention): boolean => rank !== undefined && certainty !== "compiled";
  const bestFirst = mentions.filter(isFoldable).sort((a, b) => rankOf(a) - rankOf(b));
  const { listed, leftOut }: Shortlist = { listed: mentions.filter((each) => !isFoldable(each)), leftOut: [] };
  let doubtfulFiles = 0;
  for (const inFile of groupBy(bestFirst, ({ path }) => path).values()) {
    const best = rankOf(inFile[0]!);
    if (best > Rank.qualified) doubtfulFiles++;
    if (doubtfulFiles > (best === Rank.inContext ? MAX_FILES_IN_CONTEXT : MAX_FILES_OUT_OF_CONTEXT)) {
      leftOut.push(...inFile);
      continue;
    }
    const count = inFile.length > MAX_IN_FILE && best > Rank.qualified ? 1 : MAX_IN_FILE;
    const shown = inFile.slice(0, count);
    listed.push(...shown.slice(0, -1), { ...shown.at(-1)!, more: inFile.length - shown.length });
  }
  return { listed, leftOut };
}
