using System.Collections.Generic;
using UnityEngine;

namespace Emberfall
{
    public class Quest
    {
        public string Title;
        public string Summary;
        public int Reward;
    }

    public static class QuestLog
    {
        public static List<Quest> Active { get; } = new List<Quest>();

        [RuntimeInitializeOnLoadMethod(RuntimeInitializeLoadType.BeforeSceneLoad)]
        private static void Begin()
        {
            Active.Clear();
            Active.Add(new Quest { Title = "Cold Forge", Summary = "Bring Brann five lumps of coal.", Reward = 40 });
        }
    }
}
