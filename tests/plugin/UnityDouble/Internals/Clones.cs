namespace UnityDouble;

/// <summary>Copies of a GameObject with all below it, and the link from a prefab instance's objects to their sources.</summary>
static class Clones
{
    const string SourceKey = "m_CorrespondingSourceObject";

    public static Object SourceOf(Object part) => part.Stored.GetValueOrDefault(SourceKey) is Reference source ? Object.Live.GetValueOrDefault(source.Id) : null;

    public static void Link(Object part, Object source) => part.Stored[SourceKey] = new Reference(source.Id);

    /// <summary>The root comes first. References among the originals become references among the clones, which are linked to no prefab.</summary>
    public static List<(Object Original, Object Clone)> Of(GameObject root, SceneState owner, bool dropSceneReferences = false)
    {
        var pairs = root.SelfAndDescendants().SelectMany(found => found.Parts).ToList().ConvertAll(part => (Original: part, Clone: Snapshot.Create(part.GetType(), owner)));
        var ids = pairs.ToDictionary(pair => pair.Original.Id, pair => pair.Clone.Id);
        foreach (var (original, clone) in pairs)
        {
            var data = (Map)Serializer.Rewrite(Serializer.Write(original), node => node switch
            {
                Reference reference when ids.TryGetValue(reference.Id, out var id) => new Reference(id),
                Reference reference when dropSceneReferences && Object.Live.GetValueOrDefault(reference.Id)?.AssetPath is null => new Reference(0),
                _ => null,
            });
            data[SourceKey] = new Reference(0);
            data.Remove("m_RootOrder");
            if (original == root.transform) data["m_Father"] = new Reference(0);
            Serializer.Read(clone, data);
        }
        return pairs;
    }
}
