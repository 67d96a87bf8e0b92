namespace UnityEditor;

public enum SerializedPropertyType
{
    Generic = -1, Integer = 0, Boolean = 1, Float = 2, String = 3, Color = 4, ObjectReference = 5, LayerMask = 6, Enum = 7, Character = 13, ManagedReference = 24,
}

/// <summary>A place in serialized data. Its type is that of the C# field; without one, it is guessed from the saved text.</summary>
public partial class SerializedProperty
{
    string[] steps;

    internal SerializedProperty(SerializedObject owner, string[] steps) => (serializedObject, this.steps) = (owner, steps);

    public SerializedObject serializedObject { get; }
    public string propertyPath => string.Join('.', steps.Select(step => int.TryParse(step, out _) ? $"Array.data[{step}]" : step));
    public string name => int.TryParse(steps[^1], out _) ? "data" : steps[^1];
    public int depth => steps.Length - 1;

    /// <summary>As in Unity, a string counts as an array.</summary>
    public bool isArray => Value is List<object> || propertyType == SerializedPropertyType.String;

    public string type => Kind.IsAssignableTo(typeof(Object)) ? $"PPtr<${Kind.Name}>" : Kind.IsPrimitive ? Kind.Name.ToLowerInvariant() : Kind.Name;

    public SerializedPropertyType propertyType => Kind switch
    {
        { IsEnum: true } => SerializedPropertyType.Enum,
        var kind when kind == typeof(bool) => SerializedPropertyType.Boolean,
        var kind when kind == typeof(string) => SerializedPropertyType.String,
        var kind when kind == typeof(float) || kind == typeof(double) => SerializedPropertyType.Float,
        var kind when kind == typeof(Color) => SerializedPropertyType.Color,
        var kind when kind.IsAssignableTo(typeof(Object)) => SerializedPropertyType.ObjectReference,
        { IsPrimitive: true } => SerializedPropertyType.Integer,
        _ => SerializedPropertyType.Generic,
    };

    public int intValue { get => Get<int>(); set => Set(value); }
    public float floatValue { get => Get<float>(); set => Set(value); }
    public double doubleValue { get => Get<double>(); set => Set(value); }
    public bool boolValue { get => Get<bool>(); set => Set(value); }
    public string stringValue { get => Get<string>(); set => Set(value); }
    public Color colorValue { get => Get<Color>(); set => Set(value); }
    public Object objectReferenceValue { get => Get<Object>(); set => Set(value); }
    public int objectReferenceInstanceIDValue => Value is Reference reference ? reference.Id : -1;
    public EntityId objectReferenceEntityIdValue => new(objectReferenceInstanceIDValue);
    public string[] enumNames => Enum.GetNames(Kind);
    public int enumValueIndex { get => Array.IndexOf(enumNames, Enum.GetName(Kind, intValue)); set => intValue = Convert.ToInt32(Enum.Parse(Kind, enumNames[value])); }

    /// <summary>The double does not serialize [SerializeReference] fields.</summary>
    public object managedReferenceValue { set => throw new InvalidOperationException($"{propertyPath} is no managed reference, so it cannot hold {value}."); }

    /// <summary>As in Unity, a number that does not fit is clamped.</summary>
    public long longValue
    {
        get => Get<long>();
        set => Set(Kind == typeof(long) ? value : Math.Clamp(value, Convert.ToInt64(Kind.GetField("MinValue").GetValue(null)), Convert.ToInt64(Kind.GetField("MaxValue").GetValue(null))));
    }

    /// <summary>As in Unity, growing repeats the last element.</summary>
    public int arraySize
    {
        get => ((List<object>)Value).Count;
        set
        {
            var items = (List<object>)Value;
            var item = Serializer.ItemType(Kind) ?? typeof(int);
            Value = Enumerable.Range(0, value)
                .Select(index => Serializer.Copy(items.ElementAtOrDefault(index) ?? items.LastOrDefault() ?? Serializer.WriteValue(item, item.IsValueType ? Activator.CreateInstance(item) : null, null)))
                .ToList();
        }
    }

    internal object Value
    {
        get => At(steps);
        set
        {
            var holder = At(steps[..^1]);
            if (holder is Map map) map[steps[^1]] = value;
            else ((List<object>)holder)[int.Parse(steps[^1])] = value;
            serializedObject.hasModifiedProperties = true;
        }
    }

    Type Kind => steps.Aggregate(serializedObject.targetObject.GetType(), (holder, step) =>
        holder is null ? null : Serializer.ItemType(holder) ?? Serializer.Fields(holder).FirstOrDefault(member => Serializer.Key(member) == step)?.FieldType) ?? Value switch
        {
            Reference => typeof(Object),
            Map map when map.ContainsKey("fileID") => typeof(Object),
            Map map when map.ContainsKey("r") && map.ContainsKey("a") => typeof(Color),
            string when name == "m_Enabled" => typeof(bool),
            string text when long.TryParse(text, out var number) && number is > 1 << 24 or < -(1 << 24) => typeof(long),
            string text => text.Length < 20 && float.TryParse(text, out _) ? typeof(float) : typeof(string),
            _ => typeof(object),
        };

    public SerializedProperty Copy() => new(serializedObject, steps);
    public SerializedProperty FindPropertyRelative(string relativePropertyPath) => serializedObject.FindProperty($"{propertyPath}.{relativePropertyPath}");
    public SerializedProperty GetArrayElementAtIndex(int index) => new SerializedProperty(serializedObject, [.. steps, $"{index}"]) is { Value: not null } found ? found : null;

    /// <summary>Goes through the members of records only: arrays are reached by index.</summary>
    public bool Next(bool enterChildren)
    {
        if (enterChildren && Members(steps).FirstOrDefault() is { } first) return (steps = [.. steps, first]) != null;
        for (var place = steps; place.Length > 0; place = place[..^1])
        {
            if (Members(place[..^1]).SkipWhile(member => member != place[^1]).ElementAtOrDefault(1) is { } next) return (steps = [.. place[..^1], next]) != null;
        }
        return false;
    }

    IEnumerable<string> Members(string[] place) => (At(place) as Map ?? []).Keys.Where(key => key != "serializedVersion");

    object At(string[] place) => place.Aggregate((object)serializedObject.Data, (node, step) =>
        node is List<object> items && int.TryParse(step, out var index) ? items.ElementAtOrDefault(index) : (node as Map)?.GetValueOrDefault(step));

    T Get<T>() => (T)Serializer.ReadValue(typeof(T), Value);
    void Set<T>(T value) => Value = Serializer.WriteValue(typeof(T), value, null);
}
