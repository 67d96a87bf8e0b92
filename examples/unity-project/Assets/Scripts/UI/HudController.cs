using UnityEngine;
using UnityEngine.UIElements;

namespace Starfall.UI
{
    /// <summary>Shows the score and the lives that are left.</summary>
    [RequireComponent(typeof(UIDocument))]
    public class HudController : MonoBehaviour
    {
        private Label _scoreLabel;
        private Label _livesLabel;

        private void OnEnable()
        {
            var root = GetComponent<UIDocument>().rootVisualElement;
            _scoreLabel = root.Q<Label>("score-label");
            _livesLabel = root.Q<Label>("lives-label");
            GameManager.Changed += Refresh;
            Refresh();
        }

        private void OnDisable()
        {
            GameManager.Changed -= Refresh;
        }

        private void Refresh()
        {
            var game = GameManager.Instance;
            if (game == null) return;
            _scoreLabel.text = game.Score.ToString("N0");
            _livesLabel.text = game.Lives.ToString();
        }
    }
}
