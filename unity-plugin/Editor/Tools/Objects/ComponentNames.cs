using System;
using System.Collections.Generic;
using System.Linq;
using System.Text.RegularExpressions;
using UnityEditor;
using UnityEngine;

namespace Panelwright.Editor.Tools
{
    /// <summary>Components and classes by name. The second BoxCollider of an object is `BoxCollider[1]`.</summary>
    internal static class ComponentNames
    {
        public const string Missing = "(missing script)";

        public static string Label(this Component component)
        {
            if (component == null)
            {
                return Missing;
            }

            var name = component.GetType().Name;
            var namesakes = Named(component.gameObject, name);
            return namesakes.Count > 1 ? $"{name}[{namesakes.IndexOf(component)}]" : name;
        }

        public static List<string> ComponentLabels(this GameObject gameObject) => gameObject.GetComponents<Component>().Select(Label).ToList();

        /// <summary>Whether the class or one of its bases has this name, with or without its namespace.</summary>
        public static bool IsCalled(this Type type, string name) => type != null && (HasName(type, name) || type.BaseType.IsCalled(name));

        /// <summary>Those of the class, or else those derived from it.</summary>
        public static List<Component> Named(GameObject gameObject, string name)
        {
            var derived = gameObject.GetComponents<Component>().Where(component => component != null && component.GetType().IsCalled(name)).ToList();
            var exact = derived.FindAll(component => HasName(component.GetType(), name));
            return exact.Count > 0 ? exact : derived;
        }

        public static Component FindComponent(this GameObject gameObject, string label)
        {
            var indexed = Regex.Match(label, @"^(.*)\[([0-9]{1,9})\]\z");
            var matches = Named(gameObject, indexed.Success ? indexed.Groups[1].Value : label);
            if (int.TryParse(indexed.Groups[2].Value, out var index))
            {
                matches = matches.Skip(index).Take(1).ToList();
            }

            return matches.Count switch
            {
                1 => matches[0],
                0 => throw new ToolException($"{gameObject.Address()} has no {label.Clip(100)}. It has {string.Join(", ", gameObject.ComponentLabels())}."),
                _ => throw new ToolException($"\"{label}\" is ambiguous on {gameObject.Address()}. Give one of {string.Join(", ", matches.Select(Label))}."),
            };
        }

        /// <summary>A class below T of which an instance can be made.</summary>
        public static Type FindClass<T>(string name)
        {
            var types = TypeCache.GetTypesDerivedFrom<T>().Where(type => !type.IsAbstract && !type.IsGenericTypeDefinition).ToList();
            var exact = types.FindAll(type => type.FullName == name);
            var matches = exact.Count > 0 ? exact : types.FindAll(type => HasName(type, name));
            if (matches.Count > 1)
            {
                throw new ToolException($"\"{name}\" is ambiguous. Give one of {string.Join(", ", matches.Select(type => type.FullName))}.");
            }

            var alike = types.Select(type => type.Name).Where(other => other.Contains(name, StringComparison.OrdinalIgnoreCase)).Take(8).ToList();
            return matches.FirstOrDefault() ?? throw new ToolException(
                $"There is no {typeof(T).Name} class \"{name.Clip(100)}\". {(alike.Count > 0 ? $"Did you mean {string.Join(", ", alike)}?" : "A new script must compile first: call refresh.")}");
        }

        private static bool HasName(Type type, string name) =>
            string.Equals(type.Name, name, StringComparison.OrdinalIgnoreCase) || string.Equals(type.FullName, name, StringComparison.OrdinalIgnoreCase);
    }
}
