using System;
using System.Globalization;
using Newtonsoft.Json;
using Newtonsoft.Json.Linq;
using Panelwright.Core;
using UnityEngine;

namespace Panelwright.Editor.Tools
{
    /// <summary>Plain values to and from JSON. Models often send them as text, so text that holds one is accepted.</summary>
    internal static class JsonValues
    {
        public static JToken From(float number) => float.IsFinite(number) && number % 1 != 0 ? new JValue(number) : From((double)number);

        public static JToken From(double number) =>
            !double.IsFinite(number) ? new JValue(number.ToString(CultureInfo.InvariantCulture))
            : number % 1 == 0 && Math.Abs(number) < 1e15 ? new JValue((long)number)
            : new JValue(number);

        public static JToken From(string text) => text == null ? JValue.CreateNull() : new JValue(text);

        public static double Number(JToken value) =>
            double.TryParse(Plain(value), NumberStyles.Float, CultureInfo.InvariantCulture, out var number) && !double.IsNaN(number) ? number : throw Expected("a number", value);

        public static float Float(JToken value)
        {
            var number = Number(value);
            return double.IsFinite(number) && !float.IsFinite((float)number) ? throw Expected("a number that fits a float", value) : (float)number;
        }

        public static long Integer(JToken value) => IsInteger(value, out var number) ? number : throw Expected("a whole number", value);

        public static bool IsInteger(JToken value, out long number) =>
            long.TryParse(Plain(value), NumberStyles.AllowLeadingSign | NumberStyles.AllowDecimalPoint, CultureInfo.InvariantCulture, out number);

        public static bool Boolean(JToken value) => Plain(value)?.ToLowerInvariant() switch
        {
            "true" or "1" => true,
            "false" or "0" => false,
            _ => throw Expected("true or false", value),
        };

        public static string Text(JToken value) => Plain(value) is string text && TextFile.IsFit(text) ? text : throw Expected("text", value);

        /// <summary>The list or object that a string of JSON holds, or else the value as it is.</summary>
        public static JToken Unwrap(JToken value)
        {
            try
            {
                return value.AsText() is string text && Json.Parse(text) is JContainer inner ? inner : value;
            }
            catch (JsonException)
            {
                return value;
            }
        }

        public static float[] Parts(Color color) => new[] { color.r, color.g, color.b, color.a };

        public static ToolException Expected(string wanted, JToken value) => new ToolException($"expected {wanted}, not {Json.Write(value).Clip(60)}");

        private static string Plain(JToken value) => value.AsText() ?? (value is JValue { Value: not null } ? Json.Write(value) : null);
    }
}
