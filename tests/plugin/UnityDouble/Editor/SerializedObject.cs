namespace UnityEditor;

/// <summary>A copy of an object's serialized data. Changes reach the object when they are applied.</summary>
public partial class SerializedObject(Object obj) : IDisposable
{
    internal Map Data = Serializer.Copy(Serializer.Write(obj));

    public Object targetObject => obj;
    public bool hasModifiedProperties { get; internal set; }

    public void Update() => (Data, hasModifiedProperties) = (Serializer.Copy(Serializer.Write(obj)), false);
    public void Dispose() => Data = null;

    public SerializedProperty GetIterator() => new(this, []);

    public SerializedProperty FindProperty(string propertyPath) =>
        new SerializedProperty(this, propertyPath.Replace("Array.data[", "").Replace("]", "").Split('.')) is { Value: not null } found ? found : null;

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
