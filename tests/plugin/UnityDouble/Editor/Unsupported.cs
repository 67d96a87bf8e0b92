namespace UnityEditor;

public static class Unsupported
{
    /// <summary>A few of Unity's own items, which are listed and always disabled.</summary>
    static readonly string[] BuiltIn = ["File/Exit", "File/Save As...", "Edit/Undo", "Edit/Play", "Assets/Reimport All", "Assets/Create/C# Script"];

    public static string[] GetSubmenus(string menuPath) =>
    [
        .. TypeCache.GetMethodsWithAttribute<MenuItem>().SelectMany(method => method.GetCustomAttributes<MenuItem>()).Select(item => item.menuItem)
            .Concat(BuiltIn).Where(item => item.StartsWith($"{menuPath}/")),
    ];
}
