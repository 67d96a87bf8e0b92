using System.Collections;
using System.Globalization;

namespace UnityDouble;

/// <summary>A reference to a live object inside serialized data.</summary>
sealed record Reference(int Id);

/// <summary>Serialized data. Values are strings, lists, maps and references, so it outlasts the types it came from.</summary>
sealed class Map : OrderedDictionary<string, object>
{
    public Map() { }

    public Map(IEnumerable<KeyValuePair<string, object>> entries) : base(entries) { }

    public string Text(string key) => this.GetValueOrDefault(key) as string;
}

/// <summary>Unity's serialization rules, by reflection: public fields and those marked [SerializeField].</summary>
static class Serializer
{
    public const BindingFlags DeclaredMembers = BindingFlags.Instance | BindingFlags.Public | BindingFlags.NonPublic | BindingFlags.DeclaredOnly;

    public static Map Write(Object target) => WriteFields(target, target.Stored);

    public static void Read(Object target, Map data) => ReadFields(target, target.Stored = data);

    public static IEnumerable<FieldInfo> Fields(Type type) => type is null ? [] : Fields(type.BaseType).Concat(
        type.GetFields(DeclaredMembers).Where(field =>
            (field.IsPublic || field.IsDefined(typeof(SerializeField))) && !field.IsInitOnly && !field.IsDefined(typeof(NonSerializedAttribute)) && CanHold(field.FieldType)));

    public static Type ItemType(Type type) =>
        type.IsArray ? type.GetElementType() : type.IsGenericType && type.GetGenericTypeDefinition() == typeof(List<>) ? type.GenericTypeArguments[0] : null;

    public static T Copy<T>(T node) => (T)Rewrite(node, _ => null);

    public static string Key(FieldInfo field) => field.DeclaringType == typeof(Vector2Int) ? field.Name[2..].ToLowerInvariant() : field.Name;

    static bool CanHold(Type type) => ItemType(type) is { } item
        ? CanHold(item)
        : type.IsPrimitive || type.IsEnum || type == typeof(string) || type.IsAssignableTo(typeof(Object))
            || (type.IsValueType && type.Namespace == "UnityEngine")
            || (type.IsDefined(typeof(SerializableAttribute), false) && type.Namespace?.StartsWith("System") != true);

    static Map WriteFields(object target, Map stored)
    {
        var data = new Map(stored ?? []);
        foreach (var field in Fields(target.GetType())) data[Key(field)] = WriteValue(field.FieldType, field.GetValue(target), data.GetValueOrDefault(Key(field)));
        return data;
    }

    public static object WriteValue(Type type, object value, object stored)
    {
        // A reference that did not resolve is kept as it was read, so that saving does not lose it.
        if (type.IsAssignableTo(typeof(Object))) return value is Object target ? new Reference(target.Id) : stored as Map ?? (object)new Reference(0);
        if (ItemType(type) is { } item)
        {
            return (value as IEnumerable ?? Array.Empty<object>()).Cast<object>().Select((entry, index) => WriteValue(item, entry, (stored as List<object>)?.ElementAtOrDefault(index))).ToList();
        }
        if (type == typeof(string)) return value ?? "";
        if (type == typeof(bool) || type.IsEnum) return Convert.ToInt64(value).ToString();
        return type.IsPrimitive ? Convert.ToString(value, CultureInfo.InvariantCulture) : WriteFields(value ?? Activator.CreateInstance(type, true), stored as Map);
    }

    static object ReadFields(object target, Map data)
    {
        foreach (var field in Fields(target.GetType()))
        {
            if (data.TryGetValue(Key(field), out var value)) field.SetValue(target, ReadValue(field.FieldType, value));
        }
        return target;
    }

    public static object ReadValue(Type type, object data)
    {
        if (type.IsAssignableTo(typeof(Object))) return data is Reference reference && Object.Live.GetValueOrDefault(reference.Id) is var target && type.IsInstanceOfType(target) ? target : null;
        if (ItemType(type) is { } item)
        {
            var entries = data as List<object> ?? [];
            var array = Array.CreateInstance(item, entries.Count);
            for (var index = 0; index < entries.Count; index++) array.SetValue(ReadValue(item, entries[index]), index);
            return type.IsArray ? array : Activator.CreateInstance(type, array);
        }
        if (type == typeof(bool)) return data is not "0";
        if (type.IsEnum) return Enum.Parse(type, (string)data);
        if (type.IsPrimitive || type == typeof(string)) return Convert.ChangeType(data, type, CultureInfo.InvariantCulture);
        return ReadFields(Activator.CreateInstance(type, true), data as Map ?? []);
    }

    /// <summary>A copy in which `replace` has had its say on every node, outermost first; null leaves a node alone.</summary>
    public static object Rewrite(object node, Func<object, object> replace) => replace(node) ?? node switch
    {
        Map map => new Map(map.Select(entry => KeyValuePair.Create(entry.Key, Rewrite(entry.Value, replace)))),
        List<object> list => list.ConvertAll(item => Rewrite(item, replace)),
        _ => node,
    };
}
