using System;
using System.Collections.Generic;

namespace Panelwright.UI
{
    /// <summary>All that the panel shows of the service, and all that it can ask of it. Used on the main thread only.</summary>
    internal sealed class ChatSession : Supervisor.IListener, IDisposable
    {
        /// <summary>The service's limit. Past it by much, a message would cost the connection.</summary>
        private const int MaxRequestLength = 50_000;

        private Supervisor supervisor;
        private bool serviceIsNew;

        /// <summary>A command that changes the conversation is on its way, so a second click must not send another.</summary>
        private bool awaitingAnswer;

        public ChatSession(string projectRoot, string chosenNode, PanelState state)
        {
            ProjectRoot = projectRoot;
            State = state;
            supervisor = new Supervisor(projectRoot, chosenNode);
        }

        public string ProjectRoot { get; }

        public PanelState State { get; }

        /// <summary>Null while there is no connection.</summary>
        public ServiceSocket Socket { get; private set; }

        /// <summary>Why there is no service, once the supervisor has given up.</summary>
        public string Failure { get; private set; }

        /// <summary>Something to tell the user, until their next command.</summary>
        public string Notice { get; set; }

        /// <summary>Null until the service has told it.</summary>
        public Setup Setup { get; private set; }

        /// <summary>Null until they are asked for.</summary>
        public IReadOnlyList<Skill> Skills { get; private set; }

        public Conversation Conversation { get; private set; } = new Conversation();

        public bool IsReady => Socket != null && Setup != null && !awaitingAnswer;

        public bool IsIdle => IsReady && !Conversation.IsRunning;

        public bool CanSend => IsIdle && !string.IsNullOrWhiteSpace(State.Draft.Text);

        /// <summary>Returns whether anything has changed.</summary>
        public bool Pump() => supervisor.Pump(this);

        /// <summary>Sends the draft. An empty model name leaves the choice to the project's settings.</summary>
        public void Send(string model, string specialistModel)
        {
            if (State.Draft.Text.Length > MaxRequestLength)
            {
                Notice = $"The request is longer than {MaxRequestLength} characters. Shorten it, or split it.";
            }
            else if (CanSend)
            {
                var draft = State.Sent = State.Draft;
                State.Draft = new Draft();
                Ask(new { type = "send", text = draft.Text.Trim(), State.Mode, model = OrNull(model), specialistModel = OrNull(specialistModel), draft.Context });
            }
        }

        public void Decide(bool apply)
        {
            if (Conversation.Pending is { } pending)
            {
                Ask(new { type = "decide", id = pending.Question.Id, apply });
            }
        }

        public void Stop() => Socket?.Send(new { type = "stop" });

        public void Undo(bool force) => Ask(new { type = "undo", force });

        /// <summary>Null opens a new conversation.</summary>
        public void Open(string conversation) => Ask(new { type = "open", conversation });

        /// <summary>Null forgets the key. The service stores it, and the Editor keeps no copy.</summary>
        public void SaveKey(string provider, string key) => Ask(new { type = "key", provider, key });

        public void FindSkills()
        {
            if (Socket != null)
            {
                Skills ??= Array.Empty<Skill>();
                Socket.Send(new { type = "skills" });
            }
        }

        public void SwitchSkill(string name, bool on) => Ask(new { type = "skill", name, on });

        /// <summary>Ends the service if there is one, and starts another.</summary>
        public void Restart(string chosenNode)
        {
            Notice = null;
            if (Socket != null)
            {
                supervisor.Replace(chosenNode);
                return;
            }

            supervisor.Dispose();
            Failure = null;
            supervisor = new Supervisor(ProjectRoot, chosenNode);
        }

        public void Dispose() => supervisor.Dispose();

        void Supervisor.IListener.Connected(ServiceSocket socket)
        {
            Socket = socket;
            serviceIsNew = State.ServicePid != socket.Pid;
            State.ServicePid = socket.Pid;
        }

        void Supervisor.IListener.Disconnected()
        {
            Socket = null;
            Setup = null;
            Skills = null;
            awaitingAnswer = false;
        }

        void Supervisor.IListener.GaveUp(string problem)
        {
            Socket = null;
            Failure = problem;
            if (Conversation.IsRunning)
            {
                Conversation.Add(new Message { Type = "report", Status = "failed", Error = "The service stopped before this was finished." });
            }

            HandBack();
        }

        void Supervisor.IListener.Received(Message message)
        {
            awaitingAnswer = false;
            switch (message.Type)
            {
                case "setup":
                    Setup = message.Setup;
                    break;
                case "skills":
                    Skills = message.Skills;
                    break;
                case "conversation":
                    Replay(message);
                    break;
                case "refused":
                    Notice = message.Text;
                    if (message.Command == "send" || !Conversation.IsRunning)
                    {
                        HandBack();
                    }

                    break;
                default:
                    Conversation.Add(message);
                    if (message.Type == "report")
                    {
                        Finish(message);
                    }

                    break;
            }
        }

        private static string OrNull(string text) => string.IsNullOrWhiteSpace(text) ? null : text.Trim();

        private void Ask(object command)
        {
            if (IsReady)
            {
                Notice = null;
                awaitingAnswer = true;
                Socket.Send(command);
            }
        }

        private void Replay(Message snapshot)
        {
            Conversation = new Conversation();
            snapshot.Entries.ForEach(Conversation.Add);
            if (serviceIsNew && State.Sent != null)
            {
                Notice = "The service stopped before your request was finished, and has been started again.";
                HandBack();
            }
            else if (!Conversation.IsRunning)
            {
                // A reload can cut a request off before it has left.
                if (snapshot.Entries.FindLast(entry => entry.Type == "request")?.Text != State.Sent?.Text.Trim())
                {
                    HandBack();
                }

                State.Sent = null;
            }

            if (serviceIsNew && snapshot.Entries.Count == 0 && State.Conversation != null)
            {
                Socket.Send(new { type = "open", State.Conversation });
            }

            serviceIsNew = false;
            State.Conversation = snapshot.Id;
        }

        private void Finish(Message report)
        {
            State.Conversation = report.Conversation ?? State.Conversation;
            if (report.Status == "failed")
            {
                HandBack();
            }

            State.Sent = null;
        }

        /// <summary>Puts an unfinished request back in the box, before whatever has been typed there since.</summary>
        private void HandBack()
        {
            if (State.Sent is { } sent)
            {
                sent.Text = $"{sent.Text}\n{State.Draft.Text}".Trim();
                State.Draft.Context.ForEach(sent.Attach);
                State.Draft = sent;
                State.Sent = null;
            }
        }
    }
}
