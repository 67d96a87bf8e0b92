using UnityEngine.SceneManagement;

namespace UnityEditor.SceneManagement;

public enum OpenSceneMode { Single, Additive }

public enum NewSceneSetup { EmptyScene, DefaultGameObjects }

public enum NewSceneMode { Single, Additive }

public sealed partial class EditorSceneManager : SceneManager
{
    /// <summary>As in Unity, opening a scene alone discards unsaved changes without asking.</summary>
    public static Scene OpenScene(string scenePath, OpenSceneMode mode)
    {
        RequireEditMode();
        if (!File.Exists(Project.FullPath(scenePath))) throw new ArgumentException($"Scene file not found: '{scenePath}'.");
        return Open(scenePath, alone: mode == OpenSceneMode.Single);
    }

    public static Scene NewScene(NewSceneSetup setup, NewSceneMode mode)
    {
        RequireEditMode();
        if (mode == NewSceneMode.Additive && SceneState.Open.Exists(scene => scene.Path == ""))
        {
            throw new InvalidOperationException("Cannot create a new scene additively with an untitled scene unsaved.");
        }
        SceneState.Active = Open("", alone: mode == NewSceneMode.Single).State;
        if (setup == NewSceneSetup.DefaultGameObjects) _ = new[] { new GameObject("Main Camera"), new GameObject("Directional Light") };
        return new(SceneState.Active);
    }

    public static bool CloseScene(Scene scene, bool removeScene)
    {
        if (SceneState.Open.Count(open => open.IsLoaded) == 1) return false;
        scene.State.Unload();
        if (removeScene) SceneState.Open.Remove(scene.State);
        if (SceneState.Active == scene.State) SceneState.Active = SceneState.Open.First(open => open.IsLoaded);
        return true;
    }

    public static bool MarkSceneDirty(Scene scene)
    {
        RequireEditMode();
        return scene.State.IsDirty = true;
    }

    public static bool SaveScene(Scene scene) => SaveScene(scene, scene.path);

    public static bool SaveScene(Scene scene, string dstScenePath)
    {
        RequireEditMode();
        if (dstScenePath == "")
        {
            EditorLoop.Dialog = "Save Scene";
            return false;
        }
        File.WriteAllText(Project.FullPath(dstScenePath), scene.State.Save());
        // Nameless for the moment, or the import would take this for a change from outside.
        scene.State.Path = "";
        AssetDatabase.ImportAsset(dstScenePath);
        (scene.State.Path, scene.State.IsDirty) = (dstScenePath, false);
        return true;
    }

    static Scene Open(string path, bool alone)
    {
        if (alone) Undo.ClearAll();
        return new(alone ? SceneState.OpenAlone(path) : SceneState.OpenBeside(path));
    }

    static void RequireEditMode()
    {
        if (Application.isPlaying) throw new InvalidOperationException("This cannot be used during play mode.");
    }
}
