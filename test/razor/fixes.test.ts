import { expect, test } from "vitest";
import { defineTransform, merge, rename } from "../../src/index.js";
import { APP, fixed, version, WEB_PROJECT } from "./support.js";

const TONE = "\n@functions { Tone t; }";

test.each([
  ["stays implicit", "<p>@«Tone.Soft.ToString()|nameof(Tone.Soft)». @Tone.Soft</p>"],
  ["gains parentheses", '<p>@«t.ToString().Equals("Loud")|(t == Tone.Loud)»!</p>'],
  ["needs no parentheses", "<p>@«((Tone)1)|Tone.Loud»! @(«(Tone)1|Tone.Loud»)er, a@(«(Tone)1|Tone.Loud»)</p>"],
  ["is in a template", '@{ F(@<b>@(«t.ToString() == "Loud"|t == Tone.Loud»)</b>); }'],
  ["is in control flow", '@if («t.ToString() == "Loud"|t == Tone.Loud») { <b>t.ToString() == "Loud"</b> }'],
  ["is ignored", "@* enumshift-ignore *@\n<p>@Tone.Soft.ToString()</p>"],
])("a fix that %s", async (_, text) => {
  for (const name of ["Page.razor", "Page.cshtml"]) {
    expect((await fixed(name, version(text, 1) + TONE)).after).toBe(version(text, 2) + TONE);
  }
});

/** Puts a text in the place of each `old`. */
const replacing = (text: string) =>
  defineTransform({
    id: "replace",
    summary: "Replace a name.",
    create: ({ edit, report }) => ({
      identifier(node) {
        if (node.text !== "old") return;
        report({
          at: node,
          severity: "info",
          message: "Old.",
          fix: { safety: "safe", edits: edit.replace(node, text) },
        });
      },
    }),
  });

test.each([
  ['<Badge On="«old|@(F("a"))»" />', 'F("a")'],
  ["<Badge On='«old|F(\"a\")»' />", 'F("a")'],
  ["<Badge On=«old|@(a && b)» />", "a && b"],
  ["@«old|(F<int>())»", "F<int>()"],
  ["@«old|(global::A.B)»", "global::A.B"],
  ["@«old|(code)» {", "code"],
  ['<input @bind="«old|old»" />', "F()"],
  ["@«old|a.b».c", "a.b"],
])("%s takes %s as Razor needs it", async (text, replacement) => {
  const { after } = await fixed("Page.razor", version(text, 1), { transforms: [replacing(replacement)] });
  expect(after).toBe(version(text, 2));
});

test("an import is added as @using, among the directives at the top", async () => {
  const text = `@page "/"\r\n«|@using static App.Model.Voice\r\n»@inject Order O\r\n@code { Voice a = «Voice.|»Low; }`;
  const options = { transforms: ["shorten-names"], options: { "shorten-names": { "min-uses": 1 } } };
  expect((await fixed("Page.razor", version(text, 1), options)).after).toBe(version(text, 2));
});

test("a tag helper's bare member needs no import, and gets no qualifier", async () => {
  const text = '«@using static App.Model.Tone\n|»<tone-box tone="Loud" maybe="«|Tone.»Loud" />';
  const { after, findings } = await fixed("Page.cshtml", version(text, 1), { transforms: ["qualify-names"] });
  expect(after).toBe(version(text, 2));
  expect(findings.filter(({ withheld }) => withheld)).toEqual([]);
});

test("no bare name is written that a component would capture", async () => {
  const text = "namespace App; enum Screen { Badge, Help } class Nav { Screen a = Screen.Badge; }";
  const options = { transforms: ["shorten-names"], options: { "shorten-names": { "min-uses": 1 } } };
  expect((await fixed("Nav.cs", text, options)).after).toBe(text);
});

test("a rendered value is a printed name, and one that a component takes is not", async () => {
  const sources = { "Size.cs": "namespace App; public enum Size { Big = 1, Large = 1 }" };
  const text = '<p title="@s">@( s )</p>\n<Badge data-x="@s" />\n@code { Size s; }';
  const { findings } = await fixed("Page.razor", text, { sources, transforms: ["aliased-name"] });
  expect(findings.map(({ line, column }) => `${line}:${column}`)).toEqual(["1:12", "1:18"]);
});

test("a file that cannot be read is skipped, with the place", async () => {
  const { after, skipped } = await fixed("Page.razor", "@Tone.Soft.ToString()\n@if (a) { <p>");
  expect(after).toContain("ToString");
  expect(skipped).toEqual([{ file: "Page.razor", reason: "line 2: <p> is never closed" }]);
});

test("Razor files that no Razor project compiles are no sources", async () => {
  const sources = { "App.csproj": WEB_PROJECT().replace(".Web", "") };
  expect((await fixed("Page.razor", "@App.Model.Tone.Soft.ToString()", { sources })).findings).toEqual([]);
});

async function renamed(name: string, text: string, to: string, sources = {}) {
  const { changes } = await rename({ renames: { "Tone.Loud": to }, sources: { ...APP, ...sources, [name]: text } });
  return changes.find(({ file }) => file === name)?.after;
}

test.each([
  [
    "Page.razor",
    '<Badge Tone="Tone.«Loud|Bold»" Label="Tone.Loud">Loud, a@Tone.Loud @Voice.Loud @Tone.«Loud|Bold»</Badge>',
    "Bold",
  ],
  ["Page.cshtml", '<tone-box tone="«Loud|Bold»" /> <input asp-for="Notes[(int)Tone.«Loud|Bold»]" />', "Bold"],
  ["Page.razor", "<p>@«Tone.Loud|(Tone.@default)»</p>", "@default"],
  ["Page.razor", "@using static App.Model.Tone\n@«Loud|Tone.Bold» @code { int Bold; }", "Bold"],
])("a rename changes the C# of %s alone: %s", async (name, text, to) => {
  expect(await renamed(name, version(text, 1), to)).toBe(version(text, 2));
});

test.each([
  ["a file that cannot be read", "@if (a) {\n<p>@Tone.Loud"],
  ["the attribute of an unknown component", '<p/>\n<Fancy Tone="Tone.Loud" Text="Loud" />'],
])("a rename is refused at %s", async (_, text) => {
  const sources = { "App.csproj": WEB_PROJECT('<PackageReference Include="Fancy" Version="1.0.0" />') };
  const refusal = await renamed("Page.razor", text, "Bold", sources).catch((error) => error);
  expect(refusal.obstacles.map(({ file, line }) => `${file}:${line}`)).toEqual(["Page.razor:2"]);
});

test.each([
  '@inherits Holder<Tone>\n@(«Held.ToString() == "Loud"|Held == Tone.Loud»)',
  '@inject Holder<Tone> Box\n@(«Box.Held.ToString() == "Loud"|Box.Held == Tone.Loud»)',
  '<Grid T="Tone"><Row>@(«context.ToString() == "Loud"|context == Tone.Loud»)</Row></Grid>',
  '<Filter Test="@(x => «x.ToString() == "Loud"|x == Tone.Loud»)" />',
  '@foreach (var x in all) { <p>@(«x.ToString() == "Loud"|x == Tone.Loud»)</p> } @code { Tone[] all; }',
])("the prefilter passes a value whose own words tell nothing: %s", async (text) => {
  const sources = {
    "Holder.cs":
      "namespace App; public class Holder<T> : Microsoft.AspNetCore.Components.ComponentBase { public T Held; }",
    "Filter.razor": "@code { [Parameter] public Func<Tone, bool> Test { get; set; } }",
  };
  expect((await fixed("Page.razor", version(text, 1), { sources })).after).toBe(version(text, 2));
});

test("a merge folds the sections that render the same, and refuses those that do not", async () => {
  const page = (second: string) =>
    `@switch (t)\n{\n  case Tone.Soft:\n    <b>@t</b>\n    break;\n«  case Tone.Loud:\n    ${second}\n    break;\n|»}${TONE}`;
  const merged = (second: string) =>
    merge({ member: "Tone.Loud", into: "Soft", sources: { ...APP, "Page.razor": version(page(second), 1) } });
  const { changes } = await merged("<b>@t</b>");
  expect(changes.find(({ file }) => file === "Page.razor").after).toBe(version(page(""), 2));
  const { obstacles } = await merged("<i>@t</i>").catch((error) => error);
  expect(obstacles.map(({ message }) => message)).toEqual([expect.stringContaining("different results")]);
});

test("a rename lists the names that markup holds as data, and no prose", async () => {
  const text = `<option value="Loud">x</option>\n<p title="Loud">"Loud"</p>\n<script>if (t === 'Loud') {}</script>`;
  const { findings } = await rename({ renames: { "Tone.Loud": "Bold" }, sources: { ...APP, "Page.cshtml": text } });
  expect(findings.filter(({ file }) => file === "Page.cshtml").map(({ line }) => line)).toEqual([1, 3]);
});

test("rename reaches the entries of a tag helper's dictionary, and the functions of a section", async () => {
  const text =
    '<tone-box by-day-monday="Tone.«Loud|Bold»" />\n@section S { @functions { Tone t = Tone.«Loud|Bold»; } }';
  const sources = { ...APP, "Page.cshtml": version(text, 1) };
  const { changes } = await rename({ sources, renames: { "Tone.Loud": "Bold" } });
  expect(changes.find(({ file }) => file === "Page.cshtml")?.after).toBe(version(text, 2));
});

test("a name is data in links, forms and scripts, and text for people elsewhere on a page", async () => {
  const sources = { "Size.cs": "namespace App; public enum Size { Big = 1, Large = 1 }" };
  const lines = [
    ["<p>Your size is @s.</p>", "info"],
    ['<img alt="@s" />', "info"],
    ['<option value="1">@s</option>', "info"],
    ["<option>@s</option>", "warning"],
    ["<script>let s = '@s';</script>", "warning"],
    ["<b>@s.ToString()</b>", "info"],
    ['<a href="/sizes/@s"></a>', "warning"],
    ['<a href="@($"/sizes/{s}")"></a>', "warning"],
  ];
  const text = `${lines.map(([line]) => line).join("\n")}\n@code { Size s; }`;
  const { findings, after } = await fixed("Page.razor", text, { sources, transforms: ["aliased-name"], unsafe: true });
  expect(findings.map(({ severity }) => severity)).toEqual(lines.map(([, severity]) => severity));
  expect(after).toContain('@($"/sizes/{SizeNames.Of(s)}")');
});

test.each([
  [
    "takes no name that a later block declares",
    "@«for (int i = 0; i <= (int)Tone.Loud; i++)|foreach (Tone i in Enum.GetValues<Tone>())» { <b>@«((Tone)i)|i»</b> }\n@{ var tone = 1; }",
  ],
  [
    "leaves no empty block",
    "«@{\n  var t = Tone.Soft;\n}\n|»@«while (t <= Tone.Loud)|foreach (var t in Enum.GetValues<Tone>())» { <b>@t</b>« t++;|» }",
  ],
  [
    "keeps a counter that an unknown component may read",
    '@using Widgets\n@for (int i = 0; i <= (int)Tone.Loud; i++) { <Chip Value="i" /> <b>@((Tone)i)</b> }',
  ],
])("a rewritten loop %s", async (_, text) => {
  const { after } = await fixed("Page.razor", version(text, 1), { transforms: ["enum-loop"], unsafe: true });
  expect(after).toBe(version(text, 2));
});
