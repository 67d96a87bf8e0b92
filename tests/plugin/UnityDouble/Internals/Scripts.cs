using UnityEditor;
using UnityEngine.UIElements;

namespace UnityDouble;

/// <summary>Translates between a script's class and the `m_Script` reference that files hold.</summary>
static class Scripts
{
    const string BuiltInGuid = "0000000000000000e000000000000000";
    static readonly Dictionary<string, Type> BuiltIn = new() { ["19101"] = typeof(PanelSettings), ["19102"] = typeof(UIDocument) };

    public static Type Resolve(Map reference) => reference.Text("guid") == BuiltInGuid
        ? BuiltIn.GetValueOrDefault(reference.Text("fileID"))
        : AssetDatabase.LoadAssetAtPath<MonoScript>(AssetDatabase.GUIDToAssetPath(reference.Text("guid") ?? ""))?.GetClass();

    public static Map ReferenceTo(Type type)
    {
        if (BuiltIn.FirstOrDefault(entry => entry.Value == type).Key is { } fileId) return new() { ["fileID"] = fileId, ["guid"] = BuiltInGuid, ["type"] = "0" };
        var path = AssetDatabase.GetAllAssetPaths().FirstOrDefault(path => path.EndsWith($"/{type.Name}.cs") && AssetDatabase.LoadAssetAtPath<MonoScript>(path).GetClass() == type);
        return path is null ? new() { ["fileID"] = "0" } : new() { ["fileID"] = "11500000", ["guid"] = AssetDatabase.AssetPathToGUID(path), ["type"] = "3" };
    }

    /// <summary>The object's data with the header that Unity saves for it.</summary>
    public static Map DataWithHeader(Object target)
    {
        var data = Serializer.Write(target);
        if (data.ContainsKey("m_ObjectHideFlags")) return data;
        var header = new Map { ["m_ObjectHideFlags"] = "0" };
        foreach (var key in new[] { "m_CorrespondingSourceObject", "m_PrefabInstance", "m_PrefabAsset" }) header[key] = new Reference(0);
        if (target is MonoBehaviour or ScriptableObject)
        {
            header["m_GameObject"] = new Reference(0);
            header["m_Enabled"] = "1";
            header["m_EditorHideFlags"] = "0";
            header["m_Script"] = ReferenceTo(target.GetType());
            header["m_Name"] = target is ScriptableObject ? target.name : "";
            header["m_EditorClassIdentifier"] = "";
        }
        foreach (var (key, value) in data) header[key] = value;
        return header;
    }
}
