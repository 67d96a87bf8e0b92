using System;
using System.Diagnostics;
using System.Linq;
using System.Text;
using System.Threading;
using Newtonsoft.Json;
using Newtonsoft.Json.Linq;

namespace Panelwright.Core
{
    /// <summary>MCP's Streamable HTTP transport, at <c>/mcp</c>. It runs on the connections' threads.</summary>
    internal sealed class McpTransport
    {
        private static readonly UTF8Encoding StrictUtf8 = new UTF8Encoding(false, true);

        private readonly McpMethods methods;
        private readonly Sessions sessions;
        private readonly Catalog catalog;
        private readonly Throttle throttle;

        public McpTransport(McpMethods methods, Sessions sessions, Catalog catalog, Throttle throttle)
        {
            this.methods = methods;
            this.sessions = sessions;
            this.catalog = catalog;
            this.throttle = throttle;
        }

        /// <summary>Ends the connection, on which the rest of the request may be unread.</summary>
        public static void Refuse(HttpConnection connection, HttpException refusal)
        {
            Respond(connection, refusal, null, "Connection: close\r\n");
            connection.Linger();
        }

        public void Serve(HttpConnection connection, int port, string token)
        {
            var held = 0;
            try
            {
                HttpRequest request;
                do
                {
                    request = connection.Reader.ReadHead();
                    Gatekeeper.Check(request, port, token);
                    Route(connection, request, size => held = throttle.Hold(held, size));
                    held = throttle.Hold(held, 0);
                }
                while (!request.HeaderHas("Connection", "close"));
            }
            catch (HttpException refusal)
            {
                Refuse(connection, refusal);
            }
            finally
            {
                throttle.Hold(held, 0);
            }
        }

        private static void Respond(HttpConnection connection, HttpException refusal, JToken id, string headers = "")
        {
            var hint = refusal.Status switch
            {
                401 => "WWW-Authenticate: Bearer\r\n",
                405 => "Allow: GET, POST, DELETE\r\n",
                429 => "Retry-After: 1\r\n",
                _ => "",
            };
            connection.Respond(refusal.Status, Reply.Error(refusal.Status == 429 ? RpcError.TooMuch : RpcError.InvalidRequest, refusal.Message).To(id), hint + headers);
        }

        private void Route(HttpConnection connection, HttpRequest request, Action<int> hold)
        {
            if (request.Path != "/mcp")
            {
                throw new HttpException(404, "The MCP endpoint is /mcp.");
            }

            if (request.Header("MCP-Protocol-Version") is string version && !McpMethods.ProtocolVersions.Contains(version))
            {
                throw new HttpException(400, $"The protocol version must be one of: {string.Join(", ", McpMethods.ProtocolVersions)}.");
            }

            var session = request.Header("Mcp-Session-Id") is string id
                ? sessions.Find(id) ?? throw new HttpException(404, "That session has ended. Initialize a new one.")
                : new Session { KnownCatalog = catalog.Fingerprint };
            if (request.HeaderHas("Expect", "100-continue"))
            {
                connection.Continue();
            }

            var body = connection.Reader.ReadBody(request, hold);
            switch (request.Method)
            {
                case "POST":
                    Post(connection, request, session, body);
                    break;
                case "GET" when AcceptsEvents(request):
                    AnnounceChanges(connection, session);
                    break;
                case "GET":
                    throw new HttpException(406, "GET gives an event stream: accept text/event-stream.");
                case "DELETE":
                    sessions.Close(session);
                    connection.Respond(200);
                    break;
                default:
                    throw new HttpException(405, "Use POST, GET or DELETE.");
            }
        }

        private static bool AcceptsEvents(HttpRequest request) => request.HeaderHas("Accept", "text/event-stream");

        private void Post(HttpConnection connection, HttpRequest request, Session session, byte[] body)
        {
            if (!request.HeaderHas("Content-Type", "application/json"))
            {
                throw new HttpException(415, "The Content-Type must be application/json.");
            }

            JToken message;
            try
            {
                message = Json.Parse(StrictUtf8.GetString(body).TrimStart('\uFEFF'), maxTokens: Json.MaxTokensInMessage);
            }
            catch (Exception error) when (error is JsonException || error is ArgumentException)
            {
                connection.Respond(400, Reply.Error(RpcError.Parse, $"The body is not JSON in UTF-8: {error.Message.Shorten(200)}").To(null));
                return;
            }

            var method = message.Member("method").AsText();
            var id = message.Member("id");
            var parameters = message.Member("params") ?? new JObject();
            if (message.Member("jsonrpc").AsText() != "2.0" || method == null || !(parameters is JObject)
                || (id != null && id.Type != JTokenType.String && id.Type != JTokenType.Integer))
            {
                throw new HttpException(400, "The body must be one JSON-RPC 2.0 request or notification.");
            }

            try
            {
                // A call that is under way can always be joined or cancelled. Held up, it might be forgotten, and run twice.
                if (!methods.ConcernsKnownCall(parameters, session))
                {
                    throttle.CountRequest();
                }

                Answer(connection, request, session, method, id, parameters);
            }
            catch (HttpException refusal)
            {
                // The connection stays, or a client that does not wait would use up the machine's ports.
                Respond(connection, refusal, id);
            }
        }

        private void Answer(HttpConnection connection, HttpRequest request, Session session, string method, JToken id, JToken parameters)
        {
            if (id == null)
            {
                methods.Notice(method, parameters, session);
                connection.Respond(202);
            }
            else if (method == "initialize")
            {
                var opened = new Session { KnownCatalog = catalog.Fingerprint };
                sessions.Open(opened);
                connection.Respond(200, McpMethods.Initialize(parameters).To(id), $"Mcp-Session-Id: {opened.Id}\r\n");
            }
            else
            {
                var exchange = new Exchange(connection, session, id, parameters, AcceptsEvents(request));
                exchange.Respond(methods.Answer(method, exchange));
            }
        }

        /// <summary>The stream on which a client hears that the lists have changed, also while it was away for a reload.</summary>
        private void AnnounceChanges(HttpConnection connection, Session session)
        {
            var id = session.Id;
            connection.SendKeepAlive();
            var quiet = Stopwatch.StartNew();
            while (session.Id == id && !connection.Ends(Exchange.Tick))
            {
                var current = catalog.Fingerprint;
                if (Interlocked.Exchange(ref session.KnownCatalog, current) != current)
                {
                    connection.SendEvent(Reply.Notification("tools/list_changed", new JObject()));
                    connection.SendEvent(Reply.Notification("resources/list_changed", new JObject()));
                }

                if (quiet.Elapsed > Exchange.KeepAlive)
                {
                    connection.SendKeepAlive();
                    quiet.Restart();
                }
            }

            connection.EndEvents();
        }
    }
}
