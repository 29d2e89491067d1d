import { run, type RunOptions } from "../../src/index.js";

export const WEB_PROJECT = (items = "") =>
  `<Project Sdk="Microsoft.NET.Sdk.Web"><PropertyGroup><TargetFramework>net10.0</TargetFramework><RootNamespace>App</RootNamespace></PropertyGroup><ItemGroup>${items}</ItemGroup></Project>`;

/** A web project with an enum, a component, a tag helper and a view component, and the imports that reach them. */
export const APP = {
  "App.csproj": WEB_PROJECT(),
  "Model.cs": `using Microsoft.AspNetCore.Mvc; using Microsoft.AspNetCore.Razor.TagHelpers;
    namespace App.Model;
    public enum Tone { Soft, Loud }
    public enum Voice { Low, Loud }
    public class Order { public Tone Tone { get; set; } public string[] Notes { get; set; } }
    public class Base : Microsoft.AspNetCore.Components.ComponentBase { protected Voice Inherited; }
    public class ToneBoxTagHelper : TagHelper {
      public Tone Tone { get; set; } public Tone? Maybe { get; set; } public string Text { get; set; }
      public System.Collections.Generic.Dictionary<string, Tone> ByDay { get; set; }
      [HtmlAttributeName("is-on")] public bool On { get; set; }
    }
    [HtmlTargetElement("p", Attributes = "level")] public class Leveller : TagHelper { public int Level { get; set; } }
    public class MeterViewComponent : ViewComponent { public IViewComponentResult Invoke(Tone? topTone, string label) => null; }`,
  "_Imports.razor": "@using App.Model\n@using Microsoft.AspNetCore.Components.Forms\n",
  "_ViewImports.cshtml":
    "@using App.Model\n@addTagHelper *, Microsoft.AspNetCore.Mvc.TagHelpers\n@addTagHelper *, App\n",
  "Badge.razor": `@code {
    [Parameter] public Tone Tone { get; set; }
    [Parameter] public bool On { get; set; }
    [Parameter] public string Label { get; set; }
    [Parameter] public RenderFragment ChildContent { get; set; }
    public Tone Plain { get; set; }
  }`,
  "Grid.razor": `@typeparam T
  @code {
    [Parameter] public IEnumerable<T> Items { get; set; }
    [Parameter] public RenderFragment<T> Row { get; set; }
  }`,
};

/** One side of each `«before|after»` in a text. */
export const version = (text: string, side: 1 | 2) => text.replace(/«([^|»]*)\|([^»]*)»/g, `$${side}`);

/** The text of a file after a run on it beside `APP`, and the run's findings in it. */
export async function fixed(name: string, text: string, options: RunOptions = {}) {
  const result = await run({ ...options, sources: { ...APP, ...options.sources, [name]: text } });
  const after = result.changes.find(({ file }) => file === name)?.after ?? text;
  return { ...result, after, findings: result.findings.filter(({ file }) => file === name) };
}
