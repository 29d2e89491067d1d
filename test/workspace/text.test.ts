import fs from "node:fs";
import iconv from "iconv-lite";
import { expect, test } from "vitest";
import { decode } from "../../src/workspace/text/decode.js";
import { encodeEdits } from "../../src/workspace/text/encode.js";
import { folderWith, randomNumbers } from "./support.js";

const sourceWith = (words: string) => `// ${words}\r\nclass C {\n\tstring s = "${words}";\r\tint OLD; } // ${words}`;

async function opened(bytes: Uint8Array | string, encoding?: string, otherFiles = {}) {
  const folder = folderWith({ "A.cs": bytes, ...otherFiles });
  const workspace = await folder.open({ encoding });
  const file = folder.at("A.cs");
  const content = workspace.read(file);
  const replace = (old: string, text: string) => {
    const start = content.ok ? content.text.indexOf(old) : 0;
    return workspace.encode(file, [{ start, end: start + old.length, text }]);
  };
  return { content, replace, encoding: workspace.encodingOf(file) };
}

const SAMPLES = [
  ["utf-8", false, "größe 😀"],
  ["utf-8", true, "größe 😀"],
  ["utf-16le", true, "größe 😀"],
  ["utf-16be", true, "größe 😀"],
  ["utf-16le", false, "größe 日本"],
  ["utf-16be", false, "größe 日本"],
  ["windows-1252", false, "Größe – “café” €"],
  ["windows-1251", false, "Размер файла"],
  // The second byte of ソ and 表 is that of a backslash.
  ["shift_jis", false, "ソースの一覧表"],
  ["gbk", false, "获取文件的大小"],
] as const;

test.each(SAMPLES)("%s (byte-order mark: %s) is read, and edited in place", async (name, addBOM, words) => {
  const source = sourceWith(words);
  const file = await opened(iconv.encode(source, name, { addBOM }));
  expect(file.content).toEqual({ ok: true, text: source });
  expect(file.encoding).toEqual({ name, hasBom: addBOM, isCertain: name.startsWith("utf") });
  expect(file.replace("OLD", "longer")).toEqual({
    ok: true,
    bytes: iconv.encode(source.replace("OLD", "longer"), name, { addBOM }),
  });
});

test("invalid sequences stay, and an edit may not rewrite them", async () => {
  const withName = (name: string) =>
    Buffer.from(`\xef\xbb\xbf// \xff \xe2\x82 \xf0\x9f\x98 \xef\xbf\xbd\nint ${name}; // \xc3`, "latin1");
  const file = await opened(withName("OLD"));
  expect(file.replace("OLD", "x")).toEqual({ ok: true, bytes: withName("x") });
  expect(file.replace("// \ufffd", "/// \ufffd")).toMatchObject({
    ok: false,
    reason: expect.stringContaining("--encoding"),
  });
});

test("new non-ASCII text needs the code page to be named", async () => {
  const bytes = iconv.encode(sourceWith("café"), "windows-1252");
  const guessed = await opened(bytes);
  expect(guessed.replace("OLD", "café").ok).toBe(true);
  expect(guessed.replace("OLD", "Größe")).toMatchObject({ ok: false, reason: expect.stringContaining("--encoding") });
  const expected = { ok: true, bytes: iconv.encode(sourceWith("café").replace("OLD", "Größe"), "windows-1252") };
  const stated = await opened(bytes, "windows-1252");
  expect(stated.replace("OLD", "Größe")).toEqual(expected);
  expect(stated.replace("OLD", "日本")).toMatchObject({ ok: false, reason: expect.stringContaining("cannot hold") });
  expect(
    (await opened(bytes, undefined, { ".editorconfig": "[*]\ncharset = latin1" })).replace("OLD", "Größe"),
  ).toEqual(expected);
});

test("a file whose code differs between likely code pages is not edited until one is named", async () => {
  // One kanji and the end of the string, or a bullet and an escaped quote.
  const bytes = Buffer.from('var OLD = "\x95\\"; // ";\n', "latin1");
  expect((await opened(bytes)).replace("OLD", "x")).toMatchObject({
    ok: false,
    reason: expect.stringContaining("--encoding"),
  });
  expect((await opened(bytes, "shift_jis")).replace("OLD", "x").ok).toBe(true);
});

test("--encoding does not apply to the UTF-8 files of the same run", async () => {
  expect((await opened("// größe", "shift_jis")).content).toEqual({ ok: true, text: "// größe" });
});

test.each([
  [
    "class C {\r\n<<<<<<< HEAD\r\nint a;\r\n=======\r\nint b;\r\n>>>>>>> topic\r\n}",
    "has merge-conflict markers at line 2",
    true,
  ],
  ["MZ\x90\0\x03\0\0\0\x04\0\0\0", "has binary content, not C# source", false],
])("%j is no source text", async (text, reason, keepsText) => {
  const file = await opened(text);
  expect(file.content).toEqual({ ok: false, reason, isFailure: false, brokenText: keepsText ? text : undefined });
  expect(file.replace("", "x")).toEqual({ ok: false, reason });
});

test("a banner is no conflict", async () => {
  expect((await opened("/*\n<<<<<<< note\n=======\n*/")).content.ok).toBe(true);
});

test("an oversize file is skipped, and one that vanished is a failure", async () => {
  const folder = folderWith({ "Big.cs": "", "Gone.cs": "" });
  fs.truncateSync(folder.at("Big.cs"), 33 * 2 ** 20);
  const workspace = await folder.open();
  fs.rmSync(folder.at("Gone.cs"));
  expect(workspace.read(folder.at("Big.cs"))).toEqual({
    ok: false,
    reason: "is larger than the limit of 32 MB",
    isFailure: false,
  });
  expect(workspace.read(folder.at("Gone.cs"))).toEqual({
    ok: false,
    reason: "cannot be read: no such file or directory",
    isFailure: true,
  });
});

test("in damaged files an edit changes its own bytes alone, or is refused", () => {
  const random = randomNumbers(1);
  let edited = 0;
  for (let round = 0; round < 3000; round++) {
    const [name, addBOM, words] = SAMPLES[round % SAMPLES.length]!;
    const bytes = iconv.encode(sourceWith(words), name, { addBOM });
    for (let damage = random(4); damage >= 0; damage--) bytes[random(bytes.length)] = 0x80 + random(0x80);
    const file = decode(bytes.subarray(0, bytes.length - random(3)));
    const start = file.text.indexOf("OLD");
    const result = start < 0 ? undefined : encodeEdits(file, [{ start, end: start + 3, text: "NEW!" }]);
    if (!result?.ok) continue;
    edited++;
    const [before, old, replacement] = [file.bytes, file.codec.encode("OLD"), file.codec.encode("NEW!")].map((part) =>
      part.toString("latin1"),
    );
    expect(Buffer.from(result.bytes).toString("latin1"), `round ${round}`).toBe(before!.replace(old!, replacement!));
  }
  expect(edited).toBeGreaterThan(2400);
});
