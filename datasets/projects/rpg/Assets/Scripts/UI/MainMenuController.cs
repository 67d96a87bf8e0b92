using UnityEngine;
using UnityEngine.SceneManagement;
using UnityEngine.UIElements;

namespace Emberfall.UI
{
    [RequireComponent(typeof(UIDocument))]
    public class MainMenuController : MonoBehaviour
    {
        private Button _play;

        private void OnEnable()
        {
            var root = GetComponent<UIDocument>().rootVisualElement;
            _play = root.Q<Button>("play-button");
            _play.clicked += Play;
        }

        private void OnDisable()
        {
            _play.clicked -= Play;
        }

        private void Play() => SceneManager.LoadScene("Village");
    }
}
