using System;
using System.Collections.Generic;
using System.Linq;
using System.Reflection;

namespace Panelwright.Core
{
    /// <summary>The methods of all loaded assemblies but the plugin's own, by name.</summary>
    internal static class MethodSearch
    {
        private const int LongestName = 500;
        private const int NoMatch = 100;
        private const BindingFlags Public = BindingFlags.Public | BindingFlags.Static | BindingFlags.Instance;

        /// <summary>Best first; among equals, the project's before a library's.</summary>
        public static List<MethodInfo> Near(string query, bool nonPublic)
        {
            var (type, name) = Split(query);
            var flags = Public | (nonPublic ? BindingFlags.NonPublic : 0) | (type == "" ? BindingFlags.DeclaredOnly : BindingFlags.FlattenHierarchy);
            return Types()
                .Where(owner => nonPublic || owner.IsVisible || !IsLibrary(owner))
                .Select(owner => (Owner: owner, Rank: type.Contains('.') ? (IsCalled(owner, type) ? 0 : NoMatch) : Rank(owner.Name, type)))
                .Where(found => found.Rank < NoMatch)
                .SelectMany(found => Methods(found.Owner, flags)
                    .Where(method => method.DeclaringType != typeof(object))
                    .Select(method => (Method: method, Rank: found.Rank + Rank(method.Name, name))))
                .Where(found => found.Rank < NoMatch && HasSignature(found.Method))
                .OrderBy(found => found.Rank)
                .ThenBy(found => IsLibrary(found.Method.DeclaringType))
                .ThenBy(found => MethodCall.NameOf(found.Method), StringComparer.Ordinal)
                .Select(found => found.Method)
                .ToList();
        }

        /// <summary>The overloads of exactly this method, of exactly one type. A call never goes to a guess.</summary>
        public static List<MethodInfo> Named(string query)
        {
            var (type, name) = Split(query);
            var found = Types().Where(owner => IsCalled(owner, type))
                .SelectMany(owner => Methods(owner, Public | BindingFlags.NonPublic | BindingFlags.FlattenHierarchy))
                .Where(method => method.Name == name && HasSignature(method))
                .Where(method => !query.Contains('(') || MethodCall.SignatureOf(method).EndsWith(query.Substring(query.IndexOf('(')), StringComparison.Ordinal))
                .ToList();
            var exact = found.FindAll(method => TypeNames.Full(method.ReflectedType) == type);
            found = exact.Count > 0 ? exact : found;
            var owners = found.Select(MethodCall.NameOf).Distinct().ToList();
            if (owners.Count == 1)
            {
                return found;
            }

            var near = string.Join(", ", (owners.Count > 1 ? owners : Near(query, false).Select(MethodCall.NameOf).Distinct()).Take(10));
            throw new ToolException(owners.Count > 1
                ? $"{query} is ambiguous. Give one of: {near}."
                : $"There is no method {query}. {(near == "" ? "Give Type.Method; find_methods searches, and a new script needs refresh first." : $"Near it: {near}.")}");
        }

        private static (string Type, string Method) Split(string query)
        {
            var name = query.Split('(')[0].Trim();
            var dot = name.LastIndexOf('.');
            return name.Trim('.').Length == 0 || query.Length > LongestName
                ? throw new ToolException($"Give a name such as Type.Method, of at most {LongestName} characters.")
                : (name.Substring(0, Math.Max(0, dot)), name.Substring(dot + 1));
        }

        private static bool IsCalled(Type type, string name) =>
            name.EndsWith(type.Name, StringComparison.Ordinal) && $".{TypeNames.Full(type)}".EndsWith($".{name}", StringComparison.Ordinal);

        private static bool IsLibrary(Type type) =>
            type.Namespace?.Split('.')[0] is "System" or "Microsoft" or "Mono" or "Newtonsoft" or "Unity" or "UnityEngine" or "UnityEditor" or "UnityEditorInternal";

        private static IEnumerable<Type> Types() => AppDomain.CurrentDomain.GetAssemblies()
            .Where(assembly => !assembly.IsDynamic && assembly.GetName().Name is not ("Panelwright.Core" or "Panelwright.Editor" or "Mono.CSharp"))
            .SelectMany(assembly => Loadable(assembly.GetTypes))
            .Where(type => type?.ContainsGenericParameters == false && !type.Name.StartsWith('<'));

        private static IEnumerable<MethodInfo> Methods(Type type, BindingFlags flags) =>
            Loadable(() => type.GetMethods(flags)).Where(method => !method.Name.StartsWith('<'));

        private static bool HasSignature(MethodInfo method) => Loadable(() => new[] { MethodCall.SignatureOf(method) }).Length > 0;

        /// <summary>Projects hold assemblies whose dependencies are missing.</summary>
        private static T[] Loadable<T>(Func<T[]> read)
        {
            try
            {
                return read();
            }
            catch (Exception error) when (error is ReflectionTypeLoadException or TypeLoadException or System.IO.IOException or BadImageFormatException)
            {
                return (error as ReflectionTypeLoadException)?.Types as T[] ?? Array.Empty<T>();
            }
        }

        /// <summary>0 for the same name, more for one that holds all the words or is a slip of the pen away.</summary>
        private static int Rank(string name, string wanted)
        {
            const StringComparison AnyCase = StringComparison.OrdinalIgnoreCase;
            if (wanted == "" || name.Equals(wanted, AnyCase))
            {
                return 0;
            }

            if (wanted.Split(' ', '_').All(word => name.Contains(word, AnyCase)))
            {
                return 1 + Math.Min(Math.Abs(name.Length - wanted.Length), 30);
            }

            var allowed = Math.Min(2, wanted.Length / 4);
            return Math.Abs(name.Length - wanted.Length) <= allowed && IsWithin(name, 0, wanted, 0, allowed) ? 5 : NoMatch;
        }

        /// <summary>Whether this many insertions, deletions or replacements make the rests equal.</summary>
        private static bool IsWithin(string left, int i, string right, int j, int edits)
        {
            while (i < left.Length && j < right.Length && char.ToUpperInvariant(left[i]) == char.ToUpperInvariant(right[j]))
            {
                (i, j) = (i + 1, j + 1);
            }

            return i >= left.Length || j >= right.Length
                ? Math.Max(left.Length - i, right.Length - j) <= edits
                : edits > 0 && (IsWithin(left, i + 1, right, j + 1, edits - 1) || IsWithin(left, i + 1, right, j, edits - 1) || IsWithin(left, i, right, j + 1, edits - 1));
        }
    }
}
