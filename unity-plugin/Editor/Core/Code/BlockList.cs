using System.Text.RegularExpressions;

namespace Panelwright.Core
{
    /// <summary>Catches a careless call by its name. It is no sandbox: an alias or reflection gets past it.</summary>
    internal static class BlockList
    {
        private static readonly (Regex Member, string Why)[] Rules =
        {
            (Whole(@"Environment\.(Exit|FailFast)|EditorApplication\.(Exit|OpenProject)"), "it ends the Editor, with any unsaved work"),
            (Whole(@"Process\.(Start|Kill|GetCurrentProcess|GetProcess\w+)"), "it starts or ends programs"),
            (Whole(@"(File|Directory)\.Delete|FileUtil\.DeleteFileOrDirectory|AssetDatabase\.DeleteAssets?"), "it deletes for good. Use delete_asset, which keeps a backup"),
            (Whole(@"EditorUtility\.(DisplayDialog\w*|(Open|Save)(File|Folder)Panel\w*)|EditorSceneManager\.\w+IfUserWantsTo|Console\.Read\w*"), "it holds the Editor until somebody answers"),
            (Whole(@"EditorApplication\.ExecuteMenuItem"), "a menu item may quit or prompt. Use run_menu"),
        };

        public static void Check(string type, string member)
        {
            foreach (var (pattern, why) in Rules)
            {
                if (pattern.IsMatch($"{type}.{member}"))
                {
                    throw new ToolException($"{type}.{member} is on the block list: {why}. Nothing was run.");
                }
            }
        }

        public static void Check(Tokens tokens)
        {
            for (var index = 0; index < tokens.Count; index++)
            {
                if (tokens[index] == ".")
                {
                    Check(tokens[index - 1], tokens[index + 1]);
                }
            }
        }

        private static Regex Whole(string pattern) => new Regex($"^(?:{pattern})$");
    }
}
