using System;
using System.Collections.Generic;
using System.ComponentModel;
using System.Linq;
using System.Reflection;
using Newtonsoft.Json.Linq;

namespace Panelwright.Core
{
    internal sealed class FoundMethods
    {
        public List<FoundMethod> Methods;
        public int Total;
        public bool Truncated;
    }

    internal sealed class FoundMethod
    {
        public string Method;
        public string Signature;
        public bool Static;
        public string Returns;
        public string Description;

        [Description("Absent if call_method cannot call it")]
        public JObject InputSchema;
    }

    /// <summary>One overload, with its parameters as JSON has them.</summary>
    internal sealed class MethodCall
    {
        private readonly MethodInfo method;
        private readonly ICodeHost host;

        public MethodCall(MethodInfo method, ICodeHost host)
        {
            this.method = method;
            this.host = host;
        }

        private IEnumerable<ParameterInfo> Inputs => method.GetParameters().Where(parameter => !IsOutput(parameter));

        public static string NameOf(MethodInfo method) => $"{TypeNames.Full(method.ReflectedType)}.{method.Name}";

        public static string SignatureOf(MethodInfo method) => $"{NameOf(method)}({string.Join(", ", method.GetParameters().Select(Declare))})";

        /// <summary>The overload that takes these arguments: with the least conversion, then with the fewest left out.</summary>
        public static MethodCall Choose(List<MethodInfo> overloads, JObject arguments, ICodeHost host)
        {
            var calls = overloads.ConvertAll(overload => new MethodCall(overload, host));
            var best = calls.Count == 1 ? calls : calls.Where(call => call.Accepts(arguments)).GroupBy(call => call.Cost(arguments)).OrderBy(group => group.Key).FirstOrDefault()?.ToList();
            return best?.Count == 1 ? best[0] : throw new ToolException(
                $"{(best == null ? "No overload takes" : "Several overloads take")} these arguments. Give one of these as `method`: "
                + string.Join("; ", (best ?? calls).Take(20).Select(call => SignatureOf(call.method))));
        }

        public FoundMethod Describe() => new FoundMethod
        {
            Method = NameOf(method),
            Signature = SignatureOf(method),
            Static = method.IsStatic,
            Returns = TypeNames.Of(method.ReturnType),
            Description = method.GetCustomAttribute<DescriptionAttribute>()?.Description,
            InputSchema = OrNull(() => Schema.OfInput(Fields())),
        };

        /// <summary>Checks all that can be checked, and returns the call itself. With `out` parameters it gives a record.</summary>
        public Func<object> Bind(JObject arguments, JToken target, Action<object> give)
        {
            BlockList.Check(method.DeclaringType.Name, method.Name);
            var parameters = method.GetParameters();
            var bound = new Queue<object>(Arguments.Bind(arguments ?? new JObject(), Fields()));
            var values = parameters.Select(parameter => IsOutput(parameter) ? null : Resolve(bound.Dequeue(), TypeOf(parameter))).ToArray();
            var instance = Target(target?.Type == JTokenType.Null ? null : target);
            return () =>
            {
                var returned = method.Invoke(instance, values);
                var outputs = parameters.Where(parameter => parameter.ParameterType.IsByRef && !parameter.IsIn).ToDictionary(parameter => parameter.Name, parameter => values[parameter.Position]);
                var hasOutputs = outputs.Count > 0;
                if (method.ReturnType != typeof(void))
                {
                    outputs["return"] = returned;
                }

                if (outputs.Count > 0)
                {
                    give(hasOutputs ? outputs : returned);
                }

                return null;
            };
        }

        private static bool IsOutput(ParameterInfo parameter) => parameter.IsOut && parameter.ParameterType.IsByRef;

        private static Type TypeOf(ParameterInfo parameter) => parameter.ParameterType.IsByRef ? parameter.ParameterType.GetElementType() : parameter.ParameterType;

        private static string Declare(ParameterInfo parameter) => $"{(IsOutput(parameter) ? "out " : "")}{TypeNames.Of(TypeOf(parameter))} {parameter.Name}";

        private static T OrNull<T>(Func<T> attempt)
            where T : class
        {
            try
            {
                return attempt();
            }
            catch (Exception error) when (error is ToolException or Newtonsoft.Json.JsonException or ArgumentException or FormatException)
            {
                return null;
            }
        }

        private bool Accepts(JObject arguments) => OrNull(() => Arguments.Bind(arguments ?? new JObject(), Fields())) != null;

        private (int Conversions, int Parameters) Cost(JObject arguments)
        {
            var fields = Fields();
            return (fields.Sum(field => (arguments?[field.Name]?.Type, Type.GetTypeCode(field.Type)) switch
            {
                (null, _) or (JTokenType.Integer, TypeCode.Int32) or (JTokenType.Float, TypeCode.Double) => 0,
                (JTokenType.String, TypeCode.String) or (JTokenType.Boolean, TypeCode.Boolean) => 0,
                (JTokenType.Integer, TypeCode.Int64) or (JTokenType.Float, TypeCode.Single) => 1,
                (_, TypeCode.String) => 3,
                _ => 2,
            }), fields.Count);
        }

        private bool IsNamedByPath(Type type) => host.ObjectType.IsAssignableFrom(type);

        private object Resolve(object value, Type type) => value is string path && IsNamedByPath(type) ? host.Find(path, type) : value;

        private List<Field> Fields()
        {
            if (method.ContainsGenericParameters)
            {
                throw new ToolException($"{NameOf(method)} is generic. Call it with eval_csharp.");
            }

            return Inputs.Select(parameter =>
            {
                var field = Field.Of(parameter);
                field.Type = TypeOf(parameter);
                if (IsNamedByPath(field.Type))
                {
                    (field.Description, field.Type) = ($"The path of a {field.Type.Name}. {field.Description}".Trim(), typeof(string));
                }

                return field;
            }).ToList();
        }

        private object Target(JToken target)
        {
            var owner = method.ReflectedType;
            if (method.IsStatic || target == null)
            {
                return method.IsStatic && target == null ? null : throw new ToolException(method.IsStatic
                    ? $"{NameOf(method)} is static. Leave out `target`."
                    : $"{NameOf(method)} needs a `target`: {(IsNamedByPath(owner) ? "a scene path or an asset path" : "its fields as JSON, or {} for a new one")}.");
            }

            var field = new Field { Name = "target", Type = IsNamedByPath(owner) ? typeof(string) : owner };
            return Resolve(Arguments.Bind(new JObject { ["target"] = target }, new[] { field })[0], owner);
        }
    }
}
