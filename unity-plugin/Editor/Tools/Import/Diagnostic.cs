using System.ComponentModel;

namespace Panelwright.Editor.Tools
{
    /// <summary>A finding of Unity's compiler or importers, in the shape of `panelwright check`.</summary>
    internal sealed class Diagnostic
    {
        public const int LongestMessage = 500;

        public string File;

        [Description("From 1; also 1 where Unity gives none")]
        public int Line = 1;

        public int Column = 1;
        public Severity Severity;

        [Description("The compiler's code, or unity-import")]
        public string Rule;

        public string Message;
    }
}
