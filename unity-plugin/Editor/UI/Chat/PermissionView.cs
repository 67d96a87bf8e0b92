using UnityEngine.UIElements;

namespace Panelwright.UI
{
    /// <summary>A call that would act at once, with the whole of its arguments.</summary>
    internal sealed class PermissionView : IBlockView
    {
        private readonly QuestionBlock block;

        public PermissionView(QuestionBlock block)
        {
            this.block = block;
            Root.Q<Label>("permission-name").SetText(block.Question.Name);
            var arguments = Root.Q("arguments");
            foreach (var argument in block.Question.Arguments)
            {
                arguments.AddLabel(argument.Name, "small muted text evidence__title");
                arguments.AddBox("diff__lines").AddCode(argument.Value, "code");
            }
        }

        public VisualElement Root { get; } = Elements.Load("Permission");

        public void Redraw() => Root.Q<Label>("permission-outcome").SetText(block.Outcome ?? "Waits for you");
    }
}
