using System;
using System.Collections.Generic;
using UnityEngine;
using UnityEngine.UIElements;

namespace Panelwright.UI
{
    /// <summary>Shows one block. It is redrawn when the block changes.</summary>
    internal interface IBlockView
    {
        VisualElement Root { get; }

        void Redraw();
    }

    /// <summary>Keeps a view for each block of the conversation, and follows its end unless the user has scrolled away.</summary>
    internal sealed class Transcript
    {
        private const float FollowDistance = 32;

        private readonly List<(IBlockView View, int Revision)> shown = new List<(IBlockView, int)>();
        private readonly ScrollView scroll;
        private readonly VisualElement list;
        private Conversation current;
        private float contentHeight;
        private float viewportHeight;
        private bool jumpToEnd;

        /// <summary>A question that has just come. Following stops at its top, where the risks and the picture are.</summary>
        private VisualElement stopAt;

        public Transcript(ScrollView scroll, VisualElement list)
        {
            this.scroll = scroll;
            this.list = list;
            scroll.contentContainer.RegisterCallback<GeometryChangedEvent>(Follow);
            scroll.contentViewport.RegisterCallback<GeometryChangedEvent>(Follow);
        }

        public void Show(Conversation conversation)
        {
            if (conversation != current)
            {
                current = conversation;
                shown.Clear();
                list.Clear();
            }

            for (var index = 0; index < conversation.Blocks.Count; index++)
            {
                var block = conversation.Blocks[index];
                if (index == shown.Count)
                {
                    shown.Add((ViewOf(block), -1));
                    list.Add(shown[index].View.Root);
                    jumpToEnd |= block is RequestBlock;
                    stopAt = block == conversation.Pending ? shown[index].View.Root : null;
                }

                if (shown[index].Revision != block.Revision)
                {
                    jumpToEnd |= block is QuestionBlock { Outcome: { } };
                    shown[index].View.Redraw();
                    shown[index] = (shown[index].View, block.Revision);
                }
            }
        }

        private static IBlockView ViewOf(Block block) => block switch
        {
            RequestBlock request => new RequestView(request),
            ProseBlock prose => new ProseView(prose),
            AgentBlock agent => new AgentView(agent),
            QuestionBlock { IsCall: true } call => new PermissionView(call),
            QuestionBlock proposal => new ProposalView(proposal),
            _ => new ReportView((ReportBlock)block),
        };

        private void Follow(GeometryChangedEvent change)
        {
            var wasAtEnd = scroll.scrollOffset.y + viewportHeight >= contentHeight - FollowDistance;
            var (content, viewport) = (scroll.contentContainer.layout.height, scroll.contentViewport.layout.height);

            // A hidden tab has no size, which says nothing of where the user was.
            if (!(viewport > 0))
            {
                return;
            }

            (contentHeight, viewportHeight) = (content, viewport);
            if (wasAtEnd || jumpToEnd)
            {
                var limit = stopAt != null && current.Pending != null ? list.layout.y + stopAt.layout.y : content;
                scroll.scrollOffset = new Vector2(0, Math.Max(0, Math.Min(limit, content - viewport)));
            }

            jumpToEnd = false;
            stopAt = null;
        }
    }
}
