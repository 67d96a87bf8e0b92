namespace UnityEditor
{
    public partial class AssetImporter : Object
    {
        internal static readonly Dictionary<string, AssetImporters.ImportLog> Logs = [];

        public static AssetImporters.ImportLog GetImportLog(string path) => Logs.GetValueOrDefault(path) is { logEntries.Length: > 0 } log ? log : null;
    }

    public class DefaultAsset : Object
    {
        internal DefaultAsset() { }
    }

    public class SceneAsset : Object
    {
        SceneAsset() { }
    }

    public class MonoScript : TextAsset
    {
        /// <summary>The class named like the file, if that file declared it when it was last compiled.</summary>
        public Type GetClass() => Domain.FindType(Domain.Loaded.Select(assembly => assembly.ClassByScript.GetValueOrDefault(AssetPath)).FirstOrDefault(name => name != null));
    }
}

namespace UnityEditor.AssetImporters
{
    [Flags]
    public enum ImportLogFlags { None = 0, Error = 64, Warning = 128 }

    public sealed class ImportLog : Object
    {
        public ImportLogEntry[] logEntries { get; private set; } = [];

        internal void Error(string message, string file = null, int line = 0)
        {
            logEntries = [.. logEntries, new() { message = message, flags = ImportLogFlags.Error, file = file, line = line }];
            Debug.LogError(message);
        }

        public struct ImportLogEntry
        {
            public string message;
            public ImportLogFlags flags;
            public int line;
            public string file;
        }
    }
}
