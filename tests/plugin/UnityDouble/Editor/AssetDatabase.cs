using System.Text.RegularExpressions;

namespace UnityEditor;

[Flags]
public enum ImportAssetOptions { Default = 0, ForceUpdate = 1, ForceSynchronousImport = 8 }

/// <summary>Knows the disk as of the last import, and no better: a file that nobody imported is not an asset.</summary>
public sealed partial class AssetDatabase
{
    static readonly SortedDictionary<string, ImportedAsset> Assets = new(StringComparer.OrdinalIgnoreCase);

    internal static readonly HashSet<int> Dirty = [];

    public static bool IsAssetImportWorkerProcess() => Environment.GetCommandLineArgs().Contains("AssetImportWorker0");

    public static string[] GetAllAssetPaths() => [.. Assets.Keys];
    public static string AssetPathToGUID(string path) => Find(path)?.Guid ?? "";
    public static string GUIDToAssetPath(string guid) => Assets.Values.FirstOrDefault(asset => asset.Guid == guid)?.Path ?? "";
    public static string GetAssetPath(Object assetObject) => assetObject ? assetObject.AssetPath ?? "" : "";
    public static bool IsValidFolder(string path) => Find(path) != null && Directory.Exists(Project.FullPath(path));
    public static Object LoadMainAssetAtPath(string assetPath) => Find(assetPath)?.Load();
    public static T LoadAssetAtPath<T>(string assetPath) where T : Object => LoadMainAssetAtPath(assetPath) as T;

    /// <summary>The file, and the assets whose GUIDs it holds.</summary>
    public static string[] GetDependencies(string pathName, bool recursive) =>
        [.. Regex.Matches(File.ReadAllText(Project.FullPath(pathName)), "guid: ([0-9a-f]{32})").Select(found => GUIDToAssetPath(found.Groups[1].Value)).Where(path => path != "").Distinct()
            .SelectMany(path => recursive ? GetDependencies(path, true) : [path]).Concat(recursive ? [pathName] : [])];

    public static string[] FindAssets(string filter) => FindAssets(filter, [.. Project.Mounts.Keys]);

    public static string[] FindAssets(string filter, string[] searchInFolders) =>
    [
        .. Assets.Values.Where(asset => searchInFolders.Any(folder => asset.Path.StartsWith($"{folder}/")) && filter.Split(' ').All(term => term.StartsWith("t:")
            ? asset.IsA(term[2..])
            : Path.GetFileNameWithoutExtension(asset.Path).Contains(term, StringComparison.OrdinalIgnoreCase))).Select(asset => asset.Guid),
    ];

    public static void Refresh() => Refresh(ImportAssetOptions.Default);

    public static void Refresh(ImportAssetOptions options)
    {
        var present = Project.Mounts.Keys.SelectMany(Walk).ToList();
        foreach (var gone in Assets.Keys.Except(present).ToList()) Forget(gone);
        // All GUIDs first: importing one asset may look up another.
        foreach (var asset in present.Select(Register).Where(asset => asset.HasChanged).ToList()) asset.Import();
    }

    public static void ImportAsset(string path) => ImportAsset(path, ImportAssetOptions.Default);

    public static void ImportAsset(string path, ImportAssetOptions options)
    {
        if (!Path.Exists(Project.FullPath(path)))
        {
            Debug.LogError($"'{path}' does not exist");
            return;
        }
        if (Path.GetDirectoryName(path).Replace('\\', '/') is not ("" or "Packages") and var folder && Find(folder) is null) ImportAsset(folder);
        if (Register(path) is var asset && (asset.HasChanged || options.HasFlag(ImportAssetOptions.ForceUpdate))) asset.Import();
    }

    public static void CreateAsset(Object asset, string path)
    {
        if (!IsValidFolder(Path.GetDirectoryName(path).Replace('\\', '/'))) throw new UnityException($"Creating asset at path {path} failed.");
        (asset.AssetPath, asset.FileId, asset.name) = (path, "11400000", Path.GetFileNameWithoutExtension(path));
        Save(asset);
    }

    public static void SaveAssets() => Array.ForEach(Object.All<ScriptableObject>(), SaveAssetIfDirty);

    public static void SaveAssetIfDirty(Object obj)
    {
        if (Dirty.Remove(obj.Id)) Save(obj);
    }

    public static bool DeleteAsset(string path)
    {
        if (Find(path) is null) return false;
        if (IsValidFolder(path)) Directory.Delete(Project.FullPath(path), recursive: true);
        else File.Delete(Project.FullPath(path));
        foreach (var gone in Assets.Keys.Where(known => $"{known}/".StartsWith($"{path}/")).ToList()) Forget(gone);
        return true;
    }

    static void Save(Object asset)
    {
        File.WriteAllText(Project.FullPath(asset.AssetPath), new ObjectFile().Save([asset]));
        Register(asset.AssetPath).Adopt(asset);
    }

    static ImportedAsset Find(string path)
    {
        MainThread.Require();
        return Assets.GetValueOrDefault(path ?? "");
    }

    static ImportedAsset Register(string path)
    {
        var asset = Find(path) ?? (Assets[path] = new ImportedAsset(path));
        asset.ReadMeta();
        return asset;
    }

    static void Forget(string path)
    {
        Assets.Remove(path, out var asset);
        asset.Forget();
    }

    static IEnumerable<string> Walk(string path) => !Directory.Exists(Project.FullPath(path)) ? [path] : Directory.EnumerateFileSystemEntries(Project.FullPath(path))
        .Select(Path.GetFileName)
        .Where(name => !name.StartsWith('.') && !name.EndsWith('~') && !name.EndsWith(".meta") && !name.EndsWith(".tmp"))
        .SelectMany(name => Walk($"{path}/{name}"))
        .Prepend(path);
}
