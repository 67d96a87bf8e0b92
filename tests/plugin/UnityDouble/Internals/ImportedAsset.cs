using System.Text.RegularExpressions;
using UnityEditor;
using UnityEditor.AssetImporters;
using UnityEngine.UIElements;

namespace UnityDouble;

/// <summary>One file or folder of the asset database, and the importers.</summary>
sealed class ImportedAsset(string path)
{
    string importedHash;
    int objectId;

    public string Path => path;
    public string Guid { get; private set; }
    public bool HasChanged => importedHash != Hash();

    string File => Project.FullPath(path);
    string Extension => Directory.Exists(File) ? "" : System.IO.Path.GetExtension(path).ToLowerInvariant();

    /// <summary>Packages are read-only, so a `.meta` is made or deleted only under Assets.</summary>
    bool OwnsMeta => path.StartsWith("Assets/");

    public void ReadMeta()
    {
        if (System.IO.File.Exists($"{File}.meta"))
        {
            Guid = Regex.Match(System.IO.File.ReadAllText($"{File}.meta"), "guid: ([0-9a-f]{32})").Groups[1].Value;
            return;
        }
        Guid ??= System.Guid.NewGuid().ToString("N");
        if (OwnsMeta) System.IO.File.WriteAllText($"{File}.meta", $"fileFormatVersion: 2\nguid: {Guid}\n{(Directory.Exists(File) ? "folderAsset: yes\n" : "")}");
    }

    public bool IsA(string typeName) => typeName switch
    {
        "Scene" => Extension == ".unity",
        "Prefab" => Extension == ".prefab",
        "Script" => Extension == ".cs",
        _ => Load()?.GetType() is { } type && (type.Name == typeName || type.BaseType.Name == typeName),
    };

    public void Import()
    {
        var isFirst = importedHash is null;
        importedHash = Hash();
        if (Extension is ".cs" or ".asmdef") EditorLoop.CompileIsDue = true;
        if (!isFirst && SceneState.Open.Exists(scene => scene.Path == path)) EditorLoop.Dialog = "The open scene(s) have been modified externally";
        if (Object.Live.TryGetValue(objectId, out var loaded)) Fill(loaded);
        else if (Extension is ".uxml" or ".uss" or ".tss") Load();
        if (!isFirst && Extension == ".uxml")
        {
            foreach (var document in Object.All<UIDocument>().Where(document => document.visualTreeAsset == loaded)) PlayerLoop.Send(document, "OnValidate");
        }
    }

    /// <summary>Takes the file as the Editor itself just wrote it.</summary>
    public void Adopt(Object saved) => (importedHash, objectId) = (Hash(), saved.Id);

    public void Forget()
    {
        if (Extension is ".cs" or ".asmdef") EditorLoop.CompileIsDue = true;
        if (OwnsMeta && System.IO.File.Exists($"{File}.meta")) System.IO.File.Delete($"{File}.meta");
        Object.DestroyImmediate(Object.Live.GetValueOrDefault(objectId));
        AssetImporter.Logs.Remove(path);
    }

    public Object Load()
    {
        if (Object.Live.TryGetValue(objectId, out var loaded)) return loaded;
        var (type, fileId) = Extension switch
        {
            ".cs" => (typeof(MonoScript), "11500000"),
            ".uxml" => (typeof(VisualTreeAsset), "9197481963319205126"),
            ".uss" => (typeof(StyleSheet), "7433441132597879392"),
            ".tss" => (typeof(ThemeStyleSheet), "-4733365628477956816"),
            ".unity" => (typeof(SceneAsset), "102900000"),
            ".png" => (typeof(Texture2D), "2800000"),
            ".txt" or ".json" => (typeof(TextAsset), "4900000"),
            ".asset" when MainData()?.GetValueOrDefault("m_Script") is Map script => (Scripts.Resolve(script), "11400000"),
            _ => (typeof(DefaultAsset), "102900000"),
        };
        if (type is null) return null;
        var created = type == typeof(Texture2D) ? new Texture2D(1, 1) : (Object)Activator.CreateInstance(type, nonPublic: true);
        (objectId, created.FileId, created.AssetPath, created.name) = (created.Id, fileId, path, System.IO.Path.GetFileNameWithoutExtension(path));
        Fill(created);
        return created;
    }

    void Fill(Object target)
    {
        if (target is VisualTreeAsset tree) tree.Import(File, NewLog());
        else if (target is StyleSheet sheet) sheet.Import(System.IO.File.ReadAllText(File), NewLog());
        else if (target is Texture2D texture) texture.LoadImage(System.IO.File.ReadAllBytes(File));
        else if (target is ScriptableObject) Serializer.Read(target, ObjectFile.Resolved(MainData(), []));
    }

    ImportLog NewLog() => AssetImporter.Logs[path] = new ImportLog();

    Map MainData() => UnityYaml.Parse(System.IO.File.ReadAllText(File)).Find(entry => entry.FileId == "11400000")?.Data;

    string Hash() => Directory.Exists(File) ? "" : Convert.ToHexString(System.Security.Cryptography.SHA256.HashData(System.IO.File.ReadAllBytes(File)));
}
