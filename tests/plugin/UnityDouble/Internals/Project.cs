using System.Text.RegularExpressions;

namespace UnityDouble;

/// <summary>The open project's folder, version and packages.</summary>
static class Project
{
    public static string Root { get; private set; }
    public static string UnityVersion { get; private set; }

    /// <summary>"Assets" and each "Packages/name", with the folder that holds it.</summary>
    public static Dictionary<string, string> Mounts { get; } = [];

    public static void Open(string root, IEnumerable<string> packageFolders)
    {
        Directory.SetCurrentDirectory(Root = root);
        UnityVersion = Regex.Match(File.ReadAllText("ProjectSettings/ProjectVersion.txt"), @"m_EditorVersion: (\S+)").Groups[1].Value;
        Mounts["Assets"] = Path.Combine(root, "Assets");
        var embedded = Directory.Exists("Packages") ? Directory.GetDirectories(Path.Combine(root, "Packages")) : [];
        // The plugin under test takes the place of an embedded copy.
        foreach (var folder in embedded.Where(folder => File.Exists(Path.Combine(folder, "package.json"))).Concat(packageFolders))
        {
            Mounts[$"Packages/{JObject.Parse(File.ReadAllText(Path.Combine(folder, "package.json")))["name"]}"] = folder;
        }
    }

    public static string FullPath(string assetPath)
    {
        var (mount, folder) = Mounts.FirstOrDefault(entry => $"{assetPath}/".StartsWith($"{entry.Key}/"));
        return mount is null ? Path.Combine(Root, assetPath) : folder + assetPath[mount.Length..];
    }
}
