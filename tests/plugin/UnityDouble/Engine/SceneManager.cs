namespace UnityEngine.SceneManagement;

public partial struct Scene
{
    internal readonly SceneState State;

    internal Scene(SceneState state) => State = state;

    public readonly string path => State?.Path;
    public readonly string name => Path.GetFileNameWithoutExtension(path);
    public readonly bool isLoaded => IsValid() && State.IsLoaded;
    public readonly bool isDirty => IsValid() && State.IsDirty;
    public readonly int buildIndex => Array.IndexOf(SceneManager.BuildScenes, path);

    public readonly bool IsValid() => SceneState.Open.Contains(State) || State == SceneState.Persistent;
    public readonly GameObject[] GetRootGameObjects() => isLoaded ? [.. State.Roots] : throw new ArgumentException("The scene is not loaded.");

    public static bool operator ==(Scene lhs, Scene rhs) => lhs.State == rhs.State;
    public static bool operator !=(Scene lhs, Scene rhs) => lhs.State != rhs.State;
    public override readonly bool Equals(object other) => other is Scene scene && scene == this;
    public override readonly int GetHashCode() => State?.GetHashCode() ?? 0;
}

public partial class SceneManager
{
    public static int sceneCount => SceneState.Open.Count;

    /// <summary>The double has no build settings: every scene counts as built.</summary>
    internal static string[] BuildScenes => [.. UnityEditor.AssetDatabase.GetAllAssetPaths().Where(path => path.EndsWith(".unity"))];

    public static Scene GetActiveScene() => new(SceneState.Active);
    public static Scene GetSceneAt(int index) => new(SceneState.Open[index]);
    public static Scene GetSceneByPath(string scenePath) => new(SceneState.Open.Find(scene => scene.Path.Equals(scenePath, StringComparison.OrdinalIgnoreCase)));

    public static void MoveGameObjectToScene(GameObject go, Scene scene)
    {
        if (go.transform.parent) throw new ArgumentException("Gameobject is not a root in a scene");
        foreach (var moved in go.SelfAndDescendants()) moved.Owner = scene.State;
    }

    public static void LoadScene(string sceneName) => LoadScene(Array.FindIndex(BuildScenes, path => path == sceneName || Path.GetFileNameWithoutExtension(path) == sceneName));

    public static void LoadScene(int sceneBuildIndex)
    {
        if (BuildScenes.ElementAtOrDefault(sceneBuildIndex) is not { } path) Debug.LogError("The scene couldn't be loaded because it has not been added to the build settings.");
        else PlayerLoop.AtEndOfFrame(() => SceneState.OpenAlone(path));
    }
}
