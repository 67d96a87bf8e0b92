using System.Collections.Generic;

namespace Panelwright.UI
{
    /// <summary>One piece of the conversation as it is shown.</summary>
    internal abstract class Block
    {
        /// <summary>Rises with every change, so that a view knows when to redraw.</summary>
        public int Revision;
    }

    internal sealed class RequestBlock : Block
    {
        public Message Request;
    }

    /// <summary>The orchestrator's words, in Markdown.</summary>
    internal sealed class ProseBlock : Block
    {
        public string Text = "";
    }

    /// <summary>One run of one agent.</summary>
    internal sealed class AgentBlock : Block
    {
        public string Agent;
        public string Task;

        /// <summary>The orchestrator's call that asked for this run.</summary>
        public string CallId;

        /// <summary>waiting, working, done, failed or stopped.</summary>
        public string State;
        public Usage Usage;
        public List<Step> Steps = new List<Step>();

        public bool IsOpen => State == "waiting" || State == "working";
    }

    /// <summary>A tool call, or a setback such as an answer that was sent back.</summary>
    internal sealed class Step
    {
        public string Id;
        public string Name;
        public string Subject;
        public string Problem;
    }

    /// <summary>A proposed change, or a call that would act at once.</summary>
    internal sealed class QuestionBlock : Block
    {
        public Message Question;

        /// <summary>Null while it waits for the user.</summary>
        public string Outcome;

        public bool IsCall => Question.Type == "permission";
    }

    internal sealed class ReportBlock : Block
    {
        public Message Report;

        /// <summary>What the summary says that is not shown above.</summary>
        public string Remark;
    }
}
