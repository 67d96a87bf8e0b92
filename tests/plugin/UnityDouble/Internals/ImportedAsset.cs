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

    /// <summary>The ids of the objects beside the main one, by file id.</summary>
    readonly Dictionary<string, int> parts = [];

    public string Path => path;
    public string Guid { get; private set; }
    public bool HasChanged => importedHash != Hash();

    IEnumerable<Object> Parts => parts.Values.Select(Object.Live.GetValueOrDefault).OfType<Object>();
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
        _ => Load()?.GetType() is { } type && (type.Name == typeName || type.BaseType.Name == typeName || LoadAll().Any(part => part is Sprite && typeName == nameof(Sprite))),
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
        foreach (var part in Parts.Prepend(Object.Live.GetValueOrDefault(objectId)).ToList()) Object.DestroyImmediate(part);
        AssetImporter.Logs.Remove(path);
    }

    public void MoveTo(string newPath)
    {
        foreach (var part in Parts.Append(Object.Live.GetValueOrDefault(objectId)).OfType<Object>()) part.AssetPath = newPath;
        if (Object.Live.TryGetValue(objectId, out var main)) main.name = System.IO.Path.GetFileNameWithoutExtension(newPath);
        foreach (var scene in SceneState.Open.Where(scene => scene.Path == path)) scene.Path = newPath;
        path = newPath;
    }

    public Object[] LoadAll() => [.. new[] { Load() }.Concat(Parts).OfType<Object>().DistinctBy(part => part.Id)];

    public Object Load()
    {
        if (Object.Live.TryGetValue(objectId, out var loaded)) return loaded;
        // Parts without a root: the prefab is being loaded, and something that it refers to refers back.
        if (Extension == ".prefab") return Parts.Any() ? null : LoadPrefab();
        var (type, fileId) = Extension switch
        {
            ".cs" => (typeof(MonoScript), "11500000"),
            ".uxml" => (typeof(VisualTreeAsset), "9197481963319205126"),
            ".uss" => (typeof(StyleSheet), "7433441132597879392"),
            ".tss" => (typeof(ThemeStyleSheet), "-4733365628477956816"),
            ".unity" => (typeof(SceneAsset), "102900000"),
            ".mat" => (typeof(Material), "2100000"),
            ".shader" => (typeof(Shader), "4800000"),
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
        else if (target is Texture2D texture) FillTexture(texture);
        else if (target is Shader shader) shader.Import(System.IO.File.ReadAllText(File));
        else if (target is GameObject) LoadPrefab();
        else if (target is ScriptableObject or Material) Serializer.Read(target, ObjectFile.Resolved(MainData(), []));
    }

    void FillTexture(Texture2D texture)
    {
        texture.LoadImage(System.IO.File.ReadAllBytes(File));
        if (!new TextureImporter(path).MakesSprite) Object.DestroyImmediate(Parts.FirstOrDefault());
        else Part("21300000", typeof(Sprite), null).name = texture.name;
    }

    /// <summary>An object that is still in the file stays the same object, so that references to it hold.</summary>
    GameObject LoadPrefab()
    {
        var owner = SceneState.Holding(Parts.FirstOrDefault()) ?? new SceneState(path);
        var objects = new ObjectFile().Load(System.IO.File.ReadAllText(File), owner, (fileId, type) => Part(fileId, type, owner));
        foreach (var gone in Parts.Except(objects).ToList()) Object.Live.Remove(gone.Id);
        var root = objects.OfType<GameObject>().FirstOrDefault(found => !found.transform.HasParent);
        objectId = root?.Id ?? 0;
        return root;
    }

    Object Part(string fileId, Type type, SceneState owner)
    {
        var part = Object.Live.GetValueOrDefault(parts.GetValueOrDefault(fileId)) ?? Snapshot.Create(type, owner);
        (parts[fileId], part.FileId, part.AssetPath) = (part.Id, fileId, path);
        return part;
    }

    ImportLog NewLog() => AssetImporter.Logs[path] = new ImportLog();

    Map MainData() => UnityYaml.Parse(System.IO.File.ReadAllText(File)).Find(entry => entry.FileId is "11400000" or "2100000")?.Data;

    string Hash() => Directory.Exists(File) ? "" : Convert.ToHexString(System.Security.Cryptography.SHA256.HashData(System.IO.File.ReadAllBytes(File)));
}
