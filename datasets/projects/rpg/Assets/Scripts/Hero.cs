using System;
using UnityEngine;

namespace Emberfall
{
    public class Hero
    {
        public int Health { get; private set; } = 80;
        public int MaxHealth => 80;
        public int Mana { get; private set; } = 30;
        public int MaxMana => 30;
        public int Gold { get; private set; } = 100;
        public int Level { get; private set; } = 1;

        public event Action Changed;
        public event Action Died;

        public void ChangeHealth(int amount)
        {
            Health = Mathf.Clamp(Health + amount, 0, MaxHealth);
            Changed?.Invoke();
            if (Health == 0) Died?.Invoke();
        }

        public void ChangeMana(int amount)
        {
            Mana = Mathf.Clamp(Mana + amount, 0, MaxMana);
            Changed?.Invoke();
        }

        public bool TrySpend(int price)
        {
            if (price > Gold) return false;
            Gold -= price;
            Changed?.Invoke();
            return true;
        }

        public void LevelUp()
        {
            Level++;
            Changed?.Invoke();
        }
    }
}
