using System.IO;
using System.Linq;
using System.Text.RegularExpressions;
using Panelwright.Core;
using UnityEngine;
using UnityEngine.UIElements;

namespace Panelwright.UI
{
    /// <summary>A change to review: its risks, pictures, diff and proofs.</summary>
    internal sealed class ProposalView : IBlockView
    {
        /// <summary>A longer diff starts folded.</summary>
        private const int UnfoldedLines = 120;

        private const float MaxPictureHeight = 320;

        private readonly QuestionBlock block;

        public ProposalView(QuestionBlock block)
        {
            this.block = block;
            var proposal = block.Question;
            proposal.Risks.ForEach(risk => Root.Q("proposal-risks").AddLabel(risk, "text banner banner--warning"));
            proposal.Pictures.ForEach(AddPicture);
            proposal.Files.OrderBy(IsSerialized).ToList().ForEach(AddFile);
            ReportView.AddEvidence(Root.Q("proposal-evidence"), proposal);
        }

        public VisualElement Root { get; } = Elements.Load("Proposal");

        public void Redraw()
        {
            Root.Q<Label>("proposal-outcome").SetText(block.Outcome ?? "Nothing is written yet");
            if (block.Outcome != null)
            {
                Root.Q("proposal-evidence").Show(false);
                Root.Query<Foldout>().ForEach(file => file.value = false);
            }
        }

        /// <summary>Unity's YAML says little to a reviewer, so it comes last, and folded.</summary>
        private static bool IsSerialized(ChangedFile file) => Regex.IsMatch(file.Path, @"\.(unity|prefab|asset)$", RegexOptions.IgnoreCase);

        private static void AddLines(VisualElement parent, string[] lines)
        {
            // One label for each run of lines of a kind keeps a long diff light.
            for (int start = 0, end = 0; start < lines.Length; start = end)
            {
                var sign = lines[start].FirstOrDefault();
                while (end < lines.Length && lines[end].FirstOrDefault() == sign)
                {
                    end++;
                }

                var classes = sign == '+' ? "code diff--added" : sign == '-' ? "code diff--removed" : sign == ' ' ? "code" : "code muted";
                parent.AddCode(string.Join("\n", Enumerable.Range(start, end - start).Select(index => lines[index].TrimEnd('\r'))), classes);
            }
        }

        private void AddFile(ChangedFile file)
        {
            var lines = string.IsNullOrEmpty(file.Diff) ? new[] { "\\ There is no text to compare." } : file.Diff.Split('\n');
            var counts = $"+{lines.Count(line => line.FirstOrDefault() == '+')} −{lines.Count(line => line.FirstOrDefault() == '-')}";
            var foldout = Root.Q("files").AddStyled(new Foldout { text = $"<b>{Wording.Escaped(Wording.FileName(file.Path))}</b>  {counts}" }, "diff");
            foldout.AddLabel($"{file.Action} {file.Path}", "small muted text diff__path");
            foldout.SetValueWithoutNotify(block.Outcome == null && !IsSerialized(file) && lines.Length <= UnfoldedLines);
            var body = foldout.AddBox("diff__lines");
            void FillIfOpen()
            {
                if (foldout.value && body.childCount == 0)
                {
                    AddLines(body, lines);
                }
            }

            foldout.RegisterValueChangedCallback(_ => FillIfOpen());
            FillIfOpen();
        }

        private void AddPicture(Picture picture)
        {
            var pictures = Root.Q("pictures");
            var image = pictures.AddStyled(new Image(), "picture");
            pictures.AddLabel($"An approximation of {Wording.FileName(picture.Document)}", "small muted text picture__caption");

            // A texture is not garbage collected, so it lives only while its image is in a window.
            image.RegisterCallback<AttachToPanelEvent>(_ => Load(image, picture.File));
            image.RegisterCallback<DetachFromPanelEvent>(_ => Object.DestroyImmediate(image.image));
            image.RegisterCallback<GeometryChangedEvent>(_ =>
            {
                if (image.image != null)
                {
                    image.style.height = System.Math.Min(MaxPictureHeight, image.layout.width * image.image.height / image.image.width);
                }
            });
        }

        private static void Load(Image image, string file)
        {
            var texture = new Texture2D(2, 2) { name = file, hideFlags = HideFlags.DontSave };
            image.image = texture;
            try
            {
                image.Show(texture.LoadImage(File.ReadAllBytes(file)));
            }
            catch (System.Exception error) when (PrivateFile.IsFailure(error))
            {
                // Old pictures are pruned.
                image.Show(false);
            }
        }
    }
}
