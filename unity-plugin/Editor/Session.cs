using Panelwright.Core;
using UnityEditor;

namespace Panelwright.Editor
{
    /// <summary>Values that outlast a domain reload, but not the Editor.</summary>
    internal static class Session
    {
        public static T Load<T>(string key) where T : new() =>
            Json.Parse(SessionState.GetString($"Panelwright.{key}", "{}")).ToObject<T>(Json.Serializer);

        public static void Save(string key, object value) =>
            SessionState.SetString($"Panelwright.{key}", Json.Write(Json.From(value)));
    }
}
