using System;
using System.Collections.Generic;
using System.Linq;
using Newtonsoft.Json.Linq;

namespace Panelwright.Core
{
    /// <summary>JSON Schemas that every client accepts: one type a property, and no references or unions.</summary>
    internal sealed class Schema
    {
        private readonly bool isInput;
        private readonly HashSet<Type> enclosing = new HashSet<Type>();

        private Schema(bool isInput)
        {
            this.isInput = isInput;
        }

        public static JObject OfInput(IReadOnlyList<Field> parameters) => new Schema(true).Describe(parameters);

        public static JObject OfOutput(Type type) => new Schema(false).Describe(type);

        private JObject Describe(Type type)
        {
            var shape = Shape.Of(type);
            if (shape.Kind == null)
            {
                // Clients reject an input with no type, and text can hold any value.
                return isInput ? new JObject { ["type"] = "string" } : new JObject();
            }

            var schema = new JObject { ["type"] = shape.Kind };
            if (shape.Choices != null && isInput)
            {
                schema["enum"] = new JArray(shape.Choices);
            }

            // A class that contains itself is described once.
            if (shape.Fields != null && enclosing.Add(type))
            {
                schema = Describe(shape.Fields);
                enclosing.Remove(type);
            }
            else if (shape.Kind == "array")
            {
                schema["items"] = Describe(shape.Items);
            }

            return schema;
        }

        private JObject Describe(IReadOnlyList<Field> fields)
        {
            var properties = new JObject();
            foreach (var field in fields)
            {
                var property = Describe(field.Type);
                if (field.Description != null)
                {
                    property["description"] = field.Description;
                }

                if (field.Default != null)
                {
                    property["default"] = Json.From(field.Default);
                }

                properties[field.Name] = property;
            }

            var schema = new JObject { ["type"] = "object", ["properties"] = properties };
            if (isInput && fields.Any(field => field.Required))
            {
                schema["required"] = new JArray(fields.Where(field => field.Required).Select(field => field.Name));
            }

            return schema;
        }
    }
}
