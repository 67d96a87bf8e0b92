namespace UnityEditor;

public enum PlayModeStateChange { EnteredEditMode, ExitingEditMode, EnteredPlayMode, ExitingPlayMode }

[AttributeUsage(AttributeTargets.Class)]
public class InitializeOnLoadAttribute : Attribute;

[AttributeUsage(AttributeTargets.Method)]
public class InitializeOnLoadMethodAttribute : Attribute;

public sealed partial class EditorApplication
{
    public delegate void CallbackFunction();

    public static CallbackFunction update;
    public static CallbackFunction delayCall;

    public static event Action quitting;
    public static event Action<PlayModeStateChange> playModeStateChanged;

    public static bool isPlaying { get => Application.isPlaying; set => PlayMode.Wanted = value; }
    public static bool isPlayingOrWillChangePlaymode => Application.isPlaying || PlayMode.Wanted;
    public static bool isPaused { get; set; }
    public static bool isCompiling => EditorLoop.IsCompiling;
    public static bool isUpdating => false;
    public static double timeSinceStartup => EditorLoop.Clock.Elapsed.TotalSeconds;

    public static void EnterPlaymode() => isPlaying = true;
    public static void ExitPlaymode() => isPlaying = false;
    public static void Step() => isPaused = PlayerLoop.StepIsDue = true;
    public static void LockReloadAssemblies() => EditorLoop.ReloadLocks++;
    public static void UnlockReloadAssemblies() => EditorLoop.ReloadLocks--;
    public static void QueuePlayerLoopUpdate() => MainThread.Require();

    /// <summary>Internal in Unity too, where it may be called from any thread.</summary>
    internal static void SignalTick() => EditorLoop.Tick.Set();

    internal static void RaiseQuitting() => MainThread.Raise(quitting);
    internal static void RaisePlayMode(PlayModeStateChange change) => MainThread.Raise(playModeStateChanged, change);
}

public static class AssemblyReloadEvents
{
    public delegate void AssemblyReloadCallback();

    public static event AssemblyReloadCallback beforeAssemblyReload;
    public static event AssemblyReloadCallback afterAssemblyReload;

    internal static void RaiseBefore() => MainThread.Raise(beforeAssemblyReload);
    internal static void RaiseAfter() => MainThread.Raise(afterAssemblyReload);
}
