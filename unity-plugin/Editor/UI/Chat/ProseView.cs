using System.Collections.Generic;
using System.Linq;
using UnityEditor;
using UnityEngine;
using UnityEngine.UIElements;

namespace Panelwright.UI
{
    /// <summary>Markdown as it streams in. Only the blocks that differ from those on screen are built again.</summary>
    internal sealed class ProseView : IBlockView
    {
        private const float IndentPixels = 14;

        private readonly ProseBlock prose;
        private List<MarkdownBlock> shown = new List<MarkdownBlock>();

        public ProseView(ProseBlock prose)
        {
            this.prose = prose;
            Root.AddToClassList("prose");
        }

        public VisualElement Root { get; } = new VisualElement();

        public void Redraw()
        {
            var blocks = Markdown.Parse(prose.Text);
            var kept = blocks.Zip(shown, (block, old) => block.SameAs(old)).TakeWhile(same => same).Count();
            while (Root.childCount > kept)
            {
                Root.RemoveAt(Root.childCount - 1);
            }

            for (var index = kept; index < blocks.Count; index++)
            {
                Add(blocks[index], opensTable: index == 0 || blocks[index - 1].Kind != MarkdownKind.Row);
            }

            shown = blocks;
        }

        private static void AddText(VisualElement parent, string markdown, string classes)
        {
            var links = new List<Link>();
            var column = parent.AddBox(classes);
            foreach (var piece in Elements.Pieces(markdown))
            {
                column.AddStyled(new Label(Markdown.ToRichText(piece, EditorGUIUtility.isProSkin ? "#F0B37E" : "#7A2E00", links)), "text");
            }

            // Before Unity 2022.2 a label cannot tell which word was clicked. A row of its own also shows where a link really leads.
            foreach (var link in links.GroupBy(link => link.Target))
            {
                column.AddLink(link.First());
            }
        }

        private void Add(MarkdownBlock block, bool opensTable)
        {
            switch (block.Kind)
            {
                case MarkdownKind.Code:
                    var box = Root.AddBox("prose__code");
                    var header = box.AddBox("row");
                    header.AddLabel(block.Marker.Length > 0 ? block.Marker : "code", "small muted grow");
                    header.AddButton("Copy", "quiet", () => GUIUtility.systemCopyBuffer = block.Text);
                    box.AddCode(block.Text, "code");
                    break;
                case MarkdownKind.Item:
                    var item = Root.AddBox("prose__item");
                    item.style.marginLeft = block.Depth * IndentPixels;
                    item.AddLabel(block.Marker, "prose__marker");
                    AddText(item, block.Text, "grow");
                    break;
                case MarkdownKind.Row:
                    var row = Root.AddBox(opensTable ? "prose__row strong" : "prose__row");
                    Markdown.Cells(block).ToList().ForEach(cell => AddText(row, cell, "prose__cell"));
                    break;
                case MarkdownKind.Rule:
                    Root.AddBox("prose__rule");
                    break;
                default:
                    AddText(Root, block.Text, block.Kind == MarkdownKind.Heading ? "prose__heading" : block.Kind == MarkdownKind.Quote ? "prose__quote" : "prose__paragraph");
                    break;
            }
        }
    }
}
