using System;
using UnityEngine;

namespace Starfall
{
    /// <summary>Holds the state of one play-through.</summary>
    public class GameManager : MonoBehaviour
    {
        [SerializeField] private int _startingLives = 3;

        public static GameManager Instance { get; private set; }

        /// <summary>Raised when the score or the lives change.</summary>
        public static event Action Changed;

        public int Score { get; private set; }
        public int Lives { get; private set; }

        private void Awake()
        {
            Instance = this;
        }

        private void Start()
        {
            StartNewGame();
        }

        public void StartNewGame()
        {
            Score = 0;
            Lives = _startingLives;
            Changed?.Invoke();
        }

        public void AddScore(int points)
        {
            Score += points;
            Changed?.Invoke();
        }

        public void LoseLife()
        {
            Lives = Mathf.Max(0, Lives - 1);
            Changed?.Invoke();
        }
    }
}
