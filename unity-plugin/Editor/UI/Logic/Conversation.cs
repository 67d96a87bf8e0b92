using System;
using System.Collections.Generic;
using System.Linq;

namespace Panelwright.UI
{
    /// <summary>Folds the service's entries into blocks. The same entries always give the same blocks, so a replay is whole.</summary>
    internal sealed class Conversation
    {
        private const string Orchestrator = "orchestrator";

        private readonly List<Block> blocks = new List<Block>();
        private int turnStart;
        private Usage earlierTurns = new Usage { Cost = 0 };

        /// <summary>The orchestrator's reply that is streaming in.</summary>
        private ProseBlock prose;

        public IReadOnlyList<Block> Blocks => blocks;

        /// <summary>What the running turn is doing; null between turns.</summary>
        public string Activity { get; private set; }

        public bool IsRunning => Activity != null;

        public bool CanStop { get; private set; }

        public QuestionBlock Pending { get; private set; }

        /// <summary>The last turn was an undo that changed files stood in the way of.</summary>
        public bool CanForceUndo => blocks.LastOrDefault() is ReportBlock { Report: { CanForce: true } };

        /// <summary>Of the whole conversation. A running turn counts the specialists that have finished.</summary>
        public Usage Usage => Cards.Where(card => IsRunning && card.Usage != null).Aggregate(earlierTurns, (sum, card) => sum.Plus(card.Usage));

        private IEnumerable<AgentBlock> Cards => blocks.Skip(turnStart).OfType<AgentBlock>();

        /// <summary>Entries of a type that a later service may add are passed over.</summary>
        public void Add(Message entry)
        {
            switch (entry.Type)
            {
                case "request":
                    Begin("Starting", canStop: true);
                    blocks.Add(new RequestBlock { Request = entry });
                    break;
                case "undo":
                    Begin("Undoing", canStop: false);
                    break;
                case "activity":
                    Activity = entry.Text;
                    break;
                case "text" when entry.Agent == Orchestrator:
                    prose ??= Append(new ProseBlock());
                    Changed(prose).Text += entry.Text;
                    break;
                case "delegation":
                    prose = null;
                    Append(new AgentBlock { Agent = entry.Agent, Task = entry.Text, CallId = entry.Id, State = "waiting" });
                    break;
                case "agent":
                    Advance(entry);
                    break;
                case "call":
                    AddStep(entry.Agent, new Step { Id = entry.Id, Name = entry.Name, Subject = entry.Text });
                    break;
                case "restart":
                    if (entry.Agent == Orchestrator && prose != null)
                    {
                        Changed(prose).Text = "";
                    }

                    AddStep(entry.Agent, new Step { Name = "asking again", Problem = entry.Text });
                    break;
                case "retry":
                    AddStep(entry.Agent, new Step { Name = "sent back", Problem = entry.Text });
                    break;
                case "result" when entry.Failed:
                    Fail(entry);
                    break;
                case "proposal":
                case "permission":
                    Pending = Append(new QuestionBlock { Question = entry });
                    Activity = "Waiting for you";
                    break;
                case "decision" when Pending?.IsCall == true:
                    Settle(entry.Apply ? "Allowed" : "Denied");
                    Activity = "Working";
                    break;
                case "decision":
                    Settle(entry.Apply ? "Approved" : "Rejected");
                    Activity = entry.Apply ? "Applying" : "Finishing";
                    break;
                case "report":
                    End(entry);
                    break;
            }
        }

        private static T Changed<T>(T block)
            where T : Block
        {
            block.Revision++;
            return block;
        }

        private T Append<T>(T block)
            where T : Block
        {
            blocks.Add(block);
            return block;
        }

        private void Begin(string activity, bool canStop)
        {
            turnStart = blocks.Count;
            Activity = activity;
            CanStop = canStop;
            prose = null;
        }

        private AgentBlock CardOf(string agent, string state) => Cards.FirstOrDefault(card => card.Agent == agent && card.State == state);

        private AgentBlock WorkingCard(string agent) => Changed(CardOf(agent, "working") ?? Append(new AgentBlock { Agent = agent, State = "working" }));

        private void Advance(Message entry)
        {
            var starts = entry.State == "working";
            var card = CardOf(entry.Agent, starts ? "waiting" : "working");
            if (card == null && entry.Agent == Orchestrator)
            {
                // It gets a card only once it uses a tool of its own.
                return;
            }

            card = Changed(card ?? Append(new AgentBlock { Agent = entry.Agent }));
            card.State = entry.State;

            // The orchestrator's usage includes that of everyone it delegated to.
            card.Usage = entry.Agent == Orchestrator ? null : entry.Usage;
        }

        private void AddStep(string agent, Step step)
        {
            prose = agent == Orchestrator ? null : prose;
            WorkingCard(agent).Steps.Add(step);
        }

        private void Fail(Message result)
        {
            if (CardOf(result.Agent, "working") is { } caller && caller.Steps.LastOrDefault(step => step.Id == result.Id) is { } call)
            {
                call.Problem = result.Text;
                Changed(caller);
            }
            else if (Cards.LastOrDefault(card => card.CallId == result.Id) is { } delegated)
            {
                Changed(delegated).State = "failed";
                delegated.Steps.Add(new Step { Name = "gave up", Problem = result.Text });
            }
        }

        private void Settle(string outcome)
        {
            if (Pending != null)
            {
                Changed(Pending).Outcome = outcome;
                Pending = null;
            }
        }

        private void End(Message report)
        {
            Settle(Pending?.IsCall == true ? "Not run" : "Not applied");
            foreach (var card in Cards.Where(card => card.IsOpen))
            {
                Changed(card).State = "stopped";
            }

            // The summary repeats the answer that has streamed in, and may add to it. A saved turn has only the summary.
            var streamed = prose?.Text.Trim() ?? "";
            var remark = report.Summary?.Trim();
            if (streamed.Length > 0 && remark?.StartsWith(streamed, StringComparison.Ordinal) == true)
            {
                remark = remark.Substring(streamed.Length).Trim();
            }
            else if (remark != null && report.Status is not ("failed" or "cancelled" or "undone"))
            {
                blocks.Add(new ProseBlock { Text = remark });
                remark = null;
            }

            blocks.Add(new ReportBlock { Report = report, Remark = remark });
            earlierTurns = report.Usage == null ? earlierTurns : earlierTurns.Plus(report.Usage);
            Activity = null;
            CanStop = false;
        }
    }
}
