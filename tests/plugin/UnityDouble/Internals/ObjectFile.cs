using UnityEditor;
using UnityEngine.UIElements;

namespace UnityDouble;

/// <summary>Loads the objects of a scene or asset file and saves them again. What did not change keeps its text.</summary>
sealed class ObjectFile
{
    static readonly Dictionary<Type, string> ClassIds = new()
    {
        [typeof(GameObject)] = "1",
        [typeof(Transform)] = "4",
        [typeof(Material)] = "21",
        [typeof(MeshRenderer)] = "23",
        [typeof(MeshFilter)] = "33",
        [typeof(RectTransform)] = "224",
        // A stand-in: the reference source does not give this id. Files are read by class name.
        [typeof(PanelRenderer)] = "1931382934",
    };

    /// <summary>What was read, each with the text that it would be saved as if it were not changed.</summary>
    readonly Dictionary<string, (YamlObject Read, string Unchanged)> loaded = [];

    /// <summary>Settings, prefab instances and the list of roots: no object stands for them.</summary>
    public List<YamlObject> Others { get; } = [];

    /// <summary>`create` may give an object that exists already for a file id and type.</summary>
    public List<Object> Load(string text, SceneState owner, Func<string, Type, Object> create = null)
    {
        var objects = new Dictionary<string, Object>();
        var entries = UnityYaml.Parse(text);
        var gameObjects = entries.Where(entry => entry is { ClassName: "GameObject", IsStripped: false }).Select(entry => entry.FileId).ToHashSet();
        foreach (var entry in entries)
        {
            if (!gameObjects.Contains((entry.Data.GetValueOrDefault("m_GameObject") as Map)?.Text("fileID") ?? entry.FileId) || entry.IsStripped) Others.Add(entry);
            else (objects[entry.FileId] = create?.Invoke(entry.FileId, TypeOf(entry)) ?? Snapshot.Create(TypeOf(entry), owner)).FileId = entry.FileId;
        }
        foreach (var entry in entries.Except(Others))
        {
            Serializer.Read(objects[entry.FileId], Resolved(entry.Data, objects));
            loaded[entry.FileId] = (entry, null);
        }
        foreach (var (fileId, target) in objects) loaded[fileId] = (loaded[fileId].Read, Format(target));
        return [.. objects.Values];
    }

    public string Save(IReadOnlyList<Object> objects)
    {
        foreach (var target in objects) target.FileId ??= System.Random.Shared.Next(1000, int.MaxValue).ToString();
        var blocks = objects.Select(target => (target.FileId, Text: Format(target)))
            .Select(block => loaded.TryGetValue(block.FileId, out var old) && old.Unchanged == block.Text ? (block.FileId, old.Read.Text) : block)
            .Concat(Others.Select(entry => (entry.FileId, entry.Text)));
        return UnityYaml.Preamble + string.Concat(blocks.OrderBy(block => long.Parse(block.FileId)).Select(block => block.Text));
    }

    /// <summary>The data with its file references turned into references to live objects, where there are such.</summary>
    public static Map Resolved(Map saved, Dictionary<string, Object> objects)
    {
        var data = (Map)Serializer.Rewrite(saved, node => node is Map map && map.ContainsKey("fileID") ? Resolve(map, objects) : null);
        if (saved.TryGetValue("m_Script", out var script)) data["m_Script"] = script;
        return data;
    }

    static Type TypeOf(YamlObject entry) => entry.ClassName == "MonoBehaviour"
        ? Scripts.Resolve((Map)entry.Data["m_Script"])
        : ClassIds.Keys.FirstOrDefault(type => type.Name == entry.ClassName) ?? BuiltInComponents.Named(entry.ClassName);

    static object Resolve(Map reference, Dictionary<string, Object> objects)
    {
        if (reference.Text("fileID") == "0") return new Reference(0);
        var target = reference.Text("guid") is { } guid
            ? AssetDatabase.LoadAllAssetsAtPath(AssetDatabase.GUIDToAssetPath(guid)).FirstOrDefault(part => part.FileId == reference.Text("fileID"))
            : objects.GetValueOrDefault(reference.Text("fileID"));
        return target is not null ? new Reference(target.Id) : reference;
    }

    string Format(Object target)
    {
        var (classId, className) = loaded.TryGetValue(target.FileId, out var old) ? (old.Read.ClassId, old.Read.ClassName)
            : ClassIds.TryGetValue(target.GetType(), out var builtIn) ? (builtIn, target.GetType().Name) : ("114", "MonoBehaviour");
        var data = Serializer.Rewrite(Scripts.DataWithHeader(target), node => node is Reference reference ? Describe(Object.Live.GetValueOrDefault(reference.Id), target) : null);
        return UnityYaml.Format(classId, target.FileId, className, (Map)data);
    }

    static Map Describe(Object target, Object holder) => target?.AssetPath is { } path && path != holder.AssetPath
        ? new() { ["fileID"] = target.FileId, ["guid"] = AssetDatabase.AssetPathToGUID(path), ["type"] = BuiltInResources.Guids.ContainsKey(path) ? "0" : AssetDatabase.IsNativeAsset(target) ? "2" : "3" }
        : new() { ["fileID"] = target?.FileId ?? "0" };
}
