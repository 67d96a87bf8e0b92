using System;
using System.Collections.Generic;
using System.Linq;
using Newtonsoft.Json.Linq;
using Panelwright.Core;
using UnityEditor;
using UnityEngine;
using Object = UnityEngine.Object;

namespace Panelwright.Editor.Tools
{
    internal sealed class PatchResult
    {
        public string Property;
        public bool Changed;
    }

    /// <summary>A JSON Merge Patch whose keys may be property paths. All of its entries apply, or none.</summary>
    internal static class PropertyPatch
    {
        public const string Help = "JSON Merge Patch. Keys may be paths (a.b[0], list.length); a reference is an asset path, GUID or /Object; null resets";

        private const int MostEntries = 200;

        /// <summary>`commit` is handed the action that changes the target, and is not called if nothing would change.</summary>
        public static List<PatchResult> Apply(Object target, JObject patch, ObjectReferences references, Action<Action> commit)
        {
            if (target is Material material)
            {
                return Apply(material, patch, commit);
            }

            using var data = new SerializedObject(target);
            var results = Apply(SerializedProperties.Of(data, references), patch);
            if (results.Exists(result => result.Changed))
            {
                commit(() => data.ApplyModifiedPropertiesWithoutUndo());
            }

            return results;
        }

        /// <summary>A material changes at once, so the patch is first tried on a copy.</summary>
        private static List<PatchResult> Apply(Material material, JObject patch, Action<Action> commit)
        {
            List<PatchResult> ApplyTo(Material target)
            {
                using var properties = new MaterialProperties(target);
                return Apply(properties.Root, patch);
            }

            var trial = new Material(material);
            try
            {
                var results = ApplyTo(trial);
                if (results.Exists(result => result.Changed))
                {
                    commit(() => ApplyTo(material));
                }

                return results;
            }
            finally
            {
                Object.DestroyImmediate(trial);
            }
        }

        private static List<PatchResult> Apply(RecordProperty root, JObject patch)
        {
            if (patch.Count > MostEntries)
            {
                throw new ToolException($"A patch can have at most {MostEntries} entries. Split it.");
            }

            var results = new List<PatchResult>();
            var faults = new List<string>();
            foreach (var entry in patch.Properties())
            {
                try
                {
                    var before = Before(root, entry.Name);
                    var property = PropertyPath.Find(root, entry.Name, grow: true);
                    Merge(property, entry.Value);
                    results.Add(new PatchResult { Property = entry.Name, Changed = before == null || !JToken.DeepEquals(before, PropertyReader.Whole(property)) });
                }
                catch (ToolException error)
                {
                    faults.Add($"\n{entry.Name.Clip(100)}: {error.Message.TrimEnd('.')}.");
                }
            }

            return faults.Count == 0 ? results : throw new ToolException($"The patch was not applied: {faults.Count} of its {patch.Count} entries failed.{string.Concat(faults.Take(10))}");
        }

        /// <summary>Null for an item that the entry is about to append.</summary>
        private static JToken Before(RecordProperty root, string path)
        {
            try
            {
                return PropertyReader.Whole(PropertyPath.Find(root, path, grow: false));
            }
            catch (ToolException)
            {
                return null;
            }
        }

        private static void Merge(Property property, JToken value)
        {
            switch (property)
            {
                case var _ when value.Type == JTokenType.Null:
                    property.Reset();
                    break;
                case ValueProperty single:
                    single.Set(value);
                    break;
                case ListProperty list:
                    var items = JsonValues.Unwrap(value) as JArray ?? throw JsonValues.Expected("a list", value);
                    list.Reset();
                    list.Resize(items.Count);
                    for (var index = 0; index < items.Count; index++)
                    {
                        Merge(list.Item(index), items[index]);
                    }

                    break;
                case RecordProperty record:
                    foreach (var entry in Entries(record, JsonValues.Unwrap(value)).Properties())
                    {
                        Merge(PropertyPath.Find(record, entry.Name, grow: true), entry.Value);
                    }

                    break;
            }
        }

        /// <summary>A vector may also be a list, a colour #rrggbb, and the rotation of a Transform three angles.</summary>
        private static JObject Entries(RecordProperty record, JToken value)
        {
            var names = record.Members().Select(member => member.Name).ToList();
            JObject Named(IEnumerable<JToken> parts) => new JObject(names.Zip(parts, (name, part) => new JProperty(name, part)));
            switch (value)
            {
                case JObject entries:
                    return entries;
                case JArray { Count: 3 } angles when record.Name == "m_LocalRotation":
                    var rotation = Quaternion.Euler(JsonValues.Float(angles[0]), JsonValues.Float(angles[1]), JsonValues.Float(angles[2]));
                    return Named(new[] { rotation.x, rotation.y, rotation.z, rotation.w }.Select(part => JsonValues.From(part)));
                case JArray { Count: 3 } channels when record.Signature == "rgba":
                    return Named(channels.Append(1));
                case JArray parts when record.IsVector && parts.Count == names.Count:
                    return Named(parts);
                case JValue _ when record.Signature == "rgba" && ColorUtility.TryParseHtmlString(value.AsText() ?? "", out var color):
                    return Named(JsonValues.Parts(color).Select(part => JsonValues.From(part)));
                default:
                    throw JsonValues.Expected($"an object with any of {string.Join(", ", names).Clip(400)}", value);
            }
        }
    }
}
