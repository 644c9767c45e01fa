namespace Kinduct.Engines.Coordination;

/// <summary>
/// One algorithm, on its own thread. It tells <see cref="WorkerContext.Facts"/> what it learns, and returns when it has nothing
/// more to add.
/// </summary>
internal interface IWorker
{
    void Run(WorkerContext context);
}

/// <summary>A worker with its share of the cores, relative to the others.</summary>
/// <param name="Name">For statistics and proofs.</param>
/// <param name="Weight">Its share.</param>
/// <param name="Worker">The algorithm.</param>
/// <param name="Delay">
/// It starts once a worker of weight 1 has had so many milliseconds, or when a core has nothing else to do.
/// </param>
internal sealed record Assignment(string Name, double Weight, IWorker Worker, double Delay = 0);
