namespace UnityEngine
{
    public class GUIContent(string text)
    {
        public string text { get; set; } = text;
    }

    public class GUIUtility
    {
        public static string systemCopyBuffer { get; set; } = "";
    }

    public sealed class Font : Object;
}

namespace UnityEditor
{
    public sealed class EditorGUIUtility : GUIUtility
    {
        /// <summary>What reached the Game view, each with the game's frame. No script of the double reads it.</summary>
        internal static readonly List<(int Frame, Event Input)> Queued = [];

        internal static Object Pinged;

        public static bool isProSkin { get; internal set; } = true;

        /// <summary>The double has none of the Editor's built-in resources.</summary>
        public static Object Load(string path) => null;

        public static void QueueGameViewInputEvent(Event evt) => Queued.Add((Time.frameCount, evt));
        public static void PingObject(Object obj) => Pinged = obj;
    }

    public sealed partial class EditorUtility
    {
        /// <summary>What the user picks in the next file dialog; empty for Cancel.</summary>
        internal static string PickedFile = "";

        public static string OpenFilePanelWithFilters(string title, string directory, string[] filters) => PickedFile;
        public static void RevealInFinder(string path) => Debug.Log($"Revealed {path}");
    }

    public enum DragAndDropVisualMode { None = 0, Copy = 1 }

    public class DragAndDrop
    {
        public static Object[] objectReferences { get; set; } = [];
        public static string[] paths { get; set; } = [];
        public static DragAndDropVisualMode visualMode { get; set; }

        public static void AcceptDrag() => MainThread.Require();
    }
}
