namespace UnityEditor;

public class SessionState
{
    static readonly Preferences Values = new();

    public static string GetString(string key, string defaultValue) => Values.Get(key, defaultValue);
    public static int GetInt(string key, int defaultValue) => Values.Get(key, defaultValue);
    public static bool GetBool(string key, bool defaultValue) => Values.Get(key, defaultValue);
    public static void SetString(string key, string value) => Values.Set(key, value);
    public static void SetInt(string key, int value) => Values.Set(key, value);
    public static void SetBool(string key, bool value) => Values.Set(key, value);
    public static void EraseString(string key) => Values.Erase(key);
    public static void EraseInt(string key) => Values.Erase(key);
    public static void EraseBool(string key) => Values.Erase(key);
}

/// <summary>Kept in memory, so that no test sees another's.</summary>
public sealed class EditorPrefs
{
    static readonly Preferences Values = new();

    public static string GetString(string key) => GetString(key, "");
    public static string GetString(string key, string defaultValue) => Values.Get(key, defaultValue);
    public static int GetInt(string key, int defaultValue) => Values.Get(key, defaultValue);
    public static bool GetBool(string key, bool defaultValue) => Values.Get(key, defaultValue);
    public static void SetString(string key, string value) => Values.Set(key, value);
    public static void SetInt(string key, int value) => Values.Set(key, value);
    public static void SetBool(string key, bool value) => Values.Set(key, value);
    public static bool HasKey(string key) => Values.Has(key);
    public static void DeleteKey(string key) => Values.Erase(key);
}
