using System;
using System.Linq;
using System.Reflection;
using System.Text.RegularExpressions;
using Newtonsoft.Json.Linq;

namespace Panelwright.Core
{
    internal sealed class ResourceEndpoint : Endpoint
    {
        private static readonly Regex Variable = new Regex(@"\{(\+?)([A-Za-z_]\w*)\}");

        private readonly Regex pattern;
        private readonly string[] variables;
        private readonly string mimeType;

        public ResourceEndpoint(MethodInfo method, ResourceAttribute resource)
            : base(method)
        {
            Name = resource.Uri ?? "";
            Description = resource.Description ?? "";
            Group = resource.Group ?? "custom";
            variables = Variable.Matches(Name).Cast<Match>().Select(match => match.Groups[2].Value).ToArray();
            if (!Regex.IsMatch(Name, "^[a-z][a-z0-9+.-]*:") || !variables.OrderBy(name => name).SequenceEqual(Parameters.Select(field => field.Name).OrderBy(name => name)))
            {
                throw new ToolException("Give it a URI with a scheme, and with one {variable} for each parameter.");
            }

            pattern = new Regex("^" + Regex.Replace(Name, Variable + "|.", PatternOf) + @"\z");
            mimeType = resource.MimeType
                ?? (ResultType == typeof(string) ? "text/plain" : ResultType == typeof(byte[]) ? "application/octet-stream" : "application/json");
            Definition = new JObject
            {
                [IsTemplate ? "uriTemplate" : "uri"] = Name,
                ["name"] = Json.Names.GetPropertyName(method.Name, false),
                ["description"] = Description,
                ["mimeType"] = mimeType,
            };
        }

        public bool IsTemplate => variables.Length > 0;

        /// <summary>The arguments that a URI holds, or null if it is not this resource's.</summary>
        public JObject Match(string uri)
        {
            var match = pattern.Match(uri);
            if (!match.Success)
            {
                return null;
            }

            var arguments = new JObject(variables.Select(name => new JProperty(name, Uri.UnescapeDataString(match.Groups[name].Value))));
            arguments.AddAnnotation(uri);
            return arguments;
        }

        public override Reply Succeed(object value, JObject arguments, JArray attachments)
        {
            var content = new JObject { ["uri"] = arguments.Annotation<string>() ?? Name, ["mimeType"] = mimeType };
            if (value is byte[] bytes)
            {
                content["blob"] = Convert.ToBase64String(bytes);
            }
            else
            {
                content["text"] = value as string ?? Json.Write(Json.From(value));
            }

            return Reply.Result(new JObject { ["contents"] = new JArray(content) });
        }

        public override Reply Fail(string message) => Reply.Error(RpcError.Internal, message);

        private static string PatternOf(Match part) => part.Groups[2].Success
            ? $"(?<{part.Groups[2].Value}>{(part.Groups[1].Length > 0 ? ".+" : "[^/]+")})"
            : Regex.Escape(part.Value);
    }
}
