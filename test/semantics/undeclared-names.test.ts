import { describe, expect, test } from "vitest";
import { modelOf, project } from "../support/model.js";

const packages = (...ids: string[]) =>
  project(ids.map((id) => `<PackageReference Include="${id}" Version="1.0.0" />`).join(""));

/** What a member of an imported enum would mean at the word `here`. */
function lookUp(name: string, code: string, others: Record<string, string> = {}) {
  const { model, at } = modelOf({ "Main.cs": `using static E; ${code} enum E { ${name} }`, ...others });
  const { symbols, doubts } = model.lookup(name, at("here"));
  return [symbols[0]?.kind ?? "unknown", ...new Set(doubts)].join(" ");
}

describe("a lookup knows of names that no file declares", () => {
  const plain = "class C { object o = here; }";

  test("the class of top-level statements", () => {
    expect(lookUp("Program", plain)).toBe("enumMember");
    expect(lookUp("Program", plain, { "Top.cs": "System.Console.WriteLine();" })).toMatch(/^unknown/);
  });

  test.each(["EqualityContract", "PrintMembers", "Deconstruct"])("a record's %s", (name) => {
    expect(lookUp(name, plain)).toBe("enumMember");
    expect(lookUp(name, "record C(int N) { object o = here; }")).toMatch(/^unknown/);
  });

  test("what a generator adds to a type of several parts", () => {
    const part = "partial class C { object o = here; }";
    const inTwoParts = (name: string, other: string, projectFile: string) =>
      lookUp(name, part, { "Other.cs": other, "P.csproj": projectFile });
    expect(inTwoParts("Title", "partial class C { }", project())).toBe("enumMember");
    expect(inTwoParts("Title", "partial class C { }", packages("Some.Generator"))).toBe("enumMember generatedPart");
    const observable = "partial class C { [Observable] string _title; }";
    expect(inTwoParts("Title", observable, packages("Some.Generator"))).toBe("enumMember base");
    const context = "[JsonSerializable(typeof(Order))] partial class C { }";
    expect(inTwoParts("Order", context, project())).toBe("enumMember base");
  });

  test.each([
    ["Newtonsoft", "Newtonsoft.Json", "enumMember import"],
    ["Xunit", "xunit", "enumMember import"],
    ["Amazon", "AWSSDK.S3", "enumMember import"],
    ["Builtin", "Newtonsoft.Json", "enumMember"],
  ])("%s beside %s, which is not restored", (name, id, expected) => {
    expect(lookUp(name, plain, { "P.csproj": packages(id) })).toBe(expected);
  });

  test("a namespace that another file imports, and one that a missing package adds to", () => {
    expect(lookUp("Acme", plain, { "P.csproj": packages("Tools"), "B.cs": "using Acme.Tools;" })).toBe(
      "enumMember import",
    );
    const drawing = `using System.Drawing; ${plain}`;
    expect(lookUp("Nib", drawing, { "P.csproj": packages("System.Drawing.Common") })).toBe("enumMember import");
  });
});

describe("mayHideName", () => {
  const mayHide = (name: string, code: string, other = "") => {
    const { model, at } = modelOf({ "Main.cs": code, "Other.cs": other });
    return model.mayHideName(name, at("here"));
  };
  const inClass = (members = "") => `class C { object o = here; ${members} }`;

  test.each([
    ["Encoding", "here();", "using System.Text; class D { object e = Encoding.UTF8; }"],
    ["Encoding", "here();", `using System.Text; /// <see cref="Encoding"/>\nclass D { }`],
    ["Encoding", "here();", "using System.Text; class D {\n#if X\nEncoding e;\n#endif\n}"],
    ["Encoding", inClass(), "using System.Text; class D : C { Encoding e; }"],
    ["Encoding", inClass(), "using System.Text; using static C; class D { Encoding e; }"],
    ["Mode", inClass(), "class D : C { int Mode; }"],
    ["Program", "here();", ""],
    ["Item", inClass("int this[int i] => i;"), ""],
    ["Cell", inClass(`[IndexerName("Cell")] int this[int i] => i;`), ""],
    ["Clone", "record R { object o = here; }", ""],
    ["C", inClass(), ""],
  ])("%s in `%s` beside `%s`", (name, code, other) => {
    expect(mayHide(name, code, other)).toBe(true);
  });

  test("names that are out of its scope, qualified or found nearer stay as they are", () => {
    expect(mayHide("Encoding", inClass(), "using System.Text; class D { Encoding e; }")).toBe(false);
    expect(mayHide("Mode", "here();", "class D { int Mode; int M(D d) => Mode + d.Mode; }")).toBe(false);
    expect(mayHide("Item", inClass())).toBe(false);
  });
});
