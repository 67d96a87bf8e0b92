using System.Reflection;
using System.Text.RegularExpressions;
using Newtonsoft.Json.Linq;

namespace Panelwright.Core
{
    internal sealed class ToolEndpoint : Endpoint
    {
        private readonly bool wrapsResult;

        public ToolEndpoint(MethodInfo method, ToolAttribute tool)
            : base(method)
        {
            if (!Regex.IsMatch(tool.Name ?? "", @"^[A-Za-z0-9_-]{1,64}\z"))
            {
                throw new ToolException("Name it with up to 64 letters, digits, underscores and hyphens.");
            }

            Name = tool.Name;
            Description = tool.Description ?? "";
            Group = tool.Group ?? "custom";
            Effect = tool.Effect;
            OptIn = tool.OptIn;
            Definition = new JObject
            {
                ["name"] = Name,
                ["description"] = Description,
                ["inputSchema"] = Schema.OfInput(Parameters),
                ["annotations"] = new JObject
                {
                    ["readOnlyHint"] = Effect == ToolEffect.Reads,
                    ["destructiveHint"] = Effect == ToolEffect.Destroys,
                },
                ["_meta"] = new JObject { [Meta.Group] = Group },
            };
            if (ResultType != typeof(void) && ResultType != typeof(string))
            {
                // MCP wants an object at the top.
                var output = Schema.OfOutput(ResultType);
                wrapsResult = output["type"].AsText() != "object";
                Definition["outputSchema"] = wrapsResult
                    ? new JObject { ["type"] = "object", ["properties"] = new JObject { ["result"] = output } }
                    : output;
            }
        }

        public override Reply Succeed(object value, JObject arguments, JArray attachments)
        {
            var result = new JObject();
            var text = value as string ?? (attachments.Count == 0 ? "Done." : null);
            if (Definition.ContainsKey("outputSchema"))
            {
                var json = Json.From(value);
                Shape.Of(ResultType).Prune(json);
                var structured = value == null ? new JObject() : wrapsResult ? new JObject { ["result"] = json } : json;
                result["structuredContent"] = structured;
                text = Json.Write(structured);
            }

            if (text != null)
            {
                attachments.AddFirst(Text(text));
            }

            result["content"] = attachments;
            return Reply.Result(result);
        }

        public override Reply Fail(string message) =>
            Reply.Result(new JObject { ["content"] = new JArray(Text(message)), ["isError"] = true });

        private static JObject Text(string text) => new JObject { ["type"] = "text", ["text"] = text };
    }
}
