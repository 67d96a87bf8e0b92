using System;
using System.Collections.Generic;
using System.ComponentModel;
using System.Diagnostics.CodeAnalysis;
using System.Linq;
using Newtonsoft.Json.Linq;
using UnityEditor;
using UnityEngine;
using Component = UnityEngine.Component;
using Object = UnityEngine.Object;

namespace Panelwright.Editor.Tools
{
    internal sealed class FoundObjects
    {
        public string Scene;
        public List<Entry> Objects;
        public int Total;
        public bool Truncated;

        internal sealed class Entry
        {
            public string Path;
            public bool Active;
            public List<string> Components;
            public int Children;
        }
    }

    internal sealed class ObjectContent
    {
        public string Scene;
        public string Path;
        public string Prefab;
        public JObject Properties;
        public List<Entry> Components;
        public bool Truncated;

        internal sealed class Entry
        {
            public string Type;
            public JObject Properties;
        }
    }

    [SuppressMessage("Naming", "CA1720", Justification = "`object` is the argument's name in the schema.")]
    internal static class ObjectTools
    {
        public const string ObjectHelp = "A name, or a path such as /Root/Child[1]";

        private const int MostSelected = 200;

        [Tool("find_objects", ToolEffect.Reads, "Lists or searches the GameObjects of a scene or prefab.", Group = "scene")]
        public static FoundObjects Find(
            [Description(SceneTools.SceneHelp)] string scene = null,
            [Description("Part of it")] string name = null,
            string tag = null,
            string layer = null,
            string component = null,
            [Description("Only this object and those below it")] string under = null,
            [Description("Levels to list")] int? depth = null,
            int offset = 0,
            int limit = Paging.Usual)
        {
            if (depth < 1)
            {
                throw new ToolException("depth counts from 1, which is the top level alone.");
            }

            var layerNumber = string.IsNullOrEmpty(layer) ? (int?)null : SerializedProperties.Layer(layer);
            using var document = new SceneDocument(SceneDocument.Locate(scene));
            var found = Hierarchy(document, under, depth ?? int.MaxValue).Where(each =>
                each.Object.name.Contains(name ?? "", StringComparison.OrdinalIgnoreCase)
                && (string.IsNullOrEmpty(tag) || string.Equals(each.Object.tag, tag, StringComparison.OrdinalIgnoreCase))
                && (layerNumber == null || each.Object.layer == layerNumber)
                && (string.IsNullOrEmpty(component) || ComponentNames.Named(each.Object, component).Count > 0)).ToList();
            var (page, truncated) = found.Page(offset, limit);
            var entries = page.ConvertAll(each => new FoundObjects.Entry
            {
                Path = each.Address,
                Active = each.Object.activeSelf,
                Components = each.Object.ComponentLabels(),
                Children = each.Object.transform.childCount,
            });
            return new FoundObjects { Scene = document.Path, Objects = entries, Total = found.Count, Truncated = truncated };
        }

        [Tool("read_object", ToolEffect.Reads, "Reads the serialized properties of a GameObject and its components.", Group = "scene")]
        public static ObjectContent Read(
            [Description(ObjectHelp)] string @object,
            [Description(SceneTools.SceneHelp)] string scene = null,
            string component = null,
            [Description(PropertyReader.PropertyHelp)] string property = null,
            [Description(PropertyReader.OmitHelp)] bool omitDefaults = false)
        {
            using var document = new SceneDocument(SceneDocument.Locate(scene));
            var target = document.Resolve(@object);
            var reader = new PropertyReader(omitDefaults);
            JObject PropertiesOf(Object part)
            {
                using var data = new SerializedObject(part);
                return reader.Read(SerializedProperties.Of(data, new ObjectReferences(document)), property);
            }

            var components = !string.IsNullOrEmpty(component) ? new[] { target.FindComponent(component) }
                : string.IsNullOrEmpty(property) ? target.GetComponents<Component>()
                : Array.Empty<Component>();
            return new ObjectContent
            {
                Scene = document.Path,
                Path = target.Address(),
                Prefab = PrefabUtility.IsPartOfPrefabInstance(target) ? PrefabUtility.GetPrefabAssetPathOfNearestInstanceRoot(target) : null,
                Properties = string.IsNullOrEmpty(component) ? PropertiesOf(target) : null,
                Components = components.Select(each => new ObjectContent.Entry { Type = each.Label(), Properties = each == null ? null : PropertiesOf(each) }).ToList(),
                Truncated = reader.Truncated,
            };
        }

        [Tool("select", ToolEffect.Writes, "Sets the Editor's selection.", Group = "scene")]
        public static List<string> Select([Description("Objects or asset paths. Empty clears it")] string[] targets, [Description("An open scene")] string scene = null)
        {
            var path = SceneDocument.Locate(scene);
            if (targets.Length > MostSelected || !SceneDocument.IsOpen(path))
            {
                throw new ToolException(targets.Length > MostSelected ? $"Select at most {MostSelected} at once." : $"{path} is not open. Open it with manage_scene first.");
            }

            using var document = new SceneDocument(path);
            Selection.objects = targets.Select(target => AssetPaths.LooksLikeOne(target) ? AssetPaths.Load(target) : document.Resolve(target)).ToArray();
            return Selection.objects.Select(ObjectReferences.Describe).ToList();
        }

        private static IEnumerable<(GameObject Object, string Address)> Hierarchy(SceneDocument document, string under, int depth)
        {
            if (string.IsNullOrEmpty(under) || under == "/")
            {
                return ObjectAddresses.Walk(document.Roots, "", depth);
            }

            var top = document.Resolve(under);
            return ObjectAddresses.Walk(top.Children(), top.Address(), depth - 1).Prepend((top, top.Address()));
        }
    }
}
