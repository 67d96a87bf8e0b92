using System;
using System.Linq;
using Newtonsoft.Json.Linq;

namespace Panelwright.Core
{
    /// <summary>The MCP methods. Only tools and resources need the main thread: the rest answer while Unity is busy.</summary>
    internal sealed class McpMethods
    {
        /// <summary>Newest first.</summary>
        public static readonly string[] ProtocolVersions = { "2025-11-25", "2025-06-18", "2025-03-26" };

        private const int MaxCallId = 128;

        private readonly Catalog catalog;
        private readonly Dispatcher dispatcher;
        private readonly MainThread mainThread;

        public McpMethods(Catalog catalog, Dispatcher dispatcher, MainThread mainThread)
        {
            this.catalog = catalog;
            this.dispatcher = dispatcher;
            this.mainThread = mainThread;
        }

        public static Reply Initialize(JToken parameters)
        {
            var wanted = parameters["protocolVersion"].AsText();
            return Result(new
            {
                protocolVersion = ProtocolVersions.Contains(wanted) ? wanted : ProtocolVersions[0],
                capabilities = new { tools = new { listChanged = true }, resources = new { listChanged = true }, logging = new { } },
                serverInfo = new { name = "panelwright-unity", version = EditorServer.PluginVersion },
            });
        }

        public Reply Answer(string method, Exchange exchange) => method switch
        {
            _ when exchange.CallId?.Length > MaxCallId => Reply.Error(RpcError.InvalidParams, $"A call id has at most {MaxCallId} characters."),
            "ping" => Result(new { }),
            "panelwright/status" => Result(new { silentMs = (long)mainThread.Silence.TotalMilliseconds, activity = mainThread.Activity }),
            "logging/setLevel" => SetLevel(exchange),
            "tools/list" => Result(new { tools = catalog.Offered(catalog.Tools) }),
            "tools/call" => CallTool(exchange),
            "resources/list" => Result(new { resources = catalog.Offered(catalog.Resources.Where(resource => !resource.IsTemplate)) }),
            "resources/templates/list" => Result(new { resourceTemplates = catalog.Offered(catalog.Resources.Where(resource => resource.IsTemplate)) }),
            "resources/read" => ReadResource(exchange),
            _ => Reply.Error(RpcError.MethodNotFound, $"There is no method '{method}'."),
        };

        public bool ConcernsKnownCall(JToken parameters, Session session) =>
            dispatcher.Knows(Meta.CallIdIn(parameters)) || Canceller(parameters, session) != null;

        public void Notice(string method, JToken parameters, Session session)
        {
            if (method != "notifications/cancelled")
            {
                return;
            }

            if (Canceller(parameters, session) is { } cancel)
            {
                cancel();
            }
            else if (Meta.CallIdIn(parameters) is { Length: <= MaxCallId } id)
            {
                // After a reload the request is gone, but its call lives on.
                dispatcher.Cancel(id);
            }
        }

        private static Action Canceller(JToken parameters, Session session) =>
            parameters["requestId"] is JToken request && session.InFlight.TryGetValue(Json.Write(request), out var cancel) ? cancel : null;

        private static Reply Result(object value) => Reply.Result((JObject)Json.From(value));

        private static Reply SetLevel(Exchange exchange)
        {
            var name = exchange.Parameters["level"].AsText();
            var levels = Shape.Of(typeof(ToolLogLevel)).Choices;
            if (!levels.Contains(name))
            {
                return Reply.Error(RpcError.InvalidParams, $"The level must be one of: {string.Join(", ", levels)}.");
            }

            exchange.Session.LogLevel = (ToolLogLevel)Array.IndexOf(levels, name);
            return Result(new { });
        }

        private Reply CallTool(Exchange exchange)
        {
            var name = exchange.Parameters["name"].AsText();
            if (!(catalog.Find(name) is ToolEndpoint tool))
            {
                return dispatcher.Ended(exchange.CallId) ?? Reply.Error(RpcError.InvalidParams, $"The Editor has no tool '{name}'. List the tools to see their names.");
            }

            return exchange.Parameters["arguments"] switch
            {
                JObject arguments => exchange.Run(tool, arguments, dispatcher, mainThread),
                null or { Type: JTokenType.Null } => exchange.Run(tool, new JObject(), dispatcher, mainThread),
                _ => Reply.Error(RpcError.InvalidParams, "The arguments must be a JSON object."),
            };
        }

        private Reply ReadResource(Exchange exchange)
        {
            var uri = exchange.Parameters["uri"].AsText() ?? "";
            foreach (var resource in catalog.Resources)
            {
                if (resource.Match(uri) is JObject arguments)
                {
                    return exchange.Run(resource, arguments, dispatcher, mainThread);
                }
            }

            return Reply.Error(RpcError.ResourceNotFound, $"The Editor has no resource '{uri}'. List the resources to see their URIs.");
        }
    }
}
