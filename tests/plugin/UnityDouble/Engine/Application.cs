namespace UnityEngine;

public enum RuntimePlatform { OSXEditor = 0, WindowsEditor = 7, LinuxEditor = 16 }

public partial class Application
{
    public delegate void LogCallback(string condition, string stackTrace, LogType type);

    public static event LogCallback logMessageReceived;
    public static event LogCallback logMessageReceivedThreaded;

    public static string dataPath => Project.FullPath("Assets").Replace('\\', '/');
    public static string unityVersion => Project.UnityVersion;
    public static string productName => Path.GetFileName(Project.Root);
    public static bool isEditor => true;
    public static bool isBatchMode => Environment.GetCommandLineArgs().Contains("-batchmode");
    public static bool isPlaying { get; internal set; }
    public static bool runInBackground { get; set; }
    public static int targetFrameRate { get; set; } = -1;

    public static RuntimePlatform platform =>
        OperatingSystem.IsWindows() ? RuntimePlatform.WindowsEditor : OperatingSystem.IsMacOS() ? RuntimePlatform.OSXEditor : RuntimePlatform.LinuxEditor;

    /// <summary>The Editor ignores it.</summary>
    public static void Quit() { }

    public static void OpenURL(string url) => Debug.Log($"Opened {url}");

    internal static void RaiseLog(string message, string stackTrace, LogType type)
    {
        if (MainThread.IsCurrent) logMessageReceived?.Invoke(message, stackTrace, type);
        logMessageReceivedThreaded?.Invoke(message, stackTrace, type);
    }
}
