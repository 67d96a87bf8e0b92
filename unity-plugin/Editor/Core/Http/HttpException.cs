using System;

namespace Panelwright.Core
{
    /// <summary>A request that is refused with this status.</summary>
    internal sealed class HttpException : Exception
    {
        public HttpException(int status, string message)
            : base(message)
        {
            Status = status;
        }

        public int Status { get; }
    }
}
