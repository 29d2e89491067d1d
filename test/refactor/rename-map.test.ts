import { expect, test } from "vitest";
import { readRenameMap } from "../../src/refactor/rename/map-file.js";
import { rename } from "../../src/index.js";
import { folderWith } from "../workspace/support.js";
import { STATUS } from "./support.js";

const read = (content: string | Uint8Array) => readRenameMap(folderWith({ "map.csv": content }).at("map.csv"));

test.each([
  ["typed by hand", '# a "note", here\nStatus.Sent -> Versandt # why\rStatus.Open=Geöffnet\n'],
  ["with commas and spaces", 'Status.Sent , "Versandt"\nStatus.Open Geöffnet'],
  [
    "with a header, quotes and empty rows",
    '\uFEFF"Old name","New name"\r\n"Status.Sent","Versandt"\r\n,\r\nStatus.Open,Geöffnet,\r\n',
  ],
  [
    "with a stated delimiter and an unchanged row",
    "sep=;\nStatus.Sent;Versandt\nStatus.Closed;Closed\nStatus.Open;Status.Geöffnet",
  ],
  [
    "with a title and notes",
    'Renames for May;;\n\nNew;Old;Note\nVersandt;Status.Sent;a, b\nGeöffnet;Status.Open;"two\nlines"',
  ],
  ["with a column for the enum", "Enum\tMember\tNew name\nStatus\tSent\tVersandt\nStatus\tOpen\tGeöffnet"],
  ["in UTF-16 BE", Buffer.from("\uFEFFStatus.Sent\tVersandt\nStatus.Open\tGeöffnet", "utf16le").swap16()],
  [
    "in a code page, with a header in other words",
    Buffer.from("Alt;Neu\nStatus.Sent;Versandt\nStatus.Open;Geöffnet", "latin1"),
  ],
  ["as JSON", '{ "Status.Sent": "Versandt", "Status.Open": "Geöffnet", "Status.Closed": "Closed" }'],
])("reads a map %s", (_, content) => {
  const { renames, faults } = read(content);
  expect([renames, faults]).toEqual([{ "Status.Sent": "Versandt", "Status.Open": "Geöffnet" }, []]);
});

test("names every bad line at once", async () => {
  const { root } = folderWith({
    ...STATUS,
    "map.csv": "Old;New\nStatus.Sent;A\nStatus.Open;\nStatus.Sent;B\nStatus.Snet;C\nStatus.Closed;2x\n",
  });
  const error = await rename({ cwd: root, renames: {}, map: "map.csv" }).catch((thrown) => thrown);
  expect(error.obstacles.map(({ line, message }) => `${line} ${message}`)).toEqual([
    "3 this line is not of the form Enum.Member NewName.",
    "4 Status.Sent is renamed twice: line 2 has it too.",
    expect.stringMatching(/^5 Shop.Status has no member Snet/),
    '6 "2x" is not a valid name for an enum member.',
  ]);
});

test("finds a key that a JSON object has twice", () => {
  expect(read('{ "Status.Sent": "A",\n"Status.Sent": "B" }').faults).toMatchObject([{ line: 2 }]);
});
