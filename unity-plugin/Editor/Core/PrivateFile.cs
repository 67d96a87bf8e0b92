using System;
using System.IO;
using Newtonsoft.Json.Linq;

namespace Panelwright.Core
{
    internal static class PrivateFile
    {
        /// <summary>Replaces a file in one step, so that a reader never sees half of it. Only its owner can read it.</summary>
        public static void Write(string path, JToken content)
        {
            var draft = path + ".tmp";
            Directory.CreateDirectory(Path.GetDirectoryName(path));
            Native.CreatePrivateFile(draft);
            File.WriteAllText(draft, content + "\n");
            Drafts.Publish(draft, path);
        }

        public static bool IsFailure(Exception error) => error is IOException || error is UnauthorizedAccessException;
    }
}
