namespace UnityDouble;

/// <summary>The store behind SessionState, EditorPrefs and PlayerPrefs.</summary>
sealed class Preferences
{
    readonly Dictionary<string, object> values = [];

    Dictionary<string, object> Values
    {
        get
        {
            MainThread.Require();
            return values;
        }
    }

    public T Get<T>(string key, T fallback) => Values.GetValueOrDefault(key) is T value ? value : fallback;
    public void Set(string key, object value) => Values[key] = value;
    public bool Has(string key) => Values.ContainsKey(key);
    public void Erase(string key) => Values.Remove(key);
}
