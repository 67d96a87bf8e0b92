using System;
using System.Collections;
using System.Collections.Generic;
using System.Globalization;
using System.Linq;
using System.Reflection;
using System.Runtime.CompilerServices;
using System.Text.RegularExpressions;
using Newtonsoft.Json.Linq;

namespace Panelwright.Core
{
    /// <summary>Any value as bounded text: a string as it is, and data as JSON. It calls no getter, since Unity's can crash.</summary>
    internal sealed class ValueText
    {
        private const int LongestText = 20_000;
        private const int MostItems = 100;
        private const int Deepest = 5;

        private int nodesLeft = 5000;

        public ValueText(object value)
        {
            var json = Describe(value, 0);
            var whole = json.AsText() ?? Json.Write(json);
            IsCut |= whole.Length > LongestText;
            Text = whole.Shorten(LongestText);
        }

        public string Text { get; }

        public bool IsCut { get; private set; }

        private static string Plain(object value) => Convert.ToString(value, CultureInfo.InvariantCulture);

        /// <summary>The name of a public field, or of the property that a compiler-made field stands behind.</summary>
        private static string NameOf(FieldInfo field) => field.IsPublic ? field.Name : Regex.Match(field.Name, @"(?<=^<)\w+(?=>)").Value;

        private static bool SpeaksForItself(Type type) =>
            type.GetMethod("ToString", Type.EmptyTypes).DeclaringType is var owner && owner != typeof(object) && owner != typeof(ValueType)
            && !type.IsDefined(typeof(CompilerGeneratedAttribute))

            // Unity's vectors round when they print.
            && (!type.IsValueType || type.IsEnum || type.GetFields(BindingFlags.Public | BindingFlags.Instance).Length == 0);

        private JToken Describe(object value, int depth)
        {
            if (value is null or string or decimal || value.GetType().IsPrimitive)
            {
                return value is IntPtr or UIntPtr ? Plain(value) : Json.From(value);
            }

            if (SpeaksForItself(value.GetType()))
            {
                return value as JToken ?? Plain(value);
            }

            if (depth >= Deepest || --nodesLeft < 0)
            {
                IsCut = true;
                return "…";
            }

            return value switch
            {
                IDictionary map => Record(First(map.Keys).Select(key => (Plain(key), map[key])), depth),
                IEnumerable items => new JArray(First(items).Select(item => Describe(item, depth + 1))),
                _ => Record(
                    value.GetType().GetFields(BindingFlags.Public | BindingFlags.NonPublic | BindingFlags.Instance)
                        .Where(field => NameOf(field).Length > 0).Select(field => (NameOf(field), field.GetValue(value))),
                    depth),
            };
        }

        private JObject Record(IEnumerable<(string Name, object Value)> members, int depth)
        {
            var record = new JObject();
            foreach (var (name, value) in members)
            {
                record[name] = Describe(value, depth + 1);
            }

            return record;
        }

        private object[] First(IEnumerable items)
        {
            var first = items.Cast<object>().Take(MostItems + 1).ToList();
            IsCut |= first.Count > MostItems;
            return first.Take(MostItems).ToArray();
        }
    }
}
