using UnityEngine.SceneManagement;

namespace UnityEditor;

public enum InteractionMode { AutomatedAction, UserAction }

/// <summary>
/// An instance made here is a full copy whose objects point to their sources, and it does not follow later changes of the
/// prefab. An instance that Unity saved stays text, and has no objects.
/// </summary>
public sealed partial class PrefabUtility
{
    public static void RecordPrefabInstancePropertyModifications(Object targetObject) => targetObject.Alive();
    public static bool IsPartOfPrefabInstance(Object componentOrGameObject) => Clones.SourceOf(componentOrGameObject) is not null;
    public static bool IsOutermostPrefabInstanceRoot(GameObject gameObject) => Clones.SourceOf(gameObject) is GameObject { transform.HasParent: false };
    public static string GetPrefabAssetPathOfNearestInstanceRoot(Object instanceComponentOrGameObject) => Clones.SourceOf(instanceComponentOrGameObject)?.AssetPath ?? "";

    public static GameObject GetOutermostPrefabInstanceRoot(Object componentOrGameObject) =>
        componentOrGameObject is GameObject part && !IsOutermostPrefabInstanceRoot(part) ? GetOutermostPrefabInstanceRoot(part.transform.parent.gameObject) : (GameObject)componentOrGameObject;

    public static Object InstantiatePrefab(Object assetComponentOrGameObject, Scene destinationScene)
    {
        var clones = Clones.Of((GameObject)assetComponentOrGameObject, destinationScene.State);
        foreach (var (source, clone) in clones) Clones.Link(clone, source);
        PlayerLoop.SyncBehaviours();
        return clones[0].Clone;
    }

    public static void ApplyPrefabInstance(GameObject instanceRoot, InteractionMode action)
    {
        var path = GetPrefabAssetPathOfNearestInstanceRoot(instanceRoot);
        var fileIds = Save(instanceRoot, path);
        var saved = AssetDatabase.LoadAllAssetsAtPath(path).ToDictionary(part => part.FileId);
        foreach (var (part, fileId) in fileIds) Clones.Link(part, saved[fileId]);
    }

    public static GameObject LoadPrefabContents(string assetPath)
    {
        var scene = new SceneState(assetPath);
        scene.Load(File.ReadAllText(Project.FullPath(assetPath)));
        return scene.Roots.First();
    }

    public static GameObject SaveAsPrefabAsset(GameObject instanceRoot, string assetPath)
    {
        if (instanceRoot.Owner.Path == assetPath) Write(assetPath, instanceRoot.Owner.Save());
        else Save(instanceRoot, assetPath);
        return AssetDatabase.LoadAssetAtPath<GameObject>(assetPath);
    }

    public static void UnloadPrefabContents(GameObject contentsRoot) => contentsRoot.Owner.Unload();

    /// <summary>Returns the file id that each object got. One that came from this prefab keeps its source's.</summary>
    static List<(Object Part, string FileId)> Save(GameObject root, string path)
    {
        var scene = new SceneState(path);
        var clones = Clones.Of(root, scene, dropSceneReferences: true);
        foreach (var (part, clone) in clones) clone.FileId = Clones.SourceOf(part) is { } source && source.AssetPath == path ? source.FileId : null;
        clones[0].Clone.name = Path.GetFileNameWithoutExtension(path);
        var text = scene.Save();
        scene.Unload();
        Write(path, text);
        return clones.ConvertAll(each => (each.Original, each.Clone.FileId));
    }

    static void Write(string path, string text)
    {
        File.WriteAllText(Project.FullPath(path), text);
        AssetDatabase.ImportAsset(path);
    }
}

public sealed partial class GameObjectUtility
{
    /// <summary>Unlike Instantiate, this keeps the links to prefabs, and registers with Undo.</summary>
    public static GameObject DuplicateGameObject(GameObject gameObject)
    {
        var clones = Clones.Of(gameObject, gameObject.Owner);
        foreach (var (original, clone) in clones.Where(pair => PrefabUtility.IsPartOfPrefabInstance(pair.Original))) Clones.Link(clone, Clones.SourceOf(original));
        var copy = (GameObject)clones[0].Clone;
        copy.transform.SetParent(gameObject.transform.parent, false);
        Undo.RegisterCreatedObjectUndo(copy, "Duplicate");
        return copy;
    }

    public static string GetUniqueNameForSibling(Transform parent, string name)
    {
        var taken = (parent ? parent.Children.Select(child => child.name) : SceneState.Active.Roots.Select(root => root.name)).ToList();
        return Enumerable.Range(0, taken.Count + 1).Select(number => number == 0 ? name : $"{name} ({number})").First(free => !taken.Contains(free));
    }
}
