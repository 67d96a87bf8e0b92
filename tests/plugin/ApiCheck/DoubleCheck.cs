namespace ApiCheck;

/// <summary>Finds what the double offers to scripts that none of the given versions of Unity does.</summary>
sealed class DoubleCheck
{
    readonly List<ISymbol> unmatched;

    public DoubleCheck(string assemblyPath)
    {
        var reference = MetadataReference.CreateFromFile(assemblyPath);
        var framework = Directory.GetFiles(Path.GetDirectoryName(typeof(object).Assembly.Location), "System.*.dll").Select(path => MetadataReference.CreateFromFile(path));
        var assembly = (IAssemblySymbol)CSharpCompilation.Create("check", references: [reference, .. framework]).GetAssemblyOrModuleSymbol(reference);
        unmatched = [.. Offered(assembly.GlobalNamespace)];
        Declared = unmatched.Count;
    }

    public int Declared { get; }

    public IReadOnlyList<string> Faults => [.. unmatched.Select(symbol => $"Unity has no {(symbol is INamedTypeSymbol ? $"such type, with these bases: {symbol}" : $"{symbol.ContainingType}: {Signature(symbol)}")}")];

    public static IEnumerable<ITypeSymbol> SelfAndBases(ITypeSymbol type) => type is null ? [] : SelfAndBases(type.BaseType).Prepend(type);

    public void Compare(UnitySource unity) => unmatched.RemoveAll(symbol => unity.Assemblies.Any(assembly => Has(assembly.Assembly, symbol)));

    static bool IsOffered(ISymbol symbol) => symbol.DeclaredAccessibility is Accessibility.Public or Accessibility.Protected or Accessibility.ProtectedOrInternal;

    /// <summary>Accessors count as members, so that a setter that Unity lacks is found.</summary>
    static IEnumerable<ISymbol> Offered(INamespaceOrTypeSymbol scope) => scope.GetMembers().Where(IsOffered).SelectMany(member => member switch
    {
        INamespaceSymbol { Name: "TestTools" or "InputSystem" } => [],
        INamespaceSymbol inner => Offered(inner),
        INamedTypeSymbol { TypeKind: TypeKind.Delegate } type => [type, type.DelegateInvokeMethod],
        INamedTypeSymbol type => Offered(type).Prepend(type),
        IPropertySymbol or IEventSymbol => [],
        _ => [member],
    });

    static bool Has(IAssemblySymbol unity, ISymbol symbol)
    {
        var type = symbol as INamedTypeSymbol ?? symbol.ContainingType;
        if (unity.GetTypeByMetadataName(MetadataName(type)) is not { } real || !IsOffered(real)) return false;
        if (symbol is INamedTypeSymbol)
        {
            return real.TypeKind == type.TypeKind && (real.IsStatic || !real.IsSealed || type.IsSealed || type.IsStatic) && Supertypes(type).All(Supertypes(real).Contains);
        }
        var holders = symbol is IMethodSymbol { MethodKind: MethodKind.Constructor } ? [real] : SelfAndBases(real).Concat(real.TypeKind == TypeKind.Interface ? real.AllInterfaces : []);
        return holders.SelectMany(holder => holder.GetMembers(symbol.Name)).Any(member =>
            IsOffered(member) && (member.DeclaredAccessibility == Accessibility.Public || symbol.DeclaredAccessibility != Accessibility.Public) && Signature(member) == Signature(symbol));
    }

    static IEnumerable<string> Supertypes(INamedTypeSymbol type) =>
        type.TypeKind is TypeKind.Enum or TypeKind.Delegate ? [] : SelfAndBases(type.BaseType).Concat(type.AllInterfaces).Where(IsOffered).Select(Name);

    static string MetadataName(INamedTypeSymbol type) =>
        type.ContainingType is { } outer ? $"{MetadataName(outer)}+{type.MetadataName}" : $"{type.ContainingNamespace}.{type.MetadataName}";

    /// <summary>Parameter names and optionality are part of it, since a call may rely on them.</summary>
    static string Signature(ISymbol member) => (member.IsStatic ? "static " : "") + member switch
    {
        IMethodSymbol method => $"{Name(method.ReturnType)} {method.Name}`{method.Arity}({string.Join(", ", method.Parameters.Select(Parameter))})",
        IFieldSymbol field => $"{Name(field.Type)} {field.Name}{(field.HasConstantValue ? $" = {field.ConstantValue}" : "")}",
        _ => member.Name,
    };

    static string Parameter(IParameterSymbol parameter) =>
        $"{(parameter.RefKind == RefKind.None ? "" : $"{parameter.RefKind} ")}{Name(parameter.Type)}"
        + (parameter.ContainingSymbol is IMethodSymbol { MethodKind: MethodKind.Ordinary or MethodKind.Constructor } ? $" {parameter.Name}{(parameter.IsOptional ? "?" : "")}" : "");

    static string Name(ITypeSymbol type) => type switch
    {
        ITypeParameterSymbol parameter => $"{parameter.TypeParameterKind}{parameter.Ordinal}",
        IArrayTypeSymbol array => $"{Name(array.ElementType)}[]",
        INamedTypeSymbol named => MetadataName(named) + (named.Arity > 0 ? $"<{string.Join(", ", named.TypeArguments.Select(Name))}>" : ""),
        _ => type.ToString(),
    };
}
