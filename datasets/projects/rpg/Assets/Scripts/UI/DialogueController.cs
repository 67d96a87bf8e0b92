using System.Collections.Generic;
using UnityEngine;
using UnityEngine.UIElements;

namespace Emberfall.UI
{
    [RequireComponent(typeof(UIDocument))]
    public class DialogueController : MonoBehaviour
    {
        private readonly Queue<string> _lines = new Queue<string>();
        private VisualElement _box;
        private Label _speaker;
        private Label _line;
        private Button _next;

        public void Say(string speaker, params string[] lines)
        {
            _speaker.text = speaker;
            foreach (var line in lines) _lines.Enqueue(line);
            Advance();
        }

        private void OnEnable()
        {
            var root = GetComponent<UIDocument>().rootVisualElement;
            _box = root.Q("dialogue-box");
            _speaker = root.Q<Label>("speaker");
            _line = root.Q<Label>("line");
            _next = root.Q<Button>("next-button");
            _next.clicked += Advance;
            _box.AddToClassList("hidden");
        }

        private void OnDisable()
        {
            _next.clicked -= Advance;
        }

        private void Advance()
        {
            _box.EnableInClassList("hidden", _lines.Count == 0);
            if (_lines.Count == 0) return;
            _line.text = _lines.Dequeue();
            _next.text = _lines.Count > 0 ? "Next" : "Done";
        }
    }
}
