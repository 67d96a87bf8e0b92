namespace UnityEditor;

/// <summary>Takes back only what was registered. The history holds ids and data, so it outlasts domain reloads.</summary>
public partial class Undo
{
    static readonly List<(int Group, Action Revert)> History = [];
    static readonly Dictionary<int, string> Names = [];
    static int current;

    internal static IEnumerable<string> GroupNames => History.Select(entry => entry.Group).Distinct().Select(group => Names[group]);

    public static int GetCurrentGroup() => current;
    public static void IncrementCurrentGroup() => current++;
    public static string GetCurrentGroupName() => Names.GetValueOrDefault(current) ?? GroupNames.LastOrDefault() ?? "";
    public static void SetCurrentGroupName(string name) => Names[current] = name;
    public static void ClearAll() => History.Clear();
    public static void FlushUndoRecordObjects() => MainThread.Require();

    public static void RecordObject(Object objectToUndo, string name)
    {
        var before = Snapshot.Of(objectToUndo);
        Register(objectToUndo, name, () =>
        {
            if (!Object.Live.TryGetValue(before.Id, out var target)) return;
            Serializer.Read(target, before.Data);
            PlayerLoop.Send(target, "OnValidate");
        });
    }

    public static void RegisterCreatedObjectUndo(Object objectToUndo, string name)
    {
        var id = objectToUndo.Id;
        Register(objectToUndo, name, () => Object.DestroyImmediate(Object.Live.GetValueOrDefault(id)));
    }

    public static T AddComponent<T>(GameObject gameObject) where T : Component => (T)AddComponent(gameObject, typeof(T));

    public static Component AddComponent(GameObject gameObject, Type type)
    {
        var before = gameObject.Components.ToList();
        var component = gameObject.AddComponent(type);
        foreach (var added in gameObject.Components.Except(before)) RegisterCreatedObjectUndo(added, $"Add {type.Name}");
        return component;
    }

    public static void DestroyObjectImmediate(Object objectToUndo)
    {
        if (objectToUndo is Component component && component.gameObject.Components.FirstOrDefault(other => Requires(other, component)) is { } dependent)
        {
            Debug.LogError($"Can't remove {component.GetType().Name} because {dependent.GetType().Name} (Script) depends on it");
            return;
        }
        Object[] touched = objectToUndo is GameObject root
            ? [.. root.SelfAndDescendants().SelectMany(part => part.Parts), root.transform.parent]
            : [objectToUndo, (objectToUndo as Component)?.gameObject];
        var before = touched.OfType<Object>().Select(Snapshot.Of).ToList();
        Register(objectToUndo, "Destroy", () => Snapshot.Restore(before));
        Object.DestroyImmediate(objectToUndo);
    }

    public static void SetTransformParent(Transform transform, Transform newParent, string name)
    {
        var (id, parentId, index) = (transform.Id, transform.parent?.Id ?? 0, transform.GetSiblingIndex());
        Register(transform, name, () =>
        {
            var moved = Object.Live.GetValueOrDefault(id) as Transform;
            moved?.SetParent(Object.Live.GetValueOrDefault(parentId) as Transform, true);
            moved?.SetSiblingIndex(index);
        });
        transform.SetParent(newParent, true);
    }

    public static void CollapseUndoOperations(int groupIndex)
    {
        for (var index = 0; index < History.Count; index++) History[index] = (Math.Min(History[index].Group, groupIndex), History[index].Revert);
        Names.TryAdd(groupIndex, GetCurrentGroupName());
    }

    public static void RevertAllDownToGroup(int group)
    {
        while (History is [.., var last] && last.Group >= group)
        {
            History.RemoveAt(History.Count - 1);
            last.Revert();
        }
        PlayerLoop.SyncBehaviours();
    }

    public static void PerformUndo()
    {
        if (History is [.., var last]) RevertAllDownToGroup(last.Group);
    }

    static bool Requires(Component other, Component component) =>
        other.GetType().GetCustomAttributes<RequireComponent>().Any(required => required.m_Type0.IsInstanceOfType(component));

    static void Register(Object target, string name, Action revert)
    {
        Names.TryAdd(current, name);
        History.Add((current, revert));
        EditorUtility.SetDirty(target);
    }
}
