using System;

namespace Panelwright.Core
{
    /// <summary>Turns away web pages and other users, who can all reach a loopback port, before any body is read.</summary>
    internal static class Gatekeeper
    {
        private const string Scheme = "Bearer ";

        public static void Check(HttpRequest request, int port, string token)
        {
            if (!IsOwn(request.Header("Host"), "", port))
            {
                throw new HttpException(403, $"The Host header must be 127.0.0.1:{port}.");
            }

            if (request.Header("Origin") is string origin && !IsOwn(origin, "http://", port))
            {
                throw new HttpException(403, "Requests from other origins are refused.");
            }

            var credentials = request.Header("Authorization") ?? "";
            if (!credentials.StartsWith(Scheme, StringComparison.OrdinalIgnoreCase) || !EqualInConstantTime(credentials.Remove(0, Scheme.Length), token))
            {
                throw new HttpException(401, "Send the token in Library/Panelwright/editor.json as 'Authorization: Bearer <token>'.");
            }
        }

        private static bool IsOwn(string address, string scheme, int port) =>
            address == $"{scheme}127.0.0.1:{port}" || $"{scheme}localhost:{port}".Equals(address, StringComparison.OrdinalIgnoreCase);

        private static bool EqualInConstantTime(string given, string secret)
        {
            var difference = given.Length ^ secret.Length;
            for (var i = 0; i < secret.Length && i < given.Length; i++)
            {
                difference |= given[i] ^ secret[i];
            }

            return difference == 0;
        }
    }
}
