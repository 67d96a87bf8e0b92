using System.ComponentModel;

namespace Panelwright.Core
{
    /// <summary>
    /// Public only so that compiled snippets can call it. It does nothing for code that outlives its snippet, such as
    /// an event handler.
    /// </summary>
    [EditorBrowsable(EditorBrowsableState.Never)]
    public static class SnippetHooks
    {
        public static void At(int offset) => CodeRun.Active?.Reach(offset);

        public static void Give(object value) => CodeRun.Active?.Give(value);

        public static bool MustStop() => CodeRun.Active?.MustStop == true;
    }
}
