using UnityEngine;
using UnityEngine.SceneManagement;
using UnityEngine.UIElements;

public class GarageView : MonoBehaviour
{
    ListView m_LstCars;
    Button m_BtnRace;

    void OnEnable()
    {
        var root = GetComponent<UIDocument>().rootVisualElement;
        m_LstCars = root.Q<ListView>("LstCars");
        m_LstCars.makeItem = () => new Label();
        m_LstCars.bindItem = (row, i) => ((Label)row).text = RaceSession.Cars[i].displayName;
        m_LstCars.itemsSource = RaceSession.Cars;
        m_BtnRace = root.Q<Button>("BtnRace");
        m_BtnRace.clicked += HandleRace;
    }

    void OnDisable()
    {
        m_BtnRace.clicked -= HandleRace;
    }

    void HandleRace()
    {
        RaceSession.SelectedCar = m_LstCars.selectedItem as CarSpec ?? RaceSession.Cars[0];
        SceneManager.LoadScene("Track");
    }
}
