using UnityEngine;
using UnityEngine.SceneManagement;
using UnityEngine.UIElements;

namespace Emberfall.UI
{
    [RequireComponent(typeof(UIDocument))]
    public class CreditsController : MonoBehaviour
    {
        private Button _back;

        private void OnEnable()
        {
            _back = GetComponent<UIDocument>().rootVisualElement.Q<Button>("back-button");
            _back.clicked += Back;
        }

        private void OnDisable() => _back.clicked -= Back;

        private void Back() => SceneManager.LoadScene("Title");
    }
}
