import { describe, expect, test } from "vitest";
import { defineTransform, findReferences, run } from "../../src/index.js";
import { modelOf, project } from "../support/model.js";

const MARK = /«(?:(\w+):)?([^»]*)»/g;
const MARKS = { certain: "", conditional: "if:", likely: "likely:", unbound: "maybe:" };

/**
 * In `marked`, `«Name»` is a certain reference and `«def:Name»` a declaration; `if:`, `likely:` and `maybe:` mark the
 * other certainties. The symbol is that of the first mark in the first file, unless `pick` gives another.
 */
function expectReferences(marked, pick = (model, name) => model.symbolOf(name)) {
  const files = typeof marked === "string" ? { "Main.cs": marked } : marked;
  const sources = Object.fromEntries(Object.entries(files).map(([name, text]) => [name, text.replace(MARK, "$2")]));
  const { model } = modelOf(sources);
  const symbol = pick(model, model.root.nodeAt(Object.values(files)[0].indexOf("«")));

  const actual = { ...sources };
  for (const { path, start, end, certainty, isDeclaration } of findReferences(model, symbol).toReversed()) {
    const name = path.replace("/code/", "");
    const text = actual[name];
    const mark = isDeclaration ? "def:" : MARKS[certainty];
    actual[name] = `${text.slice(0, start)}«${mark}${text.slice(start, end)}»${text.slice(end)}`;
  }
  expect(actual).toEqual(files);
}

const constructorAt = (model, name) =>
  model
    .typeAround(name)
    .members(".ctor")
    .find(({ declaration }) => declaration === name.parent);

describe("an enum member", () => {
  test("is found through aliases, using static, nameof and cref", () =>
    expectReferences({
      "Status.cs": "namespace Shop { public enum Status { «def:Sent», Done = «Sent» + 1 } enum Mail { Sent } }",
      "A.cs": `using S = Shop.Status; using static Shop.Status;
        /// <see cref="«Sent»"/> <see cref="S.«Sent»"/> <see cref="F:Shop.Status.«Sent»"/> <see cref="Shop.Mail.Sent"/> Sent
        class A {
          object[] all = { S.«Sent», «Sent», global::Shop.Status.«@Sent», nameof(S.«Sent»), Shop.Mail.Sent, "Sent" };
          S typed = .«Sent»;
          int Hidden(int Sent) => Sent;
          object other = new Vendor.Letter { Sent = true };
        }`,
    }));

  test("is found in the projects that see it", () =>
    expectReferences({
      "Lib/Status.cs": "public enum Status { «def:Sent» }",
      "Lib/Lib.csproj": project(),
      "App/App.csproj": project('<ProjectReference Include="../Lib/Lib.csproj" />'),
      "App/A.cs": "class A { object a = Status.«Sent»; }",
      "Other/Other.csproj": project(),
      "Other/B.cs": "enum Status { Sent } class B { object b = Status.Sent; }",
    }));

  test("is found in every #if branch", () =>
    expectReferences({
      "New.cs": "#if !OLD\nenum Status { «def:Sent» }\n#endif\nenum Mail { Sent }",
      "Old.cs": "#if OLD\nenum Status { Open, «def:Sent» }\n#endif\n",
      "A.cs": `#if X\nusing S = Status;\n#else\nusing S = Mail;\n#endif\nclass A { object a = S.«if:Sent»;
        #if Y && !X\n object b = Status.«Sent»;\n#endif\n#if false\n Status.«maybe:Sent» Mail.Sent\n#endif\n }`,
    }));

  test("is found in a cref with spaces, and told from a method's and from one that is marked as unbound", () =>
    expectReferences(`class Box<T, U> { public enum Status { «def:Sent» } }
      /// <see cref="Box{T, U}.Status.«Sent»"/> <see cref="Box{T,U}.Status.Sent()"/> <see cref="!:Box{T,U}.Status.«maybe:Sent»"/>
      class A {}`));

  test("may be meant by names that cannot be bound", () =>
    expectReferences({
      "Status.cs": "enum Status { «def:Sent» }",
      "A.cs": "class A { object a = Vendor.Status.«maybe:Sent», b = Vendor.Letter.Sent; }",
      "B.cs": "using static Status; class B : Vendor.Page { object b = «likely:Sent»; }",
      "C.cs": "class C { void M() { var a = Status.«likely:Sent» +* ; } }",
    }));
});

describe("a type", () => {
  test("is found wherever it is named", () =>
    expectReferences({
      "Box.cs": `namespace Shop {
        partial class «def:Box» { public «Box»() {} ~«Box»() {} public static «Box» Empty; }
        partial class «def:Box» {} class Box<T> {} }`,
      "A.cs": `using Shop; using Crate = Shop.«Box»; using static Shop.«Box»;
        /// <see cref="Box"/> <see cref="«Box».Empty"/> <see cref="T:Shop.«Box»"/> <see cref="Box{T}"/> <see cref="M(«Box»)"/>
        class A : «Box» {
          «Box» Box { get; set; }
          Box<«Crate»> M(«Box»[] boxes) { Box = «Box».Empty; return Box is «Box» ? null : M(new «Box»[typeof(«Box»).Name.Length]); }
        }`,
      "B.cs": "class B { «maybe:Box» box; Vendor.«maybe:Box» other; int Count(dynamic d) => d.Box; }",
    }));

  test("is found as an attribute, and through a global alias", () =>
    expectReferences({
      "Tag.cs": "class «def:TagAttribute» : System.Attribute {}",
      "Usings.cs": "global using Label = «TagAttribute»;",
      "A.cs": "[«Tag»] class A { [«TagAttribute»] int Tag; }",
      "B.cs": "[«Label»] class B {}",
    }));

  test("may come from an assembly", () =>
    expectReferences("class A { System.«DayOfWeek» day = System.«DayOfWeek».Monday; int DayOfWeek; }"));
});

describe("a field or property", () => {
  test("is found in initializers, patterns and attributes", () =>
    expectReferences(`class Tag : System.Attribute { public int «def:Rank» { get; set; } public Tag(int Rank = 0) { this.«Rank» = Rank; } }
      [Tag(Rank: 1, «Rank» = 2)] class A {
        int Rank;
        object M(Tag tag, dynamic d) => new object[] {
          new Tag { «Rank» = Rank }, tag is { «Rank»: 1 }, tag?.«Rank», new { Rank = 1 }.Rank, d.«maybe:Rank», Vendor.Get().«maybe:Rank» };
      }`));

  test("of a record is declared by its parameter", () =>
    expectReferences("record Point(int «def:X») { Point Next => this with { «X» = «X» + 1 }; }", (model, name) =>
      model.typeAround(name).members("X").at(0),
    ));

  test("that is private is not suspected outside its type", () =>
    expectReferences(`class A { int «def:count», other; int M() => «count» + Vendor.Get().«maybe:count»; }
      class B { int M() => Vendor.Get().count; }`));
});

describe("a method", () => {
  test("is told from its overloads", () =>
    expectReferences(`class A {
      void «def:Save»(int id) {} void Save(string name) {} void Save(Vendor.X x, int n) {}
      /// <see cref="«Save»(int)"/> <see cref="A.Save(string)"/> <see cref="M:A.«Save»(System.Int32)"/>
      void M() { «Save»(1); this.«Save»(2); Save(""); «maybe:Save»(Vendor.Get()); _ = nameof(«maybe:Save»); }
    }`));

  test("is told from an overload when neither parameter's type can be resolved", () =>
    expectReferences("class A { void «def:Save»(Vendor.X x) {} void Save(Vendor.Y y) {} }"));

  test("is found when it is generic, an extension, partial or local", () => {
    expectReferences(`static class E { public static T «def:Twice»<T>(this T x) => x; }
      class A { object a = 1.«Twice»(), b = E.«Twice»<int>(2); }`);
    expectReferences(
      "partial class A { partial void «def:Hook»(int a); partial void «def:Hook»(int b) { «Hook»(b); } }",
    );
    expectReferences("class A { void M() { void «def:Run»() {} «Run»(); } void N() { void Run() {} Run(); } }");
  });

  const HIERARCHY = {
    "Store.cs": "interface IStore<T> { void «def:Save»(T item); void Save(); }",
    "Disk.cs": `class Disk : IStore<int> { public virtual void «def:Save»(int item) {} public void Save() {} }
      class Fast : Disk { public override void «def:Save»(int item) => base.«Save»(item); }
      class Hiding : Disk { public new void Save(int item) {} }`,
    "Cloud.cs": `class Cloud : IStore<string> {
      void IStore<string>.«def:Save»(string item) {} public void Save(string item) {} public void Save() {} }`,
    "Plain.cs": "class Plain { public void «def:Save»(bool item) {} public void Save() {} }",
    "Flags.cs": "interface IFlags : IStore<bool> {}",
    "Adapter.cs": "class Adapter : Plain, IFlags {}",
    "Use.cs": `class Use { void M(IStore<int> s, Fast f, Hiding h, Cloud c, Adapter a) {
      s.«Save»(1); s.Save(); f.«Save»(1); h.Save(1); c.Save(""); a.«Save»(true); } }`,
  };

  test.each(["Store.cs", "Disk.cs", "Plain.cs"])("comes with its overrides and implementations, from %s", (first) =>
    expectReferences({ [first]: HIERARCHY[first], ...HIERARCHY }),
  );

  test("does not lead through a method of an assembly to its other overrides", () =>
    expectReferences(`class A { public override string «def:ToString»() => ""; string M(object o, B b) => o.«ToString»() + b.ToString(); }
      class B { public override string ToString() => ""; }`));
});

describe("a constructor", () => {
  test("is found with and without the name of its type", () =>
    expectReferences(
      {
        "Box.cs": "class Box { public «def:Box»(int size) {} public Box() : «this»(1) {} }",
        "A.cs": `using Crate = Box;
          /// <see cref="«Box»(int)"/> <see cref="Box.«Box»(int)"/> <see cref="Box()"/> <see cref="Box"/>
          class A : Box { A() : «base»(2) {} Box a = new «Box»(3), b = new Box(), c = «new»(4), d = new(), e = new «Crate»(5); }
          class B(int n) : «Box»(n);`,
      },
      constructorAt,
    ));

  test("is found in attributes, and when it is primary", () =>
    expectReferences(`class «def:Tag»(int rank) : System.Attribute; [«Tag»(1)] class A { Tag tag; }`, constructorAt));
});

describe("a variable", () => {
  test("that is a parameter is found in named arguments, documentation and overrides", () =>
    expectReferences({
      "Store.cs": `interface IStore { void Save(int id, bool «def:overwrite»); void Load(bool overwrite); }`,
      "Disk.cs": `class Disk : IStore {
        /// <param name="«force»">With <paramref name="«force»"/>.</param>
        public void Save(int id, bool «def:force») { Load(overwrite: «force»); _ = new Vendor.Job { force = nameof(«force») }; }
        /// <param name="overwrite"/>
        public void Load(bool overwrite) => Save(1, «force»: overwrite);
      }`,
      "Use.cs": `class Use { void M(IStore store) {
        store.Save(«overwrite»: true, id: 1); Vendor.Get().Save(«maybe:overwrite»: true); Vendor.Get().Copy(overwrite: true); } }`,
    }));

  test("that is a constructor's parameter is found in creations", () =>
    expectReferences("class A { A(int «def:size») { _ = «size»; } A a = new A(«size»: 1), b = new(«size»: 2); }"));

  test("that is local is found in its scope", () =>
    expectReferences(
      "class A { int M() { var «def:n» = 1;\n#if X\n«n»++;\n#endif\nreturn «n»; } int N(int n) => n; }",
    ));
});

test("refuses symbols that have no name to search for", () => {
  const { model } = modelOf("class A { public int this[int i] => i; }");
  const [indexer] = model.findType("A").definition.members("this[]");
  expect(() => findReferences(model, indexer)).toThrow("cannot search for an indexer");
  expect(() => findReferences(model, { kind: "namespace", name: "System" })).toThrow("cannot search for a namespace");
  expect(() => findReferences(model, undefined)).toThrow("needs a symbol");
});

test("a transform gets one remembered result, with nodes and models of files that were checked before", async () => {
  const results = new Set();
  const transform = defineTransform({
    id: "count-uses",
    summary: "Names the callers of each enum member.",
    create: ({ model, report }) => ({
      member_access_expression(node) {
        const references = findReferences(model, model.symbolOf(node));
        results.add(references);
        const uses = references.filter(({ isDeclaration }) => !isDeclaration);
        const described = uses.map(
          (use) => `${use.node.ancestor("method_declaration").name} ${use.model.typeOf(use.node.parent)}`,
        );
        report({ at: node, severity: "info", message: described.join() });
      },
    }),
  });
  const sources = {
    "A.cs": "class A { object First() { return Status.Sent; } }",
    "B.cs": "class B { object Second() {\n#if X\nreturn Status.Sent;\n#endif\n} }",
    "Status.cs": "enum Status { Sent }",
  };
  const { findings } = await run({ sources, transforms: [transform] });
  expect(findings.map(({ message }) => message)).toEqual(Array(2).fill("First Status,Second Status"));
  expect(results.size).toBe(1);
});
