using UnityEditor;

namespace UnityDouble;

/// <summary>Entering reloads the domain, unless the project turned that off. Leaving brings the edited scenes back.</summary>
static class PlayMode
{
    static List<(SceneState Scene, bool IsDirty)> scenes;
    static SceneState active;
    static List<Snapshot> objects;

    public static bool Wanted;

    static bool ReloadsDomain =>
        !File.Exists("ProjectSettings/EditorSettings.asset")
        || !System.Text.RegularExpressions.Regex.IsMatch(File.ReadAllText("ProjectSettings/EditorSettings.asset"), @"m_EnterPlayModeOptionsEnabled: 1\s+m_EnterPlayModeOptions: [13]");

    public static void Switch()
    {
        if (Wanted == Application.isPlaying) return;
        if (!Wanted) Exit();
        else if (!EditorUtility.scriptCompilationFailed) Enter();
        else Wanted = false;
    }

    static void Enter()
    {
        EditorApplication.RaisePlayMode(PlayModeStateChange.ExitingEditMode);
        (scenes, active) = ([.. SceneState.Open.Where(scene => scene.IsLoaded).Select(scene => (scene, scene.IsDirty))], SceneState.Active);
        objects = [.. SceneState.Open.SelectMany(scene => scene.GameObjects).SelectMany(found => found.Parts).Select(Snapshot.Of)];
        if (ReloadsDomain) Domain.Reload(Domain.Loaded, beforeScriptsRun: () => Application.isPlaying = true);
        Application.isPlaying = true;
        PlayerLoop.SyncBehaviours();
        EditorApplication.RaisePlayMode(PlayModeStateChange.EnteredPlayMode);
    }

    static void Exit()
    {
        EditorApplication.RaisePlayMode(PlayModeStateChange.ExitingPlayMode);
        foreach (var gameObject in Object.All<GameObject>().Where(found => found.AssetPath is null)) Object.DestroyImmediate(gameObject);
        (Application.isPlaying, EditorApplication.isPaused, Time.timeScale, SceneState.Active) = (false, false, 1, active);
        SceneState.Open.Clear();
        foreach (var (scene, isDirty) in scenes)
        {
            (scene.IsLoaded, scene.IsDirty) = (true, isDirty);
            SceneState.Open.Add(scene);
        }
        Snapshot.Restore(objects);
        PlayerLoop.SyncBehaviours();
        EditorApplication.RaisePlayMode(PlayModeStateChange.EnteredEditMode);
    }
}
