import { expect, test } from "vitest";
import { hasNullableAnnotations } from "../../src/semantics/questions/nullable-context.js";
import { modelOf } from "../support/model.js";

const ON = "<Nullable>enable</Nullable>";
const OFF = "<Nullable>disable</Nullable>";
const OLD = "<LangVersion>7.3</LangVersion>";

const project = (properties: string) =>
  `<Project Sdk="Microsoft.NET.Sdk">
    <PropertyGroup><TargetFramework>net8.0</TargetFramework>${properties}</PropertyGroup>
    <ItemGroup><Compile Include="../Shared.cs" /></ItemGroup>
  </Project>`;

test.each([
  ["", [ON], true],
  ["", [OFF], false],
  ["", [ON, ON], true],
  ["", [ON, OFF], undefined],
  ["", [OFF, ON], undefined],
  ["", [ON + OLD], false],
  ["", [ON, ON + OLD], false],
  ["#nullable enable", [ON, OFF], true],
  ["#nullable disable annotations", [ON, OFF], false],
  ["#nullable enable warnings", [OFF], false],
  ["#nullable enable\n#nullable restore", [ON, OFF], undefined],
  ["#nullable disable // enable it later", [ON], false],
  ["#nullable enable // restore the warnings", [OFF], true],
])("after %j, in projects with %j, annotations are on: %s", (directives, settings, expected) => {
  const projects = Object.fromEntries(settings.map((each, index) => [`P${index}/P${index}.csproj`, project(each)]));
  const { model } = modelOf({ "Shared.cs": `${directives}\nclass C { }`, ...projects });
  expect(hasNullableAnnotations(model, model.file.text.indexOf("class"))).toBe(expected);
});
