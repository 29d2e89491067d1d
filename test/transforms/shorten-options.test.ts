import { expect, test } from "vitest";
import { runOn } from "../engine/rules.js";

const MODERN = { languageVersion: "14", frameworks: ["net10.0"] };

const shorten = (text: string, options = {}, more = {}) =>
  runOn({ "A.cs": text }, ["shorten-names"], { ...MODERN, options: { "shorten-names": options }, ...more });

/** The members that lose their qualifier, or with `style=dot` all of it but the dot. */
async function shortenedIn(text: string, options: object) {
  const { findings } = await shorten(text, { "min-uses": 1, ...options });
  return findings.map(({ start, end }) => text.slice(start, end).split(".").at(-1)).join(" ");
}

const ENUMS = `namespace Shop.Orders;
enum Carrier { Post }
enum OrderKind { Retail }
class Box { public enum Size { Tiny } }
class C
{
    Carrier carrier = Carrier.Post;
    OrderKind kind = OrderKind.Retail;
    Box.Size size = Box.Size.Tiny;
    System.DayOfWeek day = System.DayOfWeek.Monday;
}`;

test.each([
  [{}, "Post Retail Tiny Monday"],
  [{ enums: "Carrier" }, "Post"],
  [{ enums: "Shop.Orders.Carrier, Box.Size" }, "Post Tiny"],
  [{ enums: "Shop.*" }, "Post Retail Tiny"],
  [{ enums: "*Kind" }, "Retail"],
  [{ enums: "Kind" }, ""],
  [{ except: "System.*" }, "Post Retail Tiny"],
  [{ enums: "Shop.*", except: "Si?e,Carrier" }, "Retail"],
  [{ enums: "Carrier", style: "dot" }, "Post"],
])("%j chooses the enums", async (options, expected) => {
  expect(await shortenedIn(ENUMS, options)).toBe(expected);
});

const PLACES = `enum E { Label, Pattern, Left, Bit, Mask, Given, Chosen, Declared, Assigned, Returned, Arm }
class C
{
    E M(E e, bool b)
    {
        switch (e) { case E.Label: break; }
        b = e is E.Pattern;
        b = E.Left == e;
        e |= E.Bit;
        b = (e & ~E.Mask) != 0;
        M(E.Given, b);
        M(b ? E.Chosen : e, b);
        E[] all = [E.Declared];
        e = E.Assigned;
        if (b) return E.Returned;
        return b switch { _ => E.Arm };
    }
}`;

test.each([
  ["cases", "Label Pattern"],
  ["comparisons", "Left"],
  ["flags", "Bit Mask"],
  ["arguments", "Given Chosen"],
  ["assignments", "Declared Assigned"],
  ["Returns, comparisons", "Left Returned Arm"],
])("places=%s chooses the places", async (places, expected) => {
  expect(await shortenedIn(PLACES, { places })).toBe(expected);
});

test("a place that is not chosen keeps the whole expression qualified", async () => {
  const text = "enum E { A, B }\nclass C { E M(E e) => e == E.A\n? E.B : e; }";
  expect(await shortenedIn(text, { places: "comparisons" })).toBe("");
  expect(await shortenedIn(text, { places: "comparisons,returns" })).toBe("A B");
});

test("an unknown place is refused", async () => {
  await expect(shorten(PLACES, { places: "cases,retruns" })).rejects.toThrow(
    '"retruns" is not a value of shorten-names.places.',
  );
});

test.each([
  ["too few uses", "E M() => E.A;", true],
  ["enough uses", "E[] M() => [E.A, E.B, E.A];", false],
  ["a combination", "E M() => E.A | E.B;", false],
  ["a use that would stay anyway", "object M() => E.A;", false],
  ["a name that would be captured", "E M(int A) => E.A;", false],
])("with %s, whether the summary speaks of min-uses", async (_name, member, isNoted) => {
  const { summary } = await shorten(`enum E { A = 1, B = 2 }\nclass C { ${member} }`);
  expect(JSON.stringify(summary).includes("min-uses")).toBe(isNoted);
});

test("beside an import that cannot be resolved, the fix is withheld even from an unsafe run", async () => {
  const text = "using Missing.Package;\nenum E { A = 1, B = 2 }\nclass C { E M() => E.A | E.B; }";
  const { findings, changes } = await shorten(text, {}, { unsafe: true });
  expect(findings.map(({ needsRestore }) => needsRestore)).toEqual([true, true]);
  expect(changes).toEqual([]);
});
