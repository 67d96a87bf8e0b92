using System;

namespace Panelwright.UI
{
    /// <summary>The service cannot be had. The message names the cause and the cure.</summary>
    internal sealed class ServiceException : Exception
    {
        public ServiceException(string message)
            : base(message)
        {
        }
    }
}
