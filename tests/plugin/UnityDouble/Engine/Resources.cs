using UnityEditor;

namespace UnityEngine;

public sealed partial class Resources
{
    public static T[] FindObjectsOfTypeAll<T>() where T : Object => Object.All<T>();

    public static T Load<T>(string path) where T : Object => AssetDatabase.GetAllAssetPaths()
        .Where(asset => Path.ChangeExtension(asset, null).EndsWith($"/Resources/{path}"))
        .Select(AssetDatabase.LoadAssetAtPath<T>)
        .FirstOrDefault(asset => asset);
}

public class TextAsset : Object
{
    public string text => File.ReadAllText(Project.FullPath(AssetPath));
}
