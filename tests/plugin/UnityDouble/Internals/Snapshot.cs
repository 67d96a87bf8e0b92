namespace UnityDouble;

sealed class MissingScript : MonoBehaviour;

/// <summary>All it takes to bring an object back after it was destroyed, or after its type was unloaded.</summary>
sealed record Snapshot(int Id, string TypeName, string FileId, string AssetPath, SceneState Owner, Map Data)
{
    public static Snapshot Of(Object target) =>
        new(target.Id, target.GetType().FullName, target.FileId, target.AssetPath, (target as GameObject)?.Owner, Serializer.Write(target));

    public static void Restore(IReadOnlyList<Snapshot> snapshots)
    {
        foreach (var snapshot in snapshots.Where(snapshot => !Object.Live.ContainsKey(snapshot.Id)))
        {
            var type = snapshot.Data.GetValueOrDefault("m_Script") is Map script ? Scripts.Resolve(script) : Domain.FindType(snapshot.TypeName);
            if (type is null && !snapshot.Data.ContainsKey("m_GameObject")) continue;
            var created = Create(type, snapshot.Owner);
            created.TakeId(snapshot.Id);
            (created.FileId, created.AssetPath) = (snapshot.FileId, snapshot.AssetPath);
        }
        foreach (var snapshot in snapshots)
        {
            if (Object.Live.TryGetValue(snapshot.Id, out var target)) Serializer.Read(target, snapshot.Data);
        }
    }

    public static Object Create(Type type, SceneState owner)
    {
        var created = type == typeof(GameObject) ? new GameObject(owner) : (Object)Activator.CreateInstance(type ?? typeof(MissingScript), nonPublic: true);
        // As in Unity, a serialized list, string or UnityEvent is never null.
        if (created is MonoBehaviour) Serializer.Read(created, Serializer.Write(created));
        return created;
    }
}
