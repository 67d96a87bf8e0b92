using System;
using System.Collections.Concurrent;
using System.Collections.Generic;
using System.Linq;
using System.Threading.Tasks;
using Newtonsoft.Json.Linq;
using Newtonsoft.Json.Serialization;

namespace Panelwright.Core
{
    /// <summary>How a C# type looks in JSON. Schemas, argument checks and results all follow it, so they agree.</summary>
    internal sealed class Shape
    {
        private static readonly ConcurrentDictionary<Type, Shape> Known = new ConcurrentDictionary<Type, Shape>();

        /// <summary>The JSON Schema type, or null for any value.</summary>
        public string Kind { get; private set; }

        /// <summary>An enum's names.</summary>
        public string[] Choices { get; private set; }

        /// <summary>The type of an array's items or a dictionary's values.</summary>
        public Type Items { get; private set; }

        /// <summary>A class's members.</summary>
        public List<Field> Fields { get; private set; }

        public static Shape Of(Type type) => Known.GetOrAdd(Nullable.GetUnderlyingType(type) ?? type, Create);

        /// <summary>Removes the nulls and non-finite numbers that the schema has no room for: clients refuse such a result.</summary>
        public void Prune(JToken value)
        {
            foreach (var child in value.Children().ToList())
            {
                var property = child as JProperty;
                var shape = Of(Items ?? Fields?.Find(field => field.Name == property?.Name)?.Type ?? typeof(object));
                var item = property?.Value ?? child;
                if (shape.Kind == null)
                {
                    continue;
                }

                if (item is JValue { Value: null } || (item.Type == JTokenType.Float && !double.IsFinite((double)item)))
                {
                    child.Remove();
                }
                else
                {
                    shape.Prune(item);
                }
            }
        }

        private static Shape Create(Type type)
        {
            if (type.IsByRef || type.IsPointer || typeof(Delegate).IsAssignableFrom(type) || typeof(Task).IsAssignableFrom(type))
            {
                throw new ToolException($"{type.Name} has no JSON form.");
            }

            if (type.IsEnum)
            {
                return new Shape { Kind = "string", Choices = Enum.GetValues(type).Cast<object>().Select(value => (string)Json.From(value)).Distinct().ToArray() };
            }

            return Json.Serializer.ContractResolver.ResolveContract(type) switch
            {
                _ when type == typeof(object) => new Shape(),
                _ when type == typeof(JObject) => new Shape { Kind = "object", Items = typeof(JToken) },
                _ when type == typeof(JArray) => new Shape { Kind = "array", Items = typeof(JToken) },
                JsonLinqContract _ => new Shape(),
                JsonArrayContract array => new Shape { Kind = "array", Items = array.CollectionItemType ?? typeof(JToken) },
                JsonDictionaryContract map => new Shape { Kind = "object", Items = map.DictionaryValueType ?? typeof(JToken) },
                JsonObjectContract record => new Shape { Kind = "object", Fields = Field.Of(record) },
                JsonPrimitiveContract _ => new Shape { Kind = PrimitiveKind(Type.GetTypeCode(type)) },
                _ => new Shape(),
            };
        }

        private static string PrimitiveKind(TypeCode code) => code switch
        {
            TypeCode.Boolean => "boolean",
            >= TypeCode.SByte and <= TypeCode.UInt64 => "integer",
            >= TypeCode.Single and <= TypeCode.Decimal => "number",
            _ => "string",
        };
    }
}
