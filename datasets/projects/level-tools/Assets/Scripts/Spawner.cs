using UnityEngine;

public class Spawner : MonoBehaviour
{
    [SerializeField] private GameObject enemyPrefab;
    [SerializeField] private int waveSize = 5;
    [SerializeField] private float radius = 4f;

    public void SpawnWave()
    {
        for (var i = 0; i < waveSize; i++)
        {
            var offset = Random.insideUnitCircle * radius;
            Instantiate(enemyPrefab, transform.position + new Vector3(offset.x, 0f, offset.y), Quaternion.identity);
        }
    }
}
