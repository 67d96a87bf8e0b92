using UnityEngine;
using UnityEngine.SceneManagement;

namespace Emberfall
{
    public static class SaveSystem
    {
        private const string SceneKey = "saved-scene";

        public static bool HasSave => PlayerPrefs.HasKey(SceneKey);

        public static void Save() => PlayerPrefs.SetString(SceneKey, SceneManager.GetActiveScene().name);

        public static void Load() => SceneManager.LoadScene(PlayerPrefs.GetString(SceneKey));
    }
}
