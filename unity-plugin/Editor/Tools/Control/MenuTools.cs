using System;
using System.Collections.Generic;
using System.ComponentModel;
using System.Linq;
using System.Reflection;
using System.Text.RegularExpressions;
using System.Threading.Tasks;
using UnityEditor;

namespace Panelwright.Editor.Tools
{
    internal sealed class MenuList
    {
        public List<string> Items;
        public bool Truncated;
    }

    internal static class MenuTools
    {
        private const int MostItems = 200;
        private const string Prompts = "it opens a dialog, which would hold the Editor until somebody answers";

        private static readonly string[] OwnMenus = { "File", "Edit", "Assets", "GameObject", "Component", "Window", "Help" };

        private static readonly (string Pattern, string Why)[] Refusals =
        {
            ("Panelwright", "only the user works Panelwright's own window and switches"),
            (@"^File/|/(Quit|Exit|Restart)\b", "it may quit, prompt or discard a scene. manage_scene opens and saves scenes"),
            (@"^Edit/(Play|Pause|Step)\b", "play_mode does that, and waits for it"),
            (@"^Assets/(Create/|Delete|Rename)", "it waits for a name or an answer. Use create_asset, write_file, move_asset or delete_asset"),
            (@"(\.\.\.|…)\s*$|^Help/|^Window/Layouts/|^Edit/(Clear All|Sign |Delete|Rename|Rendering/|Render Pipeline/)|^Assets/(Reimport All|Import |Export |Extract )", Prompts),
        };

        [Tool("list_menu", ToolEffect.Reads, "Lists the menu items that run_menu can run.", Group = "editor")]
        public static MenuList List([Description("Part of the path, in any case")] string contains = "")
        {
            var found = Items().Where(item => item.Contains(contains, StringComparison.OrdinalIgnoreCase) && Refusal(item) == null).ToList();
            return new MenuList { Items = found.Take(MostItems).ToList(), Truncated = found.Count > MostItems };
        }

        [Tool("run_menu", ToolEffect.Destroys, "Runs a menu item and returns what it logged. Items that quit or prompt are refused.", Group = "editor")]
        public static async Task<ConsolePage> Run(ToolContext context, [Description("Such as GameObject/Create Empty")] string path)
        {
            var cursor = context.Once("run", () => Execute(path));
            await context.NextFrame();
            await Compilation.Settle(context, 0);
            return ConsoleTools.Read(cursor);
        }

        private static int Execute(string path)
        {
            // Only a listed spelling is run, so no other spelling of a refused item gets through.
            var item = Items().OrderBy(listed => listed != path).FirstOrDefault(listed => listed.Equals(path, StringComparison.OrdinalIgnoreCase));
            if (Refusal(item ?? path) is string why)
            {
                throw new ToolException($"{path.Clip(200)} is refused: {why}.");
            }

            var cursor = ConsoleLog.Cursor;
            return item != null && EditorApplication.ExecuteMenuItem(item)
                ? cursor
                : throw new ToolException(item == null ? $"There is no menu item {path.Clip(200)}. list_menu lists them." : $"{item} is disabled now. It may need a selection, or another mode.");
        }

        private static string Refusal(string item) => Array.Find(Refusals, refusal => Regex.IsMatch(item, refusal.Pattern, RegexOptions.IgnoreCase)).Why;

        private static IEnumerable<string> Items() => TypeCache.GetMethodsWithAttribute<MenuItem>()
            .SelectMany(method => method.GetCustomAttributes<MenuItem>())
            .Select(item => item.menuItem.Split('/')[0])
            .Where(menu => menu != "CONTEXT" && !menu.StartsWith("internal:", StringComparison.Ordinal))
            .Union(OwnMenus)
            .SelectMany(Unsupported.GetSubmenus)
            .Distinct()
            .OrderBy(item => item, StringComparer.Ordinal);
    }
}
