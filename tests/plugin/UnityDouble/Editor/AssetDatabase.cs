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
    public static string AssetPathToGUID(string path) => Find(path)?.Guid ?? BuiltInResources.Guids.GetValueOrDefault(path ?? "", "");
    public static string GUIDToAssetPath(string guid) => Assets.Values.FirstOrDefault(asset => asset.Guid == guid)?.Path ?? BuiltInResources.Guids.FirstOrDefault(entry => entry.Value == guid).Key ?? "";
    public static string GetAssetPath(Object assetObject) => assetObject ? assetObject.AssetPath ?? "" : "";
    public static bool IsValidFolder(string path) => Find(path) != null && Directory.Exists(Project.FullPath(path));
    public static Object LoadMainAssetAtPath(string assetPath) => Find(assetPath)?.Load();
    public static T LoadAssetAtPath<T>(string assetPath) where T : Object => LoadMainAssetAtPath(assetPath) as T;

    public static Type GetMainAssetTypeAtPath(string assetPath) => LoadMainAssetAtPath(assetPath)?.GetType();
    public static Object[] LoadAllAssetsAtPath(string assetPath) => Find(assetPath)?.LoadAll() ?? [.. BuiltInResources.All.Where(asset => asset.AssetPath == assetPath)];
    public static bool IsMainAsset(Object obj) => LoadMainAssetAtPath(obj.AssetPath) == obj;
    public static bool IsNativeAsset(Object obj) => Path.GetExtension(obj.AssetPath) is ".asset" or ".mat";

    /// <summary>The assets whose GUIDs the file holds, or that UXML and USS name by path. With `recursive`, the file too.</summary>
    public static string[] GetDependencies(string pathName, bool recursive)
    {
        var found = recursive ? [pathName] : NamedIn(pathName).ToList();
        for (var index = 0; recursive && index < found.Count; index++) found.AddRange([.. NamedIn(found[index]).Except(found)]);
        return [.. found];
    }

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
        (asset.AssetPath, asset.FileId, asset.name) = (path, asset is Material ? "2100000" : "11400000", Path.GetFileNameWithoutExtension(path));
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
        foreach (var gone in Within(path)) Forget(gone.Path);
        return true;
    }

    public static string MoveAsset(string oldPath, string newPath)
    {
        if (Find(oldPath) is null || (Find(newPath) is { } taken && taken != Find(oldPath)) || !IsValidFolder(Path.GetDirectoryName(newPath).Replace('\\', '/'))) return "The move is not valid.";
        foreach (var ending in new[] { "", ".meta" }) Directory.Move(Project.FullPath(oldPath + ending), Project.FullPath(newPath + ending));
        foreach (var asset in Within(oldPath))
        {
            Assets.Remove(asset.Path);
            asset.MoveTo(newPath + asset.Path[oldPath.Length..]);
            Assets[asset.Path] = asset;
        }
        return "";
    }

    public static bool CopyAsset(string path, string newPath)
    {
        if (Find(path) is null || !IsValidFolder(Path.GetDirectoryName(newPath).Replace('\\', '/'))) return false;
        foreach (var asset in Within(path))
        {
            var copy = newPath + asset.Path[path.Length..];
            if (IsValidFolder(asset.Path)) Directory.CreateDirectory(Project.FullPath(copy));
            else File.Copy(Project.FullPath(asset.Path), Project.FullPath(copy));
            File.WriteAllText(Project.FullPath($"{copy}.meta"), File.ReadAllText(Project.FullPath($"{asset.Path}.meta")).Replace(asset.Guid, $"{Guid.NewGuid():N}"));
            ImportAsset(copy);
        }
        return true;
    }

    static List<ImportedAsset> Within(string path) => [.. Assets.Values.Where(asset => $"{asset.Path}/".StartsWith($"{path}/"))];

    static IEnumerable<string> NamedIn(string path)
    {
        var text = File.Exists(Project.FullPath(path)) ? File.ReadAllText(Project.FullPath(path)) : "";
        var urls = Regex.Matches(Path.GetExtension(path) is ".uxml" or ".uss" or ".tss" ? text : "", """(?:src=|url\()"([^":?]+)["]""").Select(found => found.Groups[1].Value);
        return Regex.Matches(text, "guid(?:: |=)([0-9a-f]{32})").Select(found => GUIDToAssetPath(found.Groups[1].Value))
            .Concat(urls.Select(url => Uri.UnescapeDataString(new Uri(new Uri($"project://database/{path}"), url).AbsolutePath[1..])))
            .Where(used => used != path && Find(used) != null).Distinct();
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
