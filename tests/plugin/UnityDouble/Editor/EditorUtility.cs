namespace UnityEditor;

public sealed partial class EditorUtility
{
    public static bool scriptCompilationFailed { get; internal set; }

    public static void RequestScriptReload() => EditorLoop.ReloadIsDue = true;
    public static bool IsDirty(Object target) => AssetDatabase.Dirty.Contains(target.Id);
    public static bool IsPersistent(Object target) => target.AssetPath != null;

    /// <summary>The objects, and all that they lead to.</summary>
    public static Object[] CollectDependencies(Object[] roots)
    {
        var found = roots.ToList();
        for (var index = 0; index < found.Count; index++)
        {
            Serializer.Rewrite(Serializer.Write(found[index]), node =>
            {
                if (node is Reference reference && Object.Live.TryGetValue(reference.Id, out var target) && !found.Contains(target)) found.Add(target);
                return null;
            });
        }
        return [.. found];
    }

    public static void SetDirty(Object target)
    {
        if (SceneState.Holding(target) is { } scene && !Application.isPlaying) scene.IsDirty = true;
        else if (IsPersistent(target)) AssetDatabase.Dirty.Add(target.Id);
    }
}

public sealed partial class Selection
{
    static int[] selected = [];

    public static Action selectionChanged;

    public static Object activeObject { get => objects.FirstOrDefault(); set => objects = value ? [value] : []; }
    public static GameObject activeGameObject { get => activeObject as GameObject; set => activeObject = value; }
    public static GameObject[] gameObjects => [.. objects.OfType<GameObject>()];

    public static Object[] objects
    {
        get => [.. selected.Select(Object.Live.GetValueOrDefault).OfType<Object>()];
        set
        {
            selected = [.. value.Select(target => target.Id)];
            MainThread.Raise(selectionChanged);
        }
    }
}
