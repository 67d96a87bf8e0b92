namespace Emberfall
{
    /// <summary>The state of the current playthrough.</summary>
    public static class Game
    {
        public static Hero Hero { get; } = new Hero();
        public static Bag Bag { get; } = new Bag();
    }
}
