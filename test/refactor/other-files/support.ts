import { expect } from "vitest";
import { merged, renamed, versionsOf } from "../support.js";

export const WPF_PROJECT =
  '<Project Sdk="Microsoft.NET.Sdk"><PropertyGroup><TargetFramework>net8.0-windows</TargetFramework><UseWPF>true</UseWPF></PropertyGroup></Project>';

/** The lines that have the word LISTED, as `file:line`. */
const listedLines = (sources) =>
  Object.entries(sources).flatMap(([name, text]) =>
    text.split("\n").flatMap((line, index) => (line.includes("LISTED") ? `${name}:${index + 1}` : [])),
  );

/** Checks that a refactor makes the changes marked `«old|new»`, and lists just the lines marked LISTED. */
async function expectMarked(marked, refactor) {
  const [before, after] = versionsOf(marked);
  const result = await refactor(before);
  expect(result.after).toEqual(after);
  expect(result.left.map((place) => place.split(" ")[0]).sort()).toEqual(listedLines(before).sort());
  return result;
}

export const renameGrid = (sources, options = {}) =>
  renamed(sources, { renames: { "Desk.Layout.Grid": "Tiles" }, ...options });

export const mergeGrid = (sources, options = {}) =>
  merged(sources, { member: "Layout.Grid", into: "List", ...options });

export const expectRenamed = (marked, options = {}) => expectMarked(marked, (sources) => renameGrid(sources, options));

export const expectTypeRenamed = (marked) => expectRenamed(marked, { renames: { "Desk.Layout": "Look" } });

export const expectMerged = (marked, options = {}) => expectMarked(marked, (sources) => mergeGrid(sources, options));
