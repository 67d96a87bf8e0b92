using System;

namespace Panelwright
{
    /// <summary>A failure that the tool foresaw. The caller gets the message alone, so name the cause and the cure.</summary>
    public sealed class ToolException : Exception
    {
        public ToolException(string message, Exception innerException = null)
            : base(message, innerException)
        {
        }
    }
}
