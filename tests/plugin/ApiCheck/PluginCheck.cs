using System.Text.Json.Nodes;
using Microsoft.CodeAnalysis.CSharp.Syntax;
using UnityDouble;

namespace ApiCheck;

/// <summary>
/// Compiles each of the package's assemblies against one version of Unity, as C# 9 with that version's symbols. So the
/// compiler itself finds what is missing, not public, obsolete or of another signature.
/// </summary>
sealed class PluginCheck
{
    /// <summary>The double's declarations stand in for packages, which are not in the reference source.</summary>
    static readonly Dictionary<string, string> Packages = new()
    {
        ["UnityEngine.TestRunner"] = "tests/plugin/UnityDouble/Engine/LogAssert.cs",
        ["UnityEditor.TestRunner"] = "tests/plugin/UnityDouble/Packages/TestRunnerApi.cs",
        ["Unity.InputSystem"] = "tests/plugin/UnityDouble/Packages/InputSystem.cs",
    };

    static readonly string[] Lookups = ["GetMethod", "GetProperty", "GetField", "GetEvent", "GetMember", "GetNestedType"];

    readonly Dictionary<string, CSharpCompilation> compiled = [];
    readonly Dictionary<string, (string Folder, JsonNode Json)> definitions;
    readonly UnitySource unity;

    public PluginCheck(string package, UnitySource unity)
    {
        this.unity = unity;
        definitions = Directory.GetFiles(package, "*.asmdef", SearchOption.AllDirectories)
            .Select(path => (Folder: Path.GetDirectoryName(path) + Path.DirectorySeparatorChar, Json: JsonNode.Parse(File.ReadAllText(path))))
            .ToDictionary(definition => (string)definition.Json["name"]);
        foreach (var name in definitions.Keys) Inspect(Compile(name));
    }

    public List<string> Faults { get; } = [];

    public HashSet<string> Used { get; } = [];

    public int Reflected { get; private set; }

    CSharpCompilation Compile(string name)
    {
        if (compiled.TryGetValue(name, out var done)) return done;
        var (folder, json) = definitions[name];
        var options = new CSharpParseOptions(LanguageVersion.CSharp9, preprocessorSymbols: UnitySymbols.For(unity.Version));
        var named = json["references"]?.AsArray().GetValues<string>().ToList() ?? [];
        var trees = Directory.GetFiles(folder, "*.cs", SearchOption.AllDirectories)
            .Where(path => definitions.Values.Select(other => other.Folder).Where(path.StartsWith).MaxBy(other => other.Length) == folder)
            .Concat(named.Where(Packages.ContainsKey).Select(reference => Packages[reference]))
            .Select(path => CSharpSyntaxTree.ParseText(File.ReadAllText(path), options, path));
        var references = named.Where(definitions.ContainsKey).Select(Compile)
            .Concat((bool?)json["noEngineReferences"] == true ? [] : unity.Assemblies)
            .Select(compilation => compilation.ToMetadataReference());
        return compiled[name] = CSharpCompilation.Create(name, trees, [.. UnitySource.Libraries, .. references], new CSharpCompilationOptions(OutputKind.DynamicallyLinkedLibrary));
    }

    void Inspect(CSharpCompilation compilation)
    {
        // A warning would show in every user's Console. Unity turns off those about unassigned fields.
        Faults.AddRange(compilation.GetDiagnostics()
            .Where(found => found.Severity >= DiagnosticSeverity.Warning && found.Id is not ("CS0169" or "CS0649" or "CS1701" or "CS1702"))
            .Select(found => found.ToString()));
        foreach (var model in compilation.SyntaxTrees.Select(tree => compilation.GetSemanticModel(tree)))
        {
            foreach (var node in model.SyntaxTree.GetRoot().DescendantNodes())
            {
                if (node is SimpleNameSyntax or BaseObjectCreationExpressionSyntax && model.GetSymbolInfo(node).Symbol is { Kind: not SymbolKind.Namespace } symbol && IsUnitys(symbol))
                {
                    Used.Add(symbol.OriginalDefinition.GetDocumentationCommentId());
                }
                if (node is InvocationExpressionSyntax call) CheckReflection(model, call);
            }
        }
    }

    bool IsUnitys(ISymbol symbol) => unity.Assemblies.Any(assembly => assembly.AssemblyName == symbol.ContainingAssembly?.Name);

    /// <summary>Follows `typeof(X).GetMethod("Name")` and its like, and `GetType("Unity…")`. Any other literal name is a fault, since it escapes the check.</summary>
    void CheckReflection(SemanticModel model, InvocationExpressionSyntax call)
    {
        if (call is not { Expression: MemberAccessExpressionSyntax access, ArgumentList.Arguments: [var first, ..] }
            || model.GetSymbolInfo(call).Symbol is not { ContainingType.Name: "Type" or "Assembly" } method
            || model.GetConstantValue(first.Expression).Value is not string name
            || first.Expression is InvocationExpressionSyntax) return;
        var place = $"{call.SyntaxTree.FilePath}({call.GetLocation().GetLineSpan().StartLinePosition.Line + 1})";
        if (method.Name == "GetType" && name.StartsWith("Unity", StringComparison.Ordinal))
        {
            Reflected++;
            if (unity.Assemblies.All(assembly => assembly.Assembly.GetTypeByMetadataName(name.Split(',')[0]) is null)) Faults.Add($"{place}: there is no type {name}");
        }
        if (!Lookups.Contains(method.Name) || model.Compilation.GetTypeByMetadataName("UnityEngine.Object") is null) return;
        if (access.Expression is not TypeOfExpressionSyntax owner) Faults.Add($"{place}: \"{name}\" cannot be checked; write typeof(X).{method.Name}(\"{name}\")");
        else if (model.GetTypeInfo(owner.Type).Type is { } type && IsUnitys(type))
        {
            Reflected++;
            if (!DoubleCheck.SelfAndBases(type).Any(holder => holder.GetMembers(name).Any())) Faults.Add($"{place}: {type} has no member {name}");
        }
    }
}
