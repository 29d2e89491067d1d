import { basename } from "node:path";
import { expect, test } from "vitest";
import { findReferences } from "../../src/index.js";
import { modelOf } from "../support/model.js";
import { APP } from "./support.js";

const open = (files: Record<string, string>) => modelOf({ ...files, ...APP, ...files });

test.each([
  ["a member of @code", "@x @code { Tone x; }", "App.Model.Tone"],
  ["an injected property", "@inject Order Current\n@{ var x = Current.Tone; } @x", "App.Model.Tone"],
  ["a member of the base", "@inherits Base\n@{ var x = Inherited; } @x", "App.Model.Voice"],
  ["a local above @code", "<p>@{ var x = Voice.Low; }</p> @code { Tone x; } @x", "App.Model.Voice"],
  [
    "a field that a local in child content hides",
    "<Badge>@{ var x = 1; }</Badge> @code { Tone x; } @x",
    "App.Model.Tone",
  ],
  ["an alias", "@using V = App.Model.Voice\n@{ var x = V.Low; } @x", "App.Model.Voice"],
  ["a stated context", '<Grid T="Order" Context="x"><Row>@x</Row></Grid> @code { Tone x; }', "App.Model.Order"],
  [
    "an inferred context",
    '<Grid Items="all"><Row Context="x">@x</Row></Grid> @code { Voice[] all; }',
    "App.Model.Voice",
  ],
  ["a context of unknown type", '<Grid Context="x"><Row>@x</Row></Grid> @code { Tone x; }', "unknown"],
])("a component sees %s", (_, text, type) => {
  expect(open({ "Page.razor": text }).typeOf("x")).toBe(type);
});

test("a component and its code-behind see each other, and what the imports inject", () => {
  const files = {
    "My-Own.Pages/Home.razor": "@behind @Current @code { Voice inCode; }",
    "My-Own.Pages/Home.razor.cs":
      "namespace App.My_Own_Pages; partial class Home { Model.Tone behind; object M() => inCode; }",
    "My-Own.Pages/_Imports.razor": "@inject Order Current",
  };
  expect(open(files).typeOf("behind")).toBe("App.Model.Tone");
  expect(open(files).typeOf("Current")).toBe("App.Model.Order");
  const { "My-Own.Pages/Home.razor.cs": behind, ...others } = files;
  expect(open({ "My-Own.Pages/Home.razor.cs": behind, ...others }).typeOf("inCode")).toBe("App.Model.Voice");
});

test("@namespace in an imports file names the folders under it", () => {
  const { typeOf } = open({
    "Use.cs": "class Use { object M(Shop.Admin.Home home) => home; }",
    "Pages/_Imports.razor": "@namespace Shop",
    "Pages/Admin/Home.razor": "<p/>",
  });
  expect(typeOf("home")).toBe("Shop.Admin.Home");
});

test.each(["", "@page\n"])("a view sees its model, also in asp-for: %j", (page) => {
  const { typeOf } = open({ "V.cshtml": `${page}@model Order\n@Model.Tone <input asp-for="Notes" /> @Html` });
  expect(typeOf("Model.Tone")).toBe("App.Model.Tone");
  expect(typeOf("Notes")).toBe("System.String[]");
  expect(typeOf("Html")).toBe("Microsoft.AspNetCore.Mvc.Rendering.IHtmlHelper<App.Model.Order>");
});

test("an attribute's value has its parameter's type as its target", () => {
  const { model, at } = open({ "Page.razor": '<Badge Tone="default" />' });
  expect(model.targetTypeOf(at("default")).toString()).toBe("App.Model.Tone");
});

test("@bind writes to a variable, and child content captures it", () => {
  const { model, at } = open({ "Page.razor": '@{ var x = 1; } <input @bind="x" /> <p>@x</p> <Badge>@x</Badge>' });
  const uses = model.usesOf(model.symbolOf(at("x")) as never);
  expect(uses.map(({ access, isCaptured }) => `${access} ${isCaptured}`)).toEqual([
    "update false",
    "read false",
    "read true",
  ]);
});

test.each([
  ["App.Badge", "Label", ["Page.razor one", "Page.razor two"]],
  ["App.Model.ToneBoxTagHelper", "On", ["View.cshtml three"]],
])("the attributes that set %s.%s are among its references", (owner, name, expected) => {
  const { model } = open({
    "Page.razor": '<Badge Label="one" /> <Badge @bind-Label="two" /> <p Label="no" />',
    "View.cshtml": '<tone-box is-on="three" text="no" /> <p is-on="no" />',
  });
  const references = findReferences(model, model.findType(owner).definition.members(name)[0]);
  const uses = references.filter(({ isDeclaration }) => !isDeclaration);
  const places = uses.map((use) => `${basename(use.path)} ${use.model.file.text.slice(use.start, use.end)}`);
  expect(places).toEqual(expected);
});
