import { expect, test } from "vitest";
import { listUses } from "../../src/index.js";
import { STATUS } from "./support.js";

const sources = {
  ...STATUS,
  "A.cs": `using Shop;
/// <see cref="Status.Sent"/>
class A { Status Status = Status.Sent;
bool F() => Status.ToString() == "Sent" || Mail.Sent == 0;
string label = "Open"; }
enum Mail { Sent }`,
  "data.json": '{ "state": "sent" }',
};

test("counts the uses of each member, and lists those of the enum itself", async () => {
  const { members, uses } = await listUses({ sources, name: "Status" });
  expect(members).toEqual([
    { name: "Open", uses: 0, possibleUses: 1 },
    { name: "Sent", uses: 3, possibleUses: 1 },
    { name: "Closed", uses: 0, possibleUses: 0 },
  ]);
  expect(uses.map(({ file, line, member, kind }) => `${file}:${line} ${member} ${kind}`)).toEqual([
    "A.cs:2 Sent documentation",
    "A.cs:3 undefined code",
    "A.cs:3 Sent code",
    "A.cs:4 Sent string",
    "A.cs:5 Open string",
    "data.json:1 Sent other-file",
  ]);
});

test("lists one member alone", async () => {
  const { members, uses } = await listUses({ sources, name: "Mail.Sent" });
  expect([members[0].uses, members.length, uses[0].line]).toEqual([1, 1, 4]);
});
