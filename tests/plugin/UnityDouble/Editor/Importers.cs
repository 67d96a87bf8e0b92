using System.Text.RegularExpressions;

namespace UnityEditor;

public partial class AssetImporter
{
    internal string Source;

    internal string Meta => Project.FullPath($"{Source}.meta");

    public static AssetImporter GetAtPath(string path) => AssetDatabase.AssetPathToGUID(path) == "" ? null : Path.GetExtension(path) switch
    {
        ".png" => new TextureImporter(path),
        ".dll" or ".so" => new PluginImporter { Source = path },
        _ => new AssetImporter { Source = path },
    };

    public void SaveAndReimport()
    {
        Save();
        AssetDatabase.ImportAsset(Source, ImportAssetOptions.ForceUpdate);
    }

    internal virtual void Save() { }
}

public sealed class PluginImporter : AssetImporter;

/// <summary>Has one setting: whether the picture is a sprite.</summary>
public sealed class TextureImporter : AssetImporter
{
    [SerializeField] int m_TextureType;

    internal TextureImporter(string path)
    {
        Source = path;
        m_TextureType = File.Exists(Meta) && int.TryParse(Regex.Match(File.ReadAllText(Meta), @"textureType: (\d+)").Groups[1].Value, out var saved) ? saved : 0;
    }

    internal bool MakesSprite => m_TextureType == 8;

    internal override void Save() => File.WriteAllText(Meta, $"fileFormatVersion: 2\nguid: {AssetDatabase.AssetPathToGUID(Source)}\nTextureImporter:\n  textureType: {m_TextureType}\n");
}
