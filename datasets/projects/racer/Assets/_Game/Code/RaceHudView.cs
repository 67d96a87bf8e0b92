using UnityEngine;
using UnityEngine.UIElements;

public class RaceHudView : MonoBehaviour
{
    Label m_LblSpeed;
    Label m_LblLap;

    void OnEnable()
    {
        var root = GetComponent<UIDocument>().rootVisualElement;
        m_LblSpeed = root.Q<Label>("LblSpeed");
        m_LblLap = root.Q<Label>("LblLap");
    }

    void Update()
    {
        m_LblSpeed.text = Mathf.RoundToInt(RaceSession.SpeedKmh) + " km/h";
        m_LblLap.text = "LAP " + RaceSession.Lap + "/" + RaceSession.LapCount;
    }
}
