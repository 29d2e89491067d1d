/** Starts each reply, which tells it from anything a program writes straight to the standard output stream. */
export const REPLY_MARK = "enumshift-reply:";

/**
 * A C# program that reads one JSON request a line, compiles it in memory, runs it and replies. The compiler is slow to
 * start and then quick, so one process serves all requests.
 */
export const HOST_SOURCE = String.raw`
using System;
using System.Collections.Generic;
using System.Globalization;
using System.IO;
using System.Linq;
using System.Reflection;
using System.Runtime.Loader;
using System.Text;
using System.Text.Json;
using System.Threading;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp;
using Microsoft.CodeAnalysis.Text;

record Source(string Path, string Text);
record Request(
    Source[] Sources, string LanguageVersion, string[] Defines, string[] Framework, string[] References,
    bool Run, int TimeoutMs);
record Reply(string[] Errors, string Output = null, bool IsLast = false, string[] Warnings = null);

static class Host
{
    static readonly JsonSerializerOptions Json = new(JsonSerializerDefaults.Web);
    static readonly StreamWriter Replies = new(Console.OpenStandardOutput()) { AutoFlush = true };
    static readonly Dictionary<string, MetadataReference> Framework = new();
    static volatile Capture running;
    static string[] warnings = [];

    static void Main()
    {
        Encoding.RegisterProvider(CodePagesEncodingProvider.Instance);
        ResetCulture();
        AppDomain.CurrentDomain.ProcessExit += (_, _) => Abandon(DescribeExit(Environment.ExitCode));
        AppDomain.CurrentDomain.UnhandledException += (_, e) => Abandon(Describe(e.ExceptionObject));
        var requests = new StreamReader(Console.OpenStandardInput());
        while (requests.ReadLine() is { } line)
        {
            var reply = Handle(JsonSerializer.Deserialize<Request>(line, Json));
            Send(reply);
            if (reply.IsLast) break;
        }
        Environment.Exit(0);
    }

    static void Send(Reply reply) =>
        Replies.WriteLine("${REPLY_MARK}" + JsonSerializer.Serialize(reply with { Warnings = warnings }, Json));

    static void ResetCulture()
    {
        CultureInfo.DefaultThreadCurrentCulture = CultureInfo.InvariantCulture;
        CultureInfo.DefaultThreadCurrentUICulture = CultureInfo.InvariantCulture;
    }

    static string DescribeExit(int code) => code == 0 ? "" : $"Exit code {code}\n";

    static string Describe(object exception) => $"Unhandled {exception.GetType().FullName}\n";

    // The program is taking the process down with it.
    static void Abandon(string ending)
    {
        if (Interlocked.Exchange(ref running, null) is { } capture) Send(new([], capture + ending, IsLast: true));
    }

    static Reply Handle(Request request)
    {
        warnings = [];
        if (!LanguageVersionFacts.TryParse(request.LanguageVersion, out var version))
            return new([$"error CS1617: '{request.LanguageVersion}' is no language version"]);
        try
        {
            var parsing = new CSharpParseOptions(
                version, DocumentationMode.Diagnose, preprocessorSymbols: request.Defines);
            return CompileAndRun(request, parsing);
        }
        catch (IOException e)
        {
            return new([$"error: {e.Message}"]);
        }
    }

    static Reply CompileAndRun(Request request, CSharpParseOptions parsing)
    {
        var trees = request.Sources.Select(source => CSharpSyntaxTree.ParseText(Read(source), parsing, source.Path));
        var references = request.Framework.Select(FrameworkReference)
            .Concat(request.References.Select(path => MetadataReference.CreateFromFile(path)));
        var hasNullable = parsing.LanguageVersion >= LanguageVersion.CSharp8;
        var options = new CSharpCompilationOptions(
            OutputKind.ConsoleApplication, allowUnsafe: true, concurrentBuild: false, warningLevel: 9999,
            nullableContextOptions: hasNullable ? NullableContextOptions.Enable : NullableContextOptions.Disable);
        var compilation = CSharpCompilation.Create("Program", trees, references, options);
        var isProgram = IsProgram(compilation);
        if (!isProgram)
            compilation = compilation.WithOptions(options.WithOutputKind(OutputKind.DynamicallyLinkedLibrary));

        var image = new MemoryStream();
        var result = compilation.Emit(image);
        string[] Messages(DiagnosticSeverity severity) =>
            [.. result.Diagnostics.Where(each => each.Severity == severity).Select(each => each.ToString())];
        warnings = Messages(DiagnosticSeverity.Warning);
        if (!result.Success) return new(Messages(DiagnosticSeverity.Error));
        image.Position = 0;
        return isProgram && request.Run ? Run(image, request) : new([]);
    }

    static MetadataReference FrameworkReference(string path)
    {
        if (!Framework.ContainsKey(path)) Framework[path] = MetadataReference.CreateFromFile(path);
        return Framework[path];
    }

    // A static Main that is no valid entry point is an error to report, and does not make the code a library.
    static bool IsProgram(Compilation compilation) =>
        compilation.GetEntryPoint(default) != null
        || compilation.GetSymbolsWithName("Main", SymbolFilter.Member)
            .Any(symbol => symbol is IMethodSymbol { IsStatic: true });

    static SourceText Read(Source source) => source.Text == null
        ? Decode(File.ReadAllBytes(source.Path))
        : SourceText.From(source.Text.TrimStart('\uFEFF'));

    static SourceText Decode(byte[] bytes)
    {
        try { return SourceText.From(bytes, bytes.Length, new UTF8Encoding(false, throwOnInvalidBytes: true)); }
        catch (DecoderFallbackException) { return SourceText.From(bytes, bytes.Length, Encoding.GetEncoding(1252)); }
    }

    static Reply Run(Stream image, Request request)
    {
        var context = new AssemblyLoadContext(null, isCollectible: true);
        context.Resolving += (_, name) =>
        {
            var path = request.References.FirstOrDefault(each => Path.GetFileNameWithoutExtension(each) == name.Name);
            return path == null ? null : context.LoadFromAssemblyPath(path);
        };
        var main = context.LoadFromStream(image).EntryPoint;
        var capture = new Capture();
        running = capture;
        Console.SetOut(capture);
        Console.SetError(capture);
        Console.SetIn(TextReader.Null);

        var ending = "";
        var thread = new Thread(() => { ending = Invoke(main); }, maxStackSize: 8 << 20) { IsBackground = true };
        thread.Start();
        var hasEnded = thread.Join(request.TimeoutMs);
        running = null;
        // A thread cannot be stopped, so the process goes. How far the program got varies, and is left out.
        if (!hasEnded) return new([], "Timed out\n", IsLast: true);

        Environment.ExitCode = 0;
        ResetCulture();
        context.Unload();
        return new([], capture + ending);
    }

    // Gives the last line of the output, which is empty if the program ended well.
    static string Invoke(MethodInfo main)
    {
        try
        {
            var returned = main.Invoke(null, main.GetParameters().Length == 0 ? null : [Array.Empty<string>()]);
            return DescribeExit(returned as int? ?? Environment.ExitCode);
        }
        catch (TargetInvocationException e)
        {
            return Describe(e.InnerException);
        }
    }
}

// Bounded, since a loop that never ends may print.
sealed class Capture : TextWriter
{
    const int Limit = 16 << 20;
    readonly StringBuilder text = new();

    public Capture() => NewLine = "\n";
    public override Encoding Encoding => Encoding.UTF8;

    public override void Write(char value)
    {
        lock (text)
        {
            if (text.Length == Limit) throw new IOException("Too much output.");
            text.Append(value);
        }
    }

    public override string ToString()
    {
        lock (text) return text.ToString();
    }
}
`;
