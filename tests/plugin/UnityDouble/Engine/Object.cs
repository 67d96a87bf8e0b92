namespace UnityEngine;

[Flags]
public enum HideFlags { None = 0, HideInHierarchy = 1, HideInInspector = 2, DontSaveInEditor = 4, NotEditable = 8, DontSave = 52, HideAndDontSave = 61 }

public partial class Object
{
    static int lastId;

    /// <summary>Every object that is not destroyed. An id outlasts domain reloads and Undo; the instance may not.</summary>
    internal static readonly SortedDictionary<int, Object> Live = [];

    internal int Id;

    /// <summary>The last data read into the object, with the fields that the double has no member for.</summary>
    internal Map Stored = [];

    /// <summary>Where the object is saved. Scene objects have a file id only.</summary>
    internal string FileId, AssetPath;

    string objectName = "";

    public Object()
    {
        MainThread.Require();
        Live[Id = ++lastId] = this;
    }

    public string name { get => Alive().Name; set => Alive().Name = value; }
    public HideFlags hideFlags { get; set; }

    internal virtual string Name { get => objectName; set => objectName = value; }
    internal bool IsAlive => ReferenceEquals(Live.GetValueOrDefault(Id), this);

    internal Object Alive()
    {
        MainThread.Require();
        return IsAlive ? this : throw new MissingReferenceException($"The object of type '{GetType().Name}' has been destroyed but you are still trying to access it.");
    }

    internal void TakeId(int id)
    {
        Live.Remove(Id);
        Live[Id = id] = this;
    }

    internal virtual void Release() => Live.Remove(Id);

    internal static T[] All<T>() => [.. Live.Values.OfType<T>()];

    public static void DestroyImmediate(Object obj)
    {
        if (obj) obj.Release();
    }

    public static void Destroy(Object obj)
    {
        if (Application.isPlaying) PlayerLoop.AtEndOfFrame(() => DestroyImmediate(obj));
        else Debug.LogError("Destroy may not be called from edit mode! Use DestroyImmediate instead.");
    }

    public static void DontDestroyOnLoad(Object target) =>
        (target as GameObject ?? ((Component)target).gameObject).Owner = SceneState.Persistent;

    public static T FindObjectOfType<T>() where T : Object => All<T>().FirstOrDefault(found => found.AssetPath is null && found is not Component { gameObject.activeInHierarchy: false });
    public static T FindFirstObjectByType<T>() where T : Object => FindObjectOfType<T>();
    public static T FindAnyObjectByType<T>() where T : Object => FindObjectOfType<T>();

    public static implicit operator bool(Object exists) => exists is { IsAlive: true };
    public static bool operator ==(Object x, Object y) => ReferenceEquals(x, y) || (!x && !y);
    public static bool operator !=(Object x, Object y) => !(x == y);
    public override bool Equals(object other) => other is null or Object && this == (Object)other;
    public override int GetHashCode() => Id;
    public override string ToString() => IsAlive ? $"{Name} ({GetType().FullName})" : "null";
}

public class MissingReferenceException(string message) : Exception(message);

public class UnityException(string message) : Exception(message);
