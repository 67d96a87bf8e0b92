using System;
using System.Collections.Generic;
using System.Linq;
using Newtonsoft.Json;
using Newtonsoft.Json.Linq;

namespace Panelwright.Core
{
    /// <summary>Checks a call's arguments and turns them into C# values, with errors that a model can act on.</summary>
    internal static class Arguments
    {
        public static object[] Bind(JObject arguments, IReadOnlyList<Field> parameters)
        {
            var given = CheckFields(arguments, parameters, "");
            return parameters.Select(field => given[field.Name] is JToken value ? Convert(value, field) : field.Default).ToArray();
        }

        private static object Convert(JToken value, Field field)
        {
            try
            {
                return field.Type.IsInstanceOfType(value) && field.Type != typeof(object)
                    ? value
                    : value.ToObject(field.Type, Json.Serializer);
            }
            catch (Exception error) when (error is JsonException || error is OverflowException || error is FormatException || error is ArgumentException)
            {
                throw new ToolException($"The argument '{field.Name}' is not usable: {error.Message}");
            }
        }

        private static JObject CheckFields(JObject value, IReadOnlyList<Field> fields, string prefix)
        {
            var result = new JObject();
            foreach (var property in value.Properties())
            {
                var field = fields.FirstOrDefault(candidate => candidate.Name == property.Name)
                    ?? throw new ToolException($"There is no argument '{prefix}{property.Name}'. Known: {Names(fields)}.");

                // Models write null for "not given", except where null is a value in its own right.
                if (property.Value.Type != JTokenType.Null || Shape.Of(field.Type).Kind == null)
                {
                    result[field.Name] = Check(property.Value, field.Type, prefix + field.Name);
                }
            }

            var missing = fields.FirstOrDefault(field => field.Required && result[field.Name] == null);
            return missing == null ? result : throw new ToolException($"The argument '{prefix}{missing.Name}' is required.");
        }

        private static JToken Check(JToken given, Type type, string path)
        {
            var shape = Shape.Of(type);
            var value = shape.Kind == null || shape.Kind == "string" ? given : Unwrap(given);
            return (shape.Kind, value) switch
            {
                (null, _) => value,
                ("string", JValue { Type: JTokenType.String }) => shape.Choices == null ? value : Choose((string)value, shape.Choices, path),
                ("string", JValue { Value: not null }) when shape.Choices == null => Json.Write(value),
                ("boolean", JValue { Type: JTokenType.Boolean }) => value,
                ("integer" or "number", JValue { Type: JTokenType.Integer }) => value,
                ("integer", JValue { Value: double number }) when number % 1 == 0 && Math.Abs(number) < 1e15 => (long)number,
                ("number", JValue { Value: double number }) when double.IsFinite(number) => value,
                ("array", JArray items) => new JArray(items.Select((item, index) => Check(item, shape.Items, $"{path}[{index}]"))),
                ("object", JObject record) when shape.Fields != null => CheckFields(record, shape.Fields, path + "."),
                ("object", JObject map) => new JObject(map.Properties().Select(entry => new JProperty(entry.Name, Check(entry.Value, shape.Items, $"{path}.{entry.Name}")))),
                _ => throw new ToolException($"The argument '{path}' must be of type {shape.Kind}, not {Json.Write(given).Shorten(60)}."),
            };
        }

        /// <summary>Clients and models often send a number, a list or an object as a string of JSON.</summary>
        private static JToken Unwrap(JToken value)
        {
            try
            {
                return value.AsText() is string text ? Json.Parse(text is "True" or "False" ? text.ToLowerInvariant() : text) : value;
            }
            catch (JsonException)
            {
                return value;
            }
        }

        private static string Choose(string given, string[] choices, string path) =>
            choices.FirstOrDefault(choice => choice.Equals(given, StringComparison.OrdinalIgnoreCase))
            ?? throw new ToolException($"The argument '{path}' must be one of: {string.Join(", ", choices)}.");

        private static string Names(IReadOnlyList<Field> fields) =>
            fields.Count == 0 ? "none" : string.Join(", ", fields.Select(field => field.Name));
    }
}
