import { expect, test } from "vitest";
import { listUses } from "../../../src/index.js";
import { project } from "../../cli/support.js";
import { expectRenamed, expectTypeRenamed } from "./support.js";

const enumOf = (member) => ({
  "Enum.cs": `namespace Desk; public enum Layout { ${member}, List, Cards } public class Pane { public Layout Fit; }`,
});
const expectListed = (files) =>
  expectRenamed({ ...enumOf("«WideGrid|Tiles»"), ...files }, { renames: { "Layout.WideGrid": "Tiles" } });

test.each([
  ["enum.ts", 'export enum Layout {\n  WideGrid = "wideGrid", // LISTED\n  List }'],
  ["union.ts", "type Look =\n | 'list'\n | 'wide-grid' // LISTED\n | 'cards';"],
  ["object.js", "const Layouts = Object.freeze({\n WIDE_GRID: 0, // LISTED\n});\nf(Layouts.WIDE_GRID); // LISTED"],
  [
    "use.tsx",
    'a = Layout.WideGrid; // LISTED\nb = <WideGrid className="wide-grid">WideGrid</WideGrid>;\n// "WideGrid"',
  ],
  [
    "other.ts",
    'import WideGrid from "wide-grid";\nenum Paper { WideGrid, Ruled }\nPaper.WideGrid; say("WideGrid it is");',
  ],
  ["view.vue", "<WideGrid />\n<a v-if=\"fit === 'wide_grid'\" /> LISTED"],
  ["seed.sql", "-- 'WideGrid'\nSELECT WideGrid FROM Panes\nWHERE Fit = N'WIDE_GRID'; -- LISTED"],
  ["a.json", '{ "note": "A WideGrid", "title": "WideGrid",\n"fit": "list, widegrid", "LISTED": 1 }'],
  ["b.json", '{ "wideGrid": true }'],
  ["web.config", '<WideGrid>A WideGrid</WideGrid>\n<add value="WideGrid" /> LISTED\n<value> WideGrid </value> LISTED'],
  ["a.yml", "note: a WideGrid\n# fit: WideGrid\nfit: wide_grid # LISTED\nall:\n  - WideGrid # LISTED"],
  ["a.ini", "; Fit=WideGrid\n[WideGrid]\nFit = WideGrid ; LISTED"],
  [".env", "APP_FIT=WIDE_GRID # LISTED"],
  ["run.csx", 'using static Desk.Layout;\nF(WideGrid); // LISTED\nG("a WideGrid");'],
  ["Gen.tt", "<#= Layout.WideGrid #> LISTED"],
  ["Old.aspx", '<WideGrid>Our WideGrid</WideGrid>\n<x:Pane Fit="WideGrid" /> LISTED\n<%= F(WideGrid) %> LISTED'],
  ["Old.vb", "' WideGrid\nDim a = layout.widegrid ' LISTED\nCase WideGrid ' LISTED"],
  ["Old.fs", "(* WideGrid *)\nlet a = Layout.WideGrid // LISTED"],
  ["i18n/de.json", '{ "a": "WideGrid",\n"Layout.WideGrid": "LISTED" }'],
  ["app.min.js", 'a="WideGrid"'],
  ["app.js", 'a="WideGrid";'.repeat(200)],
  ["wwwroot/lib/x/x.js", 'a="WideGrid"'],
  ["package-lock.json", '{ "wide-grid": {} }'],
])("lists what may name the member in %s", async (name, text) => {
  await expectListed({ [name]: text });
});

test("lists twins and qualified names of the enum itself, and no key that is called like it", async () => {
  await expectTypeRenamed({
    "Enum.cs": "namespace Desk; public enum «Layout|Look» { Grid, List }",
    "a.ts": "export enum Layout { Grid } // LISTED\nf(Layout.Grid); // LISTED\nrender(<Layout />);",
    "a.json": '{ "Layout": "Grid",\n"type": "Desk.Layout, App", "LISTED": 1 }',
  });
});

const MANY = {
  ...enumOf("Grid"),
  ...Object.fromEntries(Array.from({ length: 40 }, (_, index) => [`a/${index}.js`, 'f("grid");\n'.repeat(5)])),
  "y.json": '{ "fit": "grid" }',
  "z.ts": "enum Layout { Grid }",
};

test("a rename prints the best places first, and folds and counts the rest", () => {
  const { stderr } = project({ ...MANY }).cli("rename", "Layout.Grid", "Tiles");
  const files = stderr.match(/^\S+(?=:\d+:\d+: )/gm);
  expect([files.length, ...files.slice(0, 3)]).toEqual([13, "z.ts", "y.json", "a/0.js"]);
  expect(stderr).toContain("The file has 4 more like it.");
  expect(stderr).toContain("29 more files have text that is spelled like Layout.Grid.");
});

test("uses lists them all", async () => {
  const { members } = await listUses({ sources: MANY, name: "Layout.Grid" });
  expect(members).toEqual([{ name: "Grid", uses: 1, possibleUses: 201 }]);
});
