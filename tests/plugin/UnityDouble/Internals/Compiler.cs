using System.Security.Cryptography;
using System.Text;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp;
using Microsoft.CodeAnalysis.CSharp.Syntax;
using Newtonsoft.Json;
using UnityEditor.Compilation;

namespace UnityDouble;

/// <summary>A compiled assembly. `Image` is null if it had errors.</summary>
sealed record ScriptAssembly(string Name, string Hash, byte[] Image, CompilerMessage[] Messages, Dictionary<string, string> ClassByScript);

/// <summary>Compiles scripts against the double with Roslyn, as C# 9, split into assemblies the way Unity splits them.</summary>
static class Compiler
{
    /// <summary>The assembly of code that tests send to the host. It sees every assembly's internals.</summary>
    public const string SnippetAssembly = "Snippet";

    static readonly string Cache = Directory.CreateDirectory(Path.Combine(AppContext.BaseDirectory, "compiled")).FullName;

    static readonly Lazy<MetadataReference[]> Platform = new(() =>
        [.. ((string)AppContext.GetData("TRUSTED_PLATFORM_ASSEMBLIES")).Split(Path.PathSeparator).Select(path => MetadataReference.CreateFromFile(path))]);

    /// <summary>Also compiles the assemblies that need UNITY_INCLUDE_TESTS.</summary>
    public static bool IncludeTests;

    static CSharpParseOptions ParseOptions => new(LanguageVersion.CSharp9, preprocessorSymbols: UnitySymbols.For(Project.UnityVersion));

    /// <summary>Stops at the first assembly with errors.</summary>
    public static List<ScriptAssembly> CompileProject(string[] assetPaths)
    {
        var definitions = assetPaths.Where(path => path.EndsWith(".asmdef"))
            .Select(path => (Folder: path[..(path.LastIndexOf('/') + 1)], Json: JObject.Parse(File.ReadAllText(Project.FullPath(path)))))
            .OrderByDescending(definition => definition.Folder.Length).ToList();
        var scripts = assetPaths.Where(path => path.EndsWith(".cs") && File.Exists(Project.FullPath(path))).ToLookup(path =>
            (string)definitions.Find(definition => path.StartsWith(definition.Folder)).Json?["name"] ?? (path.Contains("/Editor/") ? "Assembly-CSharp-Editor" : "Assembly-CSharp"));
        var references = definitions.Select(definition => definition.Json)
            .Where(json => IncludeTests || json["defineConstraints"]?.Values<string>().Contains("UNITY_INCLUDE_TESTS") != true)
            .ToDictionary(json => (string)json["name"], json => json["references"]?.Values<string>().ToArray() ?? []);
        references["Assembly-CSharp"] = [.. references.Keys];
        references["Assembly-CSharp-Editor"] = [.. references.Keys];

        var built = new List<ScriptAssembly>();
        void Build(string name)
        {
            if (!references.TryGetValue(name, out var needed) || !scripts.Contains(name) || built.Exists(assembly => assembly.Name == name)) return;
            Array.ForEach(needed, Build);
            if (built.Exists(assembly => assembly.Image is null)) return;
            built.Add(Cached(name, scripts[name].ToDictionary(path => path, path => File.ReadAllText(Project.FullPath(path))), built.FindAll(assembly => needed.Contains(assembly.Name))));
        }
        foreach (var name in references.Keys) Build(name);
        return built;
    }

    /// <summary>The cache lies beside this build of the double, so it never outlives it.</summary>
    public static ScriptAssembly Cached(string name, Dictionary<string, string> sources, IReadOnlyList<ScriptAssembly> references)
    {
        var inputs = JsonConvert.SerializeObject(new { name, sources, Project.UnityVersion, typeof(Object).Module.ModuleVersionId, references = references.Select(assembly => assembly.Hash) });
        var hash = Convert.ToHexString(SHA256.HashData(Encoding.UTF8.GetBytes(inputs)));
        var file = Path.Combine(Cache, hash);
        if (File.Exists(file)) return JsonConvert.DeserializeObject<ScriptAssembly>(File.ReadAllText(file));
        var assembly = Compile(name, hash, sources, references);
        File.WriteAllText($"{file}.{Environment.ProcessId}", JsonConvert.SerializeObject(assembly));
        File.Move($"{file}.{Environment.ProcessId}", file, overwrite: true);
        return assembly;
    }

    static ScriptAssembly Compile(string name, string hash, Dictionary<string, string> sources, IReadOnlyList<ScriptAssembly> references)
    {
        var trees = sources.Select(source => CSharpSyntaxTree.ParseText(source.Value, ParseOptions, source.Key)).ToList();
        var compilation = CSharpCompilation.Create(
            name,
            trees.Append(CSharpSyntaxTree.ParseText($"[assembly: System.Runtime.CompilerServices.InternalsVisibleTo(\"{SnippetAssembly}\")]", ParseOptions)),
            Platform.Value.Concat(references.Select(assembly => MetadataReference.CreateFromImage(assembly.Image))),
            new CSharpCompilationOptions(OutputKind.DynamicallyLinkedLibrary, deterministic: true));
        using var image = new MemoryStream();
        var result = compilation.Emit(image);
        var classes = trees.SelectMany(tree => tree.GetRoot().DescendantNodes().OfType<ClassDeclarationSyntax>()
            .Where(declaration => declaration.Identifier.Text == Path.GetFileNameWithoutExtension(tree.FilePath)).Take(1)
            .Select(declaration => (tree.FilePath, compilation.GetSemanticModel(tree).GetDeclaredSymbol(declaration).ToDisplayString())));
        // Unity turns off the warnings about fields that only the Inspector assigns, and about assembly versions.
        var shown = result.Diagnostics.Where(diagnostic => diagnostic.Severity >= DiagnosticSeverity.Warning && diagnostic.Id is not ("CS0169" or "CS0649" or "CS1701" or "CS1702"));
        return new(name, hash, result.Success ? image.ToArray() : null, [.. shown.Select(MessageOf)], classes.ToDictionary());
    }

    static CompilerMessage MessageOf(Diagnostic diagnostic)
    {
        var span = diagnostic.Location.GetLineSpan();
        return new()
        {
            message = diagnostic.ToString(),
            file = span.Path,
            line = span.StartLinePosition.Line + 1,
            column = span.StartLinePosition.Character + 1,
            type = diagnostic.Severity == DiagnosticSeverity.Error ? CompilerMessageType.Error : CompilerMessageType.Warning,
        };
    }
}
