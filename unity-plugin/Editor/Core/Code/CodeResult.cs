using System;
using System.Collections.Generic;
using System.ComponentModel;
using System.Linq;

namespace Panelwright.Core
{
    internal enum CodeStatus
    {
        Ok,
        CompileError,
        RuntimeError,
        Timeout,

        /// <summary>Only in the history: it is running, or was cancelled or lost to a reload.</summary>
        Unfinished,
    }

    internal enum CodeLogType
    {
        Log,
        Warning,
        Error,
    }

    internal sealed class CodeResult
    {
        [Description("ok, compileError, runtimeError or timeout")]
        public CodeStatus Status;

        public int? Id;
        public string Value;
        public string Type;
        public List<CodeError> Errors = new List<CodeError>();
        public List<CodeLog> Logs = new List<CodeLog>();
        public bool Truncated;
    }

    internal sealed class CodeError
    {
        public int? Line;
        public int? Column;
        public string Message;
    }

    internal sealed class CodeLog
    {
        public CodeLogType Type;
        public string Message;
    }

    internal sealed class CompileException : Exception
    {
        public CompileException(params CodeError[] errors)
        {
            Errors = errors;
        }

        public IReadOnlyList<CodeError> Errors { get; }

        public bool Has(string code) => Errors.Any(error => error.Message.StartsWith(code, StringComparison.Ordinal));
    }
}
