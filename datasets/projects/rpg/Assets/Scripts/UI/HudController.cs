using UnityEngine;
using UnityEngine.UIElements;

namespace Emberfall.UI
{
    [RequireComponent(typeof(UIDocument))]
    public class HudController : MonoBehaviour
    {
        private VisualElement _healthFill;
        private Label _gold;
        private Label _level;

        private void OnEnable()
        {
            var root = GetComponent<UIDocument>().rootVisualElement;
            _healthFill = root.Q("health-fill");
            _gold = root.Q<Label>("gold-label");
            _level = root.Q<Label>("level-label");
            Game.Hero.Changed += Refresh;
            Refresh();
        }

        private void OnDisable()
        {
            Game.Hero.Changed -= Refresh;
        }

        private void Refresh()
        {
            var hero = Game.Hero;
            _healthFill.style.width = Length.Percent(100f * hero.Health / hero.MaxHealth);
            _gold.text = $"Gold: {hero.Gold}";
            _level.text = $"Level {hero.Level}";
        }
    }
}
