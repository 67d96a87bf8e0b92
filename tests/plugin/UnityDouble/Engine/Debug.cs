using System.Collections.Concurrent;

namespace UnityEngine;

public enum LogType { Error, Assert, Warning, Log, Exception }

public partial class Debug
{
    internal static readonly ConcurrentQueue<(LogType Type, string Message, string StackTrace)> Entries = [];

    public static void Log(object message) => Write(LogType.Log, message);
    public static void Log(object message, Object context) => Log(message);
    public static void LogWarning(object message) => Write(LogType.Warning, message);
    public static void LogWarning(object message, Object context) => LogWarning(message);
    public static void LogError(object message) => Write(LogType.Error, message);
    public static void LogError(object message, Object context) => LogError(message);
    public static void LogException(Exception exception) => Write(LogType.Exception, $"{exception.GetType().Name}: {exception.Message}", exception.StackTrace);

    static void Write(LogType type, object message, string stackTrace = null)
    {
        var text = message?.ToString() ?? "Null";
        Entries.Enqueue((type, text, stackTrace ?? ""));
        Application.RaiseLog(text, stackTrace ?? "", type);
    }
}
