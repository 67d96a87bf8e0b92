namespace UnityEditor;

/// <summary>A copy of an object's serialized data. Changes reach the object when they are applied.</summary>
public partial class SerializedObject(Object obj) : IDisposable
{
    internal Map Data = Serializer.Write(obj);

    public Object targetObject => obj;
    public bool hasModifiedProperties { get; internal set; }

    public void Update() => (Data, hasModifiedProperties) = (Serializer.Write(obj), false);
    public void Dispose() => Data = null;

    public SerializedProperty FindProperty(string propertyPath) => new SerializedProperty(this, propertyPath) is { Value: not null } found ? found : null;

    public bool ApplyModifiedProperties()
    {
        if (hasModifiedProperties) Undo.RecordObject(obj, $"Modified Property in {obj.name}");
        return ApplyModifiedPropertiesWithoutUndo();
    }

    public bool ApplyModifiedPropertiesWithoutUndo()
    {
        if (!hasModifiedProperties) return false;
        Serializer.Read(obj, Data);
        EditorUtility.SetDirty(obj);
        PlayerLoop.Send(obj, "OnValidate");
        PlayerLoop.SyncBehaviours();
        Update();
        return true;
    }
}

public partial class SerializedProperty
{
    internal SerializedProperty(SerializedObject owner, string path) => (serializedObject, propertyPath) = (owner, path);

    public SerializedObject serializedObject { get; }
    public string propertyPath { get; }
    public bool isArray => Value is List<object>;

    public int intValue { get => Get<int>(); set => Set(value); }
    public float floatValue { get => Get<float>(); set => Set(value); }
    public bool boolValue { get => Get<bool>(); set => Set(value); }
    public string stringValue { get => Get<string>(); set => Set(value); }
    public Object objectReferenceValue { get => Get<Object>(); set => Set(value); }

    /// <summary>As in Unity, growing repeats the last element.</summary>
    public int arraySize
    {
        get => ((List<object>)Value).Count;
        set
        {
            var items = (List<object>)Value;
            Value = Enumerable.Range(0, value).Select(index => Serializer.Rewrite(items.ElementAtOrDefault(index) ?? items.LastOrDefault() ?? "0", _ => null)).ToList();
        }
    }

    string[] Steps => propertyPath.Replace("Array.data[", "").Replace("]", "").Split('.');

    internal object Value
    {
        get => Steps.Aggregate((object)serializedObject.Data, Child);
        set
        {
            var holder = Steps[..^1].Aggregate((object)serializedObject.Data, Child);
            if (holder is Map map) map[Steps[^1]] = value;
            else ((List<object>)holder)[int.Parse(Steps[^1])] = value;
            serializedObject.hasModifiedProperties = true;
        }
    }

    public SerializedProperty FindPropertyRelative(string relativePropertyPath) => serializedObject.FindProperty($"{propertyPath}.{relativePropertyPath}");
    public SerializedProperty GetArrayElementAtIndex(int index) => FindPropertyRelative($"Array.data[{index}]");

    static object Child(object node, string step) =>
        node is List<object> items && int.TryParse(step, out var index) ? items.ElementAtOrDefault(index) : (node as Map)?.GetValueOrDefault(step);

    T Get<T>() => (T)Serializer.ReadValue(typeof(T), Value);
    void Set<T>(T value) => Value = Serializer.WriteValue(typeof(T), value, null);
}
