using System;
using System.Collections.Generic;
using System.Linq;
using System.Text.RegularExpressions;
using Newtonsoft.Json.Linq;
using UnityEditor;
using UnityEditorInternal;
using UnityEngine;

namespace Panelwright.Editor.Tools
{
    /// <summary>An object's saved data as properties. No C# getter runs: some of Unity's copy assets or crash the Editor.</summary>
    internal sealed class SerializedProperties
    {
        /// <summary>Unity's own bookkeeping. A patch to it could swap a script or corrupt the hierarchy.</summary>
        private static readonly HashSet<string> Closed = new HashSet<string>
        {
            "m_ObjectHideFlags", "m_CorrespondingSourceObject", "m_PrefabInstance", "m_PrefabAsset", "m_GameObject", "m_EditorHideFlags",
            "m_Script", "m_EditorClassIdentifier", "m_Component", "m_Children", "m_Father", "m_RootOrder",
        };

        private static readonly HashSet<string> OneByDefault = new HashSet<string>
        {
            "m_Enabled", "m_IsActive", "m_LocalScale.x", "m_LocalScale.y", "m_LocalScale.z", "m_LocalRotation.w",
        };

        private readonly ObjectReferences references;
        private readonly bool isGameObject;

        private SerializedProperties(ObjectReferences references, bool isGameObject)
        {
            this.references = references;
            this.isGameObject = isGameObject;
        }

        public static RecordProperty Of(SerializedObject data, ObjectReferences references)
        {
            var properties = new SerializedProperties(references, data.targetObject is GameObject);
            return new RecordProperty { Members = () => Children(data.GetIterator()).Where(properties.IsOpen).Select(properties.Wrap) };
        }

        private static IEnumerable<SerializedProperty> Children(SerializedProperty parent)
        {
            var child = parent.Copy();
            for (var more = child.Next(true); more && child.depth > parent.depth; more = child.Next(false))
            {
                yield return child.Copy();
            }
        }

        private bool IsOpen(SerializedProperty field) => !Closed.Contains(field.name) && (isGameObject || field.name != "m_Name");

        private Property Wrap(SerializedProperty field)
        {
            var usual = OneByDefault.Contains(field.propertyPath) ? 1 : 0;
            Property Value(JToken initial, Func<JToken> get, Action<JToken> set) => new ValueProperty { Name = field.name, Default = initial, Get = get, Set = set };
            return field.propertyType switch
            {
                _ when isGameObject && field.name == "m_TagString" => Value("Untagged", () => field.stringValue, value => field.stringValue = Tag(value)),
                _ when isGameObject && field.name == "m_Layer" => Value(0, () => field.intValue, value => field.intValue = Layer(JsonValues.Text(value))),
                SerializedPropertyType.Boolean => Value(usual == 1, () => field.boolValue, value => field.boolValue = JsonValues.Boolean(value)),
                SerializedPropertyType.Integer => Value(usual, () => field.longValue, value => SetInteger(field, value)),
                SerializedPropertyType.LayerMask or SerializedPropertyType.Character => Value(0, () => field.intValue, value => field.intValue = Bits(value)),
                SerializedPropertyType.Float when field.type == "double" => Value(0, () => JsonValues.From(field.doubleValue), value => field.doubleValue = JsonValues.Number(value)),
                SerializedPropertyType.Float => Value(usual, () => JsonValues.From(field.floatValue), value => field.floatValue = JsonValues.Float(value)),
                SerializedPropertyType.String => Value("", () => field.stringValue, value => field.stringValue = JsonValues.Text(value)),
                SerializedPropertyType.Enum => Value(field.intValue == 0 ? Choice(field) : 0, () => Choice(field), value => Choose(field, value)),
                SerializedPropertyType.ObjectReference => Value(JValue.CreateNull(), () => Target(field), value => field.objectReferenceValue = references.Resolve(value, TargetType(field))),
                SerializedPropertyType.Color => RecordProperty.OfVector(
                    field.name, "rgba", () => JsonValues.Parts(field.colorValue), parts => field.colorValue = new Color(parts[0], parts[1], parts[2], parts[3]), new float[4]),
                SerializedPropertyType.ManagedReference => new RecordProperty { Name = field.name, Members = () => Children(field).Select(Wrap), Release = () => field.managedReferenceValue = null },
                _ when field.isArray => new ListProperty
                {
                    Name = field.name,
                    Count = () => field.arraySize,
                    SetCount = count => field.arraySize = count,
                    Item = index => Wrap(field.GetArrayElementAtIndex(index)),
                },
                _ => new RecordProperty { Name = field.name, Members = () => Children(field).Select(Wrap) },
            };
        }

        public static int Layer(string nameOrNumber)
        {
            var layer = int.TryParse(nameOrNumber, out var number) ? number : LayerMask.NameToLayer(nameOrNumber);
            return layer >= 0 && layer < 32 ? layer : throw new ToolException($"\"{nameOrNumber.Clip(60)}\" is no layer: give 0 to 31, or one of {string.Join(", ", InternalEditorUtility.layers)}");
        }

        private static string Tag(JToken value) =>
            InternalEditorUtility.tags.Contains(JsonValues.Text(value)) ? JsonValues.Text(value) : throw JsonValues.Expected($"one of the project's tags ({string.Join(", ", InternalEditorUtility.tags)})", value);

        /// <summary>Unity cuts a number down to the field's width without a word.</summary>
        private static void SetInteger(SerializedProperty field, JToken value)
        {
            var number = JsonValues.Integer(value);
            field.longValue = number;
            if (field.longValue != number)
            {
                throw JsonValues.Expected($"a number that fits the type {field.type}", value);
            }
        }

        private static int Bits(JToken value)
        {
            var number = JsonValues.Integer(value);
            return number >= int.MinValue && number <= uint.MaxValue ? unchecked((int)number) : throw JsonValues.Expected("a number of 32 bits", value);
        }

        /// <summary>Combined flags have no name.</summary>
        private static JValue Choice(SerializedProperty field) => field.enumNames.ElementAtOrDefault(field.enumValueIndex) is string name ? new JValue(name) : new JValue(field.intValue);

        private static void Choose(SerializedProperty field, JToken value)
        {
            if (JsonValues.IsInteger(value, out _))
            {
                field.intValue = Bits(value);
                return;
            }

            var index = PropertyPath.IndexOf(field.enumNames, JsonValues.Text(value));
            field.enumValueIndex = index >= 0 ? index : throw JsonValues.Expected($"a number or one of {string.Join(", ", field.enumNames).Clip(400)}", value);
        }

        private static JToken Target(SerializedProperty field)
        {
#if UNITY_6000_4_OR_NEWER
            var isSet = field.objectReferenceEntityIdValue != EntityId.None;
#else
            var isSet = field.objectReferenceInstanceIDValue != 0;
#endif
            return JsonValues.From(ObjectReferences.Describe(field.objectReferenceValue) ?? (isSet ? "(missing)" : null));
        }

        private static string TargetType(SerializedProperty field) => Regex.Match(field.type, @"PPtr<\$?(.*)>").Groups[1].Value;
    }
}
