using UnityEngine;
using UnityEngine.UIElements;

namespace Emberfall.UI
{
    [RequireComponent(typeof(UIDocument))]
    public class ShopController : MonoBehaviour
    {
        private VisualElement _screen;
        private VisualElement _wares;
        private Label _message;
        private Button _close;

        public void Open() => _screen.RemoveFromClassList("hidden");

        public void Close() => _screen.AddToClassList("hidden");

        private void OnEnable()
        {
            var root = GetComponent<UIDocument>().rootVisualElement;
            _screen = root.Q("shop");
            _wares = root.Q("wares");
            _message = root.Q<Label>("shop-message");
            _close = root.Q<Button>("close-button");
            _close.clicked += Close;
            _wares.RegisterCallback<ClickEvent>(OnWaresClicked);
            Close();
        }

        private void OnDisable()
        {
            _close.clicked -= Close;
            _wares.UnregisterCallback<ClickEvent>(OnWaresClicked);
        }

        private void OnWaresClicked(ClickEvent click)
        {
            if (!(click.target is Button button)) return;
            var card = button.GetFirstAncestorOfType<TemplateContainer>();
            var price = int.Parse(card.Q<Label>(className: "card__price").text);
            var bought = Game.Hero.TrySpend(price);
            if (bought) Game.Bag.Add(new Item { Name = card.Q<Label>("card-name").text, Price = price });
            _message.text = bought ? "A fine choice." : "Not enough gold.";
        }
    }
}
