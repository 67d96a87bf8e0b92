using UnityEditor;

namespace Panelwright.UI
{
    /// <summary>This user's choices, for all their projects. Empty means automatic.</summary>
    internal static class Preferences
    {
        public static string Node
        {
            get => EditorPrefs.GetString("Panelwright.Node", "");
            set => EditorPrefs.SetString("Panelwright.Node", value.Trim().Trim('"'));
        }

        public static string Model
        {
            get => EditorPrefs.GetString("Panelwright.Model", "");
            set => EditorPrefs.SetString("Panelwright.Model", value.Trim());
        }

        public static string SpecialistModel
        {
            get => EditorPrefs.GetString("Panelwright.SpecialistModel", "");
            set => EditorPrefs.SetString("Panelwright.SpecialistModel", value.Trim());
        }
    }
}
