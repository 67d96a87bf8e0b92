using System.Collections.Generic;
using System.IO;
using System.Linq;
using System.Text.RegularExpressions;
using Newtonsoft.Json;
using Newtonsoft.Json.Linq;

namespace Panelwright.Core
{
    internal sealed class PastSnippet
    {
        public int Id;
        public string Code;
        public CodeStatus Status;
    }

    /// <summary>The history and the saved scripts. Both are files, so they outlast the Editor.</summary>
    internal sealed class CodeStore
    {
        private const int FormatVersion = 1;
        private const int Kept = 50;

        private readonly string historyPath;
        private readonly string scriptFolder;

        public CodeStore(string projectRoot)
        {
            historyPath = Path.Combine(projectRoot, "Library", "Panelwright", "eval-history.json");
            scriptFolder = Path.Combine(projectRoot, "UserSettings", "Panelwright", "scripts");
        }

        /// <summary>Newest first.</summary>
        public List<PastSnippet> History()
        {
            try
            {
                var saved = File.Exists(historyPath) ? Json.Parse(File.ReadAllText(historyPath)) : null;
                return saved == null || JToken.DeepEquals(saved.Member("version"), FormatVersion)
                    ? saved.Member("history")?.ToObject<List<PastSnippet>>(Json.Serializer) ?? new List<PastSnippet>()
                    : throw new JsonException($"Its version is not {FormatVersion}: a newer Panelwright may have written it.");
            }
            catch (JsonException error)
            {
                throw new ToolException($"{historyPath} cannot be read. {error.Message} Delete it to start a new history.");
            }
        }

        public string Past(int id) => History().Find(past => past.Id == id)?.Code
            ?? throw new ToolException($"The history has no snippet {id}; it keeps the last {Kept}. eval_history lists them.");

        /// <summary>Call it before the snippet runs, so that one that ends the domain is remembered too.</summary>
        public int Add(string code)
        {
            var history = History();
            var added = new PastSnippet { Id = (history.FirstOrDefault()?.Id ?? 0) + 1, Code = code, Status = CodeStatus.Unfinished };
            Write(history.Prepend(added));
            return added.Id;
        }

        public void Settle(int id, CodeStatus status)
        {
            var history = History();
            history.FindAll(past => past.Id == id).ForEach(past => past.Status = status);
            Write(history);
        }

        public List<string> Scripts() => Directory.Exists(scriptFolder)
            ? Directory.GetFiles(scriptFolder, "*.csx").Select(Path.GetFileNameWithoutExtension).OrderBy(name => name).ToList()
            : new List<string>();

        public string Script(string name) => File.Exists(PathOf(name))
            ? File.ReadAllText(PathOf(name))
            : throw new ToolException($"There is no saved script '{name}'. eval_history lists them.");

        public void Save(string name, string code)
        {
            var path = PathOf(name);
            Directory.CreateDirectory(scriptFolder);
            File.WriteAllText(path, code);
        }

        private string PathOf(string name) => Regex.IsMatch(name, @"^(?!(con|prn|aux|nul|com\d|lpt\d)\z)[\w-]{1,64}\z", RegexOptions.IgnoreCase)
            ? Path.Combine(scriptFolder, name + ".csx")
            : throw new ToolException("Name a script with up to 64 letters, digits, underscores and hyphens, and not after a Windows device.");

        private void Write(IEnumerable<PastSnippet> history) =>
            PrivateFile.Write(historyPath, Json.From(new { version = FormatVersion, history = history.Take(Kept) }));
    }
}
