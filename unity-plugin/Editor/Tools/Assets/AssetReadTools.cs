using System;
using System.Collections.Generic;
using System.ComponentModel;
using System.IO;
using System.Linq;
using Newtonsoft.Json.Linq;
using UnityEditor;
using UnityEngine;
using Component = UnityEngine.Component;
using Object = UnityEngine.Object;

namespace Panelwright.Editor.Tools
{
    internal class AssetEntry
    {
        public string Path;
        public string Guid;
        public string Type;

        public static T Of<T>(string path) where T : AssetEntry, new() =>
            new T { Path = path, Guid = AssetDatabase.AssetPathToGUID(path), Type = AssetDatabase.GetMainAssetTypeAtPath(path)?.Name };
    }

    internal sealed class FoundAssets
    {
        public List<AssetEntry> Assets;
        public int Total;
        public bool Truncated;
    }

    internal sealed class AssetContent : AssetEntry
    {
        public long? Bytes;
        public List<string> Dependencies;

        [Description("Sub-assets, each named as path#Name")]
        public List<string> Parts;

        [Description("Of an imported file: its import settings")]
        public JObject Properties;

        public bool Truncated;
    }

    internal static class AssetReadTools
    {
        private const int MostListed = 100;

        [Tool("find_assets", ToolEffect.Reads, "Searches the project's assets.", Group = "assets")]
        public static FoundAssets Find(
            [Description("Part of it")] string name = null,
            [Description("Such as Material, Prefab, Scene or a class")] string type = null,
            [Description("A folder")] string under = null,
            [Description("Only those that refer to this asset")] string uses = null,
            int offset = 0,
            int limit = Paging.Usual)
        {
            var folder = string.IsNullOrEmpty(under) ? null : ProjectPaths.Readable(under);
            var paths = ProjectPaths.All()
                .Where(path => (folder == null || ProjectPaths.IsWithin(path, folder)) && Path.GetFileName(path).Contains(name ?? "", StringComparison.OrdinalIgnoreCase));
            if (!string.IsNullOrEmpty(type))
            {
                paths = paths.Intersect(AssetDatabase.FindAssets($"t:{type.Replace(" ", "")}").Select(guid => AssetDatabase.GUIDToAssetPath(guid)));
            }

            var found = (string.IsNullOrEmpty(uses) ? paths : paths.Intersect(AssetUsers.Assets(AssetPaths.Locate(uses)))).ToList();
            var (page, truncated) = found.Page(offset, limit);
            return new FoundAssets { Assets = page.ConvertAll(AssetEntry.Of<AssetEntry>), Total = found.Count, Truncated = truncated };
        }

        [Tool("read_asset", ToolEffect.Reads, "Reads an asset's GUID, dependencies and properties.", Group = "assets")]
        public static AssetContent Read(
            [Description(AssetPaths.Help)] string path,
            [Description(PropertyReader.PropertyHelp)] string property = null,
            [Description(PropertyReader.OmitHelp)] bool omitDefaults = false)
        {
            var objects = AssetPaths.Objects(path);
            var file = AssetDatabase.GetAssetPath(objects[0]);
            var dependencies = AssetDatabase.GetDependencies(file, false);
            var parts = objects.Skip(1).Where(part => !(part is GameObject or Component) && part.name != "").Select(part => part.name).Distinct().ToList();
            var reader = new PropertyReader(omitDefaults);

            var content = AssetEntry.Of<AssetContent>(file);
            content.Type = objects[0].GetType().Name;
            content.Bytes = ProjectPaths.IsFile(file) ? new FileInfo(ProjectPaths.OnDisk(file)).Length : (long?)null;
            content.Dependencies = dependencies.Take(MostListed).ToList();
            content.Parts = parts.Count == 0 ? null : parts.Take(MostListed).ToList();
            content.Properties = PropertiesOf(AssetPaths.Settings(objects[0]), reader, property);
            content.Truncated = reader.Truncated || dependencies.Length > MostListed || parts.Count > MostListed;
            return content;
        }

        private static JObject PropertiesOf(Object settings, PropertyReader reader, string property)
        {
            if (settings == null)
            {
                return null;
            }

            if (settings is Material material)
            {
                using var properties = new MaterialProperties(material);
                return reader.Read(properties.Root, property);
            }

            using var data = new SerializedObject(settings);
            return reader.Read(SerializedProperties.Of(data, new ObjectReferences(null)), property);
        }
    }
}
