using System;
using System.IO;
using System.Reflection;
using System.Security.Cryptography;
using System.Text;
using Newtonsoft.Json;
using Newtonsoft.Json.Converters;
using Newtonsoft.Json.Linq;
using Newtonsoft.Json.Serialization;

namespace Panelwright.Core
{
    /// <summary>JSON as it goes over the wire, whatever a project has put in <c>JsonConvert.DefaultSettings</c>.</summary>
    internal static class Json
    {
        public const int MaxDepth = 128;

        /// <summary>Each costs a hundred bytes or more once parsed, so a message's size alone does not bound its memory.</summary>
        public const int MaxTokensInMessage = 1_000_000;

        public static readonly NamingStrategy Names = new CamelCaseNamingStrategy();

        public static readonly JsonSerializer Serializer = JsonSerializer.Create(new JsonSerializerSettings
        {
            ContractResolver = new Contracts { NamingStrategy = Names },
            Converters = { new StringEnumConverter(Names) },
            DateParseHandling = DateParseHandling.None,
            MaxDepth = 2 * MaxDepth,
            NullValueHandling = NullValueHandling.Ignore,
            ObjectCreationHandling = ObjectCreationHandling.Replace,
        });

        /// <summary>Parses one whole document. Text that looks like a date stays text.</summary>
        public static JToken Parse(string text, int maxDepth = MaxDepth, int maxTokens = int.MaxValue)
        {
            using var reader = new CountingReader(text, maxTokens)
            {
                DateParseHandling = DateParseHandling.None,
                MaxDepth = maxDepth,
            };
            var value = JToken.Load(reader);
            if (reader.Read())
            {
                throw new JsonReaderException("More text follows the JSON document.");
            }

            return value;
        }

        public static JToken From(object value) =>
            value == null ? JValue.CreateNull() : JToken.FromObject(value, Serializer);

        public static string Write(JToken value) => value.ToString(Formatting.None);

        /// <summary>A member of a value that may be missing or may not be an object.</summary>
        public static JToken Member(this JToken value, string name) => (value as JObject)?[name];

        public static string AsText(this JToken value) => value?.Type == JTokenType.String ? (string)value : null;

        public static string Fingerprint(JToken value)
        {
            using var hash = SHA256.Create();
            return Convert.ToBase64String(hash.ComputeHash(Encoding.UTF8.GetBytes(Write(value))), 0, 12);
        }

        private sealed class CountingReader : JsonTextReader
        {
            private readonly int maxTokens;
            private int tokens;

            public CountingReader(string text, int maxTokens) : base(new StringReader(text)) => this.maxTokens = maxTokens;

            public override bool Read() => ++tokens <= maxTokens
                ? base.Read()
                : throw new JsonReaderException($"It has more than {maxTokens} names, values and brackets. Send less at a time.");
        }

        private sealed class Contracts : DefaultContractResolver
        {
            protected override JsonContract CreateContract(Type objectType)
            {
                for (var type = objectType; type != null; type = type.BaseType)
                {
                    // Their getters are cyclic, and some copy assets or crash the Editor.
                    if (type.FullName == "UnityEngine.Object" || type.FullName == "UnityEngine.UIElements.VisualElement")
                    {
                        throw new ToolException($"{objectType.Name} cannot be sent as JSON. Use a path, or a class of the fields you need.");
                    }
                }

                return base.CreateContract(objectType);
            }

            protected override JsonProperty CreateProperty(MemberInfo member, MemberSerialization memberSerialization)
            {
                var property = base.CreateProperty(member, memberSerialization);

                // A struct such as Vector3 is its fields: following `normalized` would never end.
                var owner = member.DeclaringType;
                property.Ignored |= member is PropertyInfo && owner.IsValueType
                    && owner.GetFields(BindingFlags.Public | BindingFlags.Instance).Length > 0;
                return property;
            }
        }
    }
}
