namespace UnityEditor;

public sealed partial class EditorUtility
{
    public static bool scriptCompilationFailed { get; internal set; }

    public static void RequestScriptReload() => EditorLoop.ReloadIsDue = true;
    public static bool IsPersistent(Object target) => target.AssetPath != null;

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

/// <summary>The double keeps a scene's prefab instances as text, so none of its objects is part of one.</summary>
public sealed partial class PrefabUtility
{
    public static void RecordPrefabInstancePropertyModifications(Object targetObject) => targetObject.Alive();

    public static GameObject LoadPrefabContents(string assetPath)
    {
        var scene = new SceneState(assetPath);
        scene.Load(File.ReadAllText(Project.FullPath(assetPath)));
        return scene.Roots.First();
    }

    public static GameObject SaveAsPrefabAsset(GameObject instanceRoot, string assetPath)
    {
        var file = instanceRoot.Owner.Path == assetPath ? instanceRoot.Owner.Save() : new ObjectFile().Save([.. instanceRoot.SelfAndDescendants().SelectMany(part => part.Parts)]);
        File.WriteAllText(Project.FullPath(assetPath), file);
        AssetDatabase.ImportAsset(assetPath);
        return instanceRoot;
    }

    public static void UnloadPrefabContents(GameObject contentsRoot) => contentsRoot.Owner.Unload();
}
