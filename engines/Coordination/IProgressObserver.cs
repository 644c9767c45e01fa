namespace Kinduct.Engines.Coordination;

/// <summary>Hears how the search goes, from any thread.</summary>
public interface IProgressObserver
{
    /// <summary>A worker gets a core, or gives it up after using so much time in all.</summary>
    void OnTurn(string worker, bool isRunning, TimeSpan used);

    void OnDepth(string worker, int depth);

    /// <summary>No run fails within this many steps.</summary>
    void OnSafeDepth(int depth);

    void OnStage(string stage, TimeSpan time);
}
