namespace UnityDouble;

/// <summary>A few of the assets that ship inside Unity, under their real ids. The shader has few of its real properties.</summary>
static class BuiltInResources
{
    const string Default = "Library/unity default resources", Extra = "Resources/unity_builtin_extra";

    public static readonly Dictionary<string, string> Guids = new() { [Default] = "0000000000000000e000000000000000", [Extra] = "0000000000000000f000000000000000" };

    static List<Object> made;

    public static List<Object> All => made ??= Make();

    static List<Object> Make()
    {
        var standard = new Shader();
        standard.Import("""
            Shader "Standard"
            _Color ("", Color) = (1, 1, 1, 1)
            _MainTex ("", 2D) = "white"
            _Glossiness ("", Range(0, 1)) = 0.5
            """);
        return
        [
            Place(standard, "Standard", Extra, "46"),
            Place(new Material(standard), "Default-Material", Extra, "10303"),
            .. new[] { ("Cube", "10202"), ("Cylinder", "10206"), ("Sphere", "10207"), ("Capsule", "10208"), ("Plane", "10209"), ("Quad", "10210") }
                .Select(mesh => Place(new Mesh(), mesh.Item1, Default, mesh.Item2)),
        ];
    }

    static Object Place(Object asset, string name, string path, string fileId)
    {
        (asset.name, asset.AssetPath, asset.FileId) = (name, path, fileId);
        return asset;
    }
}
