using System.Text.RegularExpressions;
using System.Xml.Linq;

namespace ApiCheck;

/// <summary>
/// One version's reference source as Roslyn compilations. It does not build, for want of native parts, but its
/// declarations bind, and only those are needed.
/// </summary>
sealed class UnitySource
{
    public static readonly MetadataReference[] Libraries =
        [.. Directory.GetFiles(Path.Combine(AppContext.BaseDirectory, "libraries")).Select(path => MetadataReference.CreateFromFile(path))];

    public UnitySource(string checkout)
    {
        Version = Regex.Match(File.ReadAllText(Path.Combine(checkout, "README.md")), @"Unity (\d+\.\d+\.\w+)").Groups[1].Value;
        var engine = Load(checkout, "UnityEngine", []);
        Assemblies = [engine, Load(checkout, "UnityEditor", [engine.ToMetadataReference()])];
    }

    public string Version { get; }

    public CSharpCompilation[] Assemblies { get; }

    public static bool IsCheckout(string folder) => File.Exists(ProjectFile(folder, "UnityEngine"));

    static string ProjectFile(string checkout, string name) => Path.Combine(checkout, "Projects", "CSharp", $"{name}.csproj");

    static CSharpCompilation Load(string checkout, string name, MetadataReference[] references)
    {
        var file = ProjectFile(checkout, name);
        var nodes = XDocument.Load(file).Descendants().ToLookup(node => node.Name.LocalName);
        var symbols = nodes["DefineConstants"].SelectMany(node => node.Value.Split(';')).Where(SyntaxFacts.IsValidIdentifier);
        var options = new CSharpParseOptions(LanguageVersion.Latest, DocumentationMode.None, preprocessorSymbols: symbols);
        var trees = nodes["Compile"].Attributes("Include")
            .Select(include => Path.GetFullPath(include.Value.Replace('\\', '/'), Path.GetFullPath(Path.GetDirectoryName(file))))
            .Distinct().Where(File.Exists).AsParallel().AsOrdered()
            .Select(path => CSharpSyntaxTree.ParseText(File.ReadAllText(path), options, path));
        return CSharpCompilation.Create(name, trees, [.. Libraries, .. references], new CSharpCompilationOptions(OutputKind.DynamicallyLinkedLibrary, allowUnsafe: true));
    }
}
