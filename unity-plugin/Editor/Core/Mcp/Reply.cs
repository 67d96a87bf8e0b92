using Newtonsoft.Json.Linq;

namespace Panelwright.Core
{
    internal enum RpcError
    {
        Parse = -32700,
        InvalidRequest = -32600,
        MethodNotFound = -32601,
        InvalidParams = -32602,
        Internal = -32603,
        ResourceNotFound = -32002,
        EditorBlocked = -32010,
        TooMuch = -32011,
    }

    /// <summary>The keys that we use in <c>_meta</c>.</summary>
    internal static class Meta
    {
        /// <summary>On a call: calls with the same id are one call, however often it is sent.</summary>
        public const string CallId = "panelwright/callId";

        /// <summary>On a call: how long the main thread may stay silent for no known reason.</summary>
        public const string BlockedAfter = "panelwright/blockedAfterMs";

        /// <summary>On a tool: its group.</summary>
        public const string Group = "panelwright/group";

        public static string CallIdIn(JToken parameters) => parameters["_meta"].Member(CallId).AsText();
    }

    /// <summary>A JSON-RPC response less its id, because a call that is sent again may come with another.</summary>
    internal sealed class Reply
    {
        public bool IsError;
        public string Body;

        public static Reply Result(JObject result) => new Reply { Body = Json.Write(result) };

        public static Reply Error(RpcError code, string message) =>
            new Reply { IsError = true, Body = Json.Write(new JObject { ["code"] = (int)code, ["message"] = message }) };

        public static string Notification(string method, JObject parameters) =>
            Json.Write(new JObject { ["jsonrpc"] = "2.0", ["method"] = "notifications/" + method, ["params"] = parameters });

        public string To(JToken id) =>
            $"{{\"jsonrpc\":\"2.0\",\"id\":{Json.Write(id ?? JValue.CreateNull())},\"{(IsError ? "error" : "result")}\":{Body}}}";
    }
}
