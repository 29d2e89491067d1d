import { expect, test } from "vitest";
import { rename } from "../../src/index.js";
import { APP, version } from "./support.js";

const LOUD = "Tone.«Loud|Bold»";

test.each([
  ["#if among members", `@code {\n#if DEBUG\nTone a = ${LOUD};\n#else\nTone b = ${LOUD};\n#endif\n}`],
  ["#if among statements", `@{\n#if DEBUG\nvar a = ${LOUD};\n#else\nvar b = ${LOUD};\n#endif\n}`],
  ["#if around markup", `@{\n#if DEBUG\n<p>@${LOUD}</p>\n#else\n<b>@${LOUD}</b>\n#endif\n}`],
  ["#if in two blocks", `@{\n#if DEBUG\n}\n<p>@${LOUD}</p>\n@{\n#endif\n}\n@${LOUD}`],
  ["#if around a component", `@{\n#if DEBUG\n}\n<Badge Tone="${LOUD}">@${LOUD}</Badge>\n@{\n#endif\n}`],
  ["#if around members", `@{\n#if DEBUG\n}\n@code { Tone a = ${LOUD}; }\n@{\n#endif\n}`],
  ["#if in an expression", `@code {\nTone a =\n#if DEBUG\n${LOUD};\n#else\nTone.Soft;\n#endif\n}`],
  ["#if in an @if", `@if (true) {\n#if DEBUG\n<p>@${LOUD}</p>\n#endif\n}`],
  ["#if in a switch", `@switch (Tone.Soft) {\n#if DEBUG\ncase ${LOUD}:\n<p>a</p>\nbreak;\n#endif\n}`],
  ["#if around an else", `@{\nif (true) { }\n#if DEBUG\nelse { <p>@${LOUD}</p> }\n#endif\n}`],
  ["#if around two heads", `@code {\n#if DEBUG\nTone A() {\n#else\nTone B() {\n#endif\nreturn ${LOUD}; }\n}`],
  ["prose in #if false", `@code {\n#if false\nit's "not { code\n#endif\nTone a = ${LOUD};\n}`],
  [
    "an #if in an #else",
    `@code {\n#if A\nTone A() {\n#else\n#if B\n#else\n#endif\nTone B(Tone a = ${LOUD}) {\n#endif\nreturn 0; }\n}`,
  ],
  ["markup after #if false", `@{\n#if false // old\n{\n#else\n<p>@${LOUD}</p>\n#endif\n}`],
  ["#region", `@code {\n  #region It's "a {<b>\n  Tone a = ${LOUD};\n  #endregion\n}`],
  ["#pragma", `@{\n#pragma warning disable CS0219\nvar a = ${LOUD};\n#pragma warning restore CS0219\n}`],
  ["#nullable", `@functions {\r\n#nullable enable\r\nTone a = ${LOUD};\r\n#nullable restore\r\n}`],
])("a rename reads a file with %s", async (_, text) => {
  const sources = { ...APP, "Page.razor": version(text, 1) };
  const { changes } = await rename({ renames: { "Tone.Loud": "Bold" }, sources });
  expect(changes.find(({ file }) => file === "Page.razor")?.after).toBe(version(text, 2));
});

test("a rename is refused at markup in a branch that could not be scanned", async () => {
  const text = '@{\n#if DEBUG\nif (true) {\n#else\nif (false) {\n<Badge Tone="Tone.Loud" />\n#endif\n}\n}';
  const sources = { ...APP, "Page.razor": text };
  const refusal = await rename({ renames: { "Tone.Loud": "Bold" }, sources }).catch((error) => error);
  expect(refusal.obstacles.map(({ file, line }) => `${file}:${line}`)).toEqual(["Page.razor:6"]);
});
