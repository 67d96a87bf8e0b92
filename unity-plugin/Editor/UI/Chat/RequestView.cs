using UnityEngine.UIElements;

namespace Panelwright.UI
{
    internal sealed class RequestView : IBlockView
    {
        private readonly Message request;

        public RequestView(RequestBlock block) => request = block.Request;

        public VisualElement Root { get; } = Elements.Load("Request");

        public void Redraw()
        {
            Root.Q<Label>("request-text").ShowText(request.Text);
            Root.Q<Label>("request-mode").ShowText(request.Mode == "agent" ? null : request.Mode.ToUpperInvariant());
            Root.Q<Label>("request-context").ShowText(request.Context.Count == 0 ? null : "With " + string.Join(", ", request.Context));
        }
    }
}
