using System;
using System.Collections.Generic;

namespace Emberfall
{
    public class Item
    {
        public string Name;
        public string Description;
        public int Price;
        public int Healing;
    }

    public class Bag
    {
        public List<Item> Items { get; } = new List<Item>();

        public event Action Changed;
        public event Action<Item> Added;

        public void Add(Item item)
        {
            Items.Add(item);
            Added?.Invoke(item);
            Changed?.Invoke();
        }

        public void Remove(Item item)
        {
            if (Items.Remove(item)) Changed?.Invoke();
        }
    }
}
