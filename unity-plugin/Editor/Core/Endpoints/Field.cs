using System;
using System.Collections.Generic;
using System.ComponentModel;
using System.Linq;
using System.Reflection;
using Newtonsoft.Json.Serialization;

namespace Panelwright.Core
{
    /// <summary>A named value in a JSON object: a method's parameter or a class's member.</summary>
    internal sealed class Field
    {
        public string Name;
        public Type Type;
        public string Description;
        public bool Required;
        public object Default;

        public static Field Of(ParameterInfo parameter) => new Field
        {
            Name = parameter.Name,
            Type = parameter.ParameterType,
            Description = parameter.GetCustomAttribute<DescriptionAttribute>()?.Description,
            Required = !parameter.HasDefaultValue && Nullable.GetUnderlyingType(parameter.ParameterType) == null,
            Default = DefaultOf(parameter),
        };

        public static List<Field> Of(JsonObjectContract contract) => contract.Properties
            .Where(property => !property.Ignored)
            .Select(property => new Field
            {
                Name = property.PropertyName,
                Type = property.PropertyType,
                Description = property.AttributeProvider.GetAttributes(true).OfType<DescriptionAttribute>().FirstOrDefault()?.Description,
                Required = property.Required == Newtonsoft.Json.Required.Always,
            })
            .ToList();

        private static object DefaultOf(ParameterInfo parameter)
        {
            // Reflection gives a nullable enum's default as a bare number.
            var value = parameter.HasDefaultValue ? parameter.DefaultValue : null;
            var inner = Nullable.GetUnderlyingType(parameter.ParameterType);
            return value != null && inner?.IsEnum == true ? Enum.ToObject(inner, value) : value;
        }
    }
}
