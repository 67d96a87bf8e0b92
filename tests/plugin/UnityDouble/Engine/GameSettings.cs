namespace UnityEngine;

public class Time
{
    public static float timeScale { get; set; } = 1;
    public static float time { get; internal set; }
    public static float unscaledTime { get; internal set; }
    public static float deltaTime => unscaledDeltaTime * timeScale;
    public static float unscaledDeltaTime { get; internal set; }
    public static int frameCount { get; internal set; }
}

public sealed class Screen
{
    public static int width => 1920;
    public static int height => 1080;
    public static bool fullScreen { get; set; }
    public static FullScreenMode fullScreenMode { get => fullScreen ? FullScreenMode.FullScreenWindow : FullScreenMode.Windowed; set => fullScreen = value != FullScreenMode.Windowed; }
    public static Resolution[] resolutions => [new() { width = 1280, height = 720 }, currentResolution];
    public static Resolution currentResolution => new() { width = width, height = height };

    /// <summary>The Editor ignores it.</summary>
    public static void SetResolution(int width, int height, bool fullscreen) { }

    public static void SetResolution(int width, int height, FullScreenMode fullscreenMode) { }
}

public enum FullScreenMode { ExclusiveFullScreen, FullScreenWindow, MaximizedWindow, Windowed }

public struct Resolution
{
    public int width { get; set; }
    public int height { get; set; }
}

public sealed class QualitySettings : Object
{
    static int level;

    QualitySettings() { }

    public static string[] names => ["Low", "Medium", "High"];
    public static int vSyncCount { get; set; }

    public static int GetQualityLevel() => level;
    public static void SetQualityLevel(int index) => level = index;
    public static void SetQualityLevel(int index, bool applyExpensiveChanges) => level = index;
}

public sealed class AudioListener : Behaviour
{
    public static float volume { get; set; } = 1;
    public static bool pause { get; set; }
}

public enum CursorLockMode { None, Locked, Confined }

public class Cursor
{
    public static bool visible { get; set; } = true;
    public static CursorLockMode lockState { get; set; }
}

public class PlayerPrefs
{
    static readonly Preferences Values = new();

    public static int GetInt(string key) => GetInt(key, 0);
    public static int GetInt(string key, int defaultValue) => Values.Get(key, defaultValue);
    public static float GetFloat(string key) => GetFloat(key, 0);
    public static float GetFloat(string key, float defaultValue) => Values.Get(key, defaultValue);
    public static string GetString(string key) => GetString(key, "");
    public static string GetString(string key, string defaultValue) => Values.Get(key, defaultValue);
    public static void SetInt(string key, int value) => Values.Set(key, value);
    public static void SetFloat(string key, float value) => Values.Set(key, value);
    public static void SetString(string key, string value) => Values.Set(key, value);
    public static bool HasKey(string key) => Values.Has(key);
    public static void DeleteKey(string key) => Values.Erase(key);
    public static void Save() { }
}
