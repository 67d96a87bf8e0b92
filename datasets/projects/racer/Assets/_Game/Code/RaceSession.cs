using System.Collections.Generic;

[System.Serializable]
public class CarSpec
{
    public string displayName;
    public int topSpeed;
}

public static class RaceSession
{
    public static readonly List<CarSpec> Cars = new List<CarSpec>
    {
        new CarSpec { displayName = "Hornet", topSpeed = 210 },
        new CarSpec { displayName = "Mule", topSpeed = 160 },
    };

    public static CarSpec SelectedCar;
    public static float SpeedKmh;
    public static int Lap = 1;
    public static int LapCount = 3;

    // From 0 (empty) to 1 (full).
    public static float Nitro;
}
