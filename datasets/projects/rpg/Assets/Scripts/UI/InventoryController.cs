using UnityEngine;
using UnityEngine.UIElements;

namespace Emberfall.UI
{
    [RequireComponent(typeof(UIDocument))]
    public class InventoryController : MonoBehaviour
    {
        private VisualElement _screen;
        private ListView _list;
        private Button _use;
        private Button _close;

        public void Open() => _screen.RemoveFromClassList("hidden");

        public void Close() => _screen.AddToClassList("hidden");

        private void OnEnable()
        {
            var root = GetComponent<UIDocument>().rootVisualElement;
            _screen = root.Q("inventory");
            _use = root.Q<Button>("use-button");
            _close = root.Q<Button>("close-button");
            _list = root.Q<ListView>("item-list");
            _list.makeItem = () => new Label();
            _list.bindItem = (row, index) => ((Label)row).text = Game.Bag.Items[index].Name;
            _list.itemsSource = Game.Bag.Items;
            _use.clicked += UseSelected;
            _close.clicked += Close;
            Game.Bag.Changed += Refresh;
            Close();
        }

        private void OnDisable()
        {
            _use.clicked -= UseSelected;
            _close.clicked -= Close;
            Game.Bag.Changed -= Refresh;
        }

        private void Refresh() => _list.RefreshItems();

        private void UseSelected()
        {
            if (!(_list.selectedItem is Item item)) return;
            Game.Hero.ChangeHealth(item.Healing);
            Game.Bag.Remove(item);
        }
    }
}
