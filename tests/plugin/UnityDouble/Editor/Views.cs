namespace UnityEditor;

public class SceneView : EditorWindow
{
    public static SceneView lastActiveSceneView => All<SceneView>().FirstOrDefault();

    public Camera camera { get; } = new();
}

public sealed class Handles
{
    public static Vector2 GetMainGameViewSize() => new(Screen.width, Screen.height);
}
