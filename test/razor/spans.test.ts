import { describe, expect, test } from "vitest";
import { differencesIn } from "../../scripts/razor-spans/compare.js";
import { firstError } from "../../src/syntax/errors.js";
import { modelOf } from "../support/model.js";
import { APP } from "./support.js";

const open = (name: string, text: string) => modelOf({ [name]: text, ...APP }).model;

/** `«…»` marks all that is C#. */
function expectSpans(name: string, marked: string) {
  const text = marked.replace(/[«»]/g, "");
  const { file, view } = open(name, text);
  const found = [...text].filter((_, offset) => file.razor.layout.isCode(offset));
  const expected = [...marked.matchAll(/«([^»]*)»/g)].map(([, code]) => code);
  expect(view.fault).toBeUndefined();
  expect(found.join("").replace(/\s/g, "")).toBe(expected.join("").replace(/\s/g, ""));
  expect(view.masked).toHaveLength(text.length);
  expect(firstError(view.root)?.text).toBeUndefined();
}

describe.each(["Page.razor", "Page.cshtml"])("the C# of %s", (name) => {
  test.each([
    '<p>@«a.b». @«a?.b[0]!.c(1, ")")»! @«a»? @«F»<int>() @«await F()» @(«a + b»).c</p>',
    "me@example.com @@handle id_@«x» @«a»@«b» @* @no *@ it's",
    '<a href="/x/@«F("y")»" title="Tone.Loud" class=@«c»>Tone.Loud</a>',
    "@«if (a) {» <b>it's }</b> «} /* c */ else if (b < c) {» @:text @«x»\n «} else {» <br> <text>t</text> «}» else",
    "@«switch (a) { case 1:» <i>1</i> «break; default:» @«b» «break; }»",
    "@«try {» <p/> «} catch (E e) when (e.X) { } finally { }» @«do {» <p/> «} while (a);» @«using (F()) { }»",
    '@{ «var s = $"{a["}"]}" + @"""" + \'}\'; var n = a switch { < 1 => 0, _ => F(@class) };» <p>@«s»</p> }',
    "@{ «Func<int, object> f =» @<b>@«if (a) {» <i>@«b»</i> «}»</b>«;» }",
    "@«if (a) {» <script>if (1 <b) { x = '@«y»' }</script> «}» <div><p>unclosed</div>",
    "@functions { «void M() {» <p>@«a»</p> «}» } @«b»",
    '@page "/Loud"\n@using «static App.Model.Tone»;\n@inject «List<Order> Orders»\n@attribute «[A(Tone.Loud)]»\n',
  ])("%s", (marked) => expectSpans(name, marked));
});

test.each([
  '<Badge Tone="«Tone.Loud»" Label="Tone.Loud" Plain="Tone.Loud" tone="Tone.Loud" On=«true» />',
  '<Badge Label="@«a»" On="@«a == b»" /> <App.Badge Tone="«x»" /> <Missing Tone="Tone.Loud" />',
  '<Grid T="«Order»" Items="«a»" Context="row"><Row>@«row»</Row></Grid> <InputRadio Value="«Tone.Loud»" Name="n" />',
  '<input @bind="«a»" @bind:event="oninput" @onclick="«() => b++»" @key="«c»" /> <!-- @dropped -->',
  "@typeparam «T where T : List<Tone>»\n@code { «RenderFragment F => b => {» <p>@«a»</p> «};» }",
])("in a component: %s", (marked) => expectSpans("Page.razor", marked));

test.each([
  '<tone-box tone="«Loud»" maybe="«Tone.Loud»" text="Tone.Loud" is-on="«a»" /> <!tone-box tone="Loud" />',
  '<p level="«1»"></p> <b level="1"></b> <vc:meter top-tone="«Tone.Loud»" label="Loud" />',
  '<input asp-for="«Notes[0]»" /> <a asp-route-x="Loud"></a> <partial name="x" model="@«(1, 2)»" />',
  '<tone-box by-day-monday="«Tone.Loud»" />',
  "@section S {\n@using «App»\n<p>@«F()»</p> @functions { «int F() => 1;» } }",
  "@model «Order»\n@section S { <style>a { b: @«c» }</style> } <!-- @«kept» --> @«code»",
])("in a view: %s", (marked) => expectSpans("Page.cshtml", marked));

test.each([
  ["@if (a) { <p>open }", "<p> is never closed"],
  ["@code { int a;", "'{' is never closed"],
  ["@* open", "a comment is never closed"],
  ["a @ b", "no C# follows this '@'"],
  ["@if (a) <p>b</p>", "markup needs braces around it here"],
  ["@if (a) { @code { int b; } }", "a directive stands inside a block"],
])("%s cannot be read", (text, message) => {
  expect(open("Page.razor", text).view.fault?.message).toBe(message);
});

test("the comparison with the SDK tells what either side has alone", () => {
  const { file } = open("Page.razor", "@one two\n@three");
  const span = (range: string) => `#line ${range} "${file.path}"\n`;
  expect(differencesIn(file, span("(1,2)-(1,5)") + span("(2,2)-(2,7) 6"))).toEqual([]);
  expect(differencesIn(file, span("(1,2)-(1,9)"))).toEqual([
    { line: 1, message: 'missed "two"' },
    { line: 2, message: 'took for C# "three"' },
  ]);
});
