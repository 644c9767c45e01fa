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
internal sealed record Assignment(string Name, double Weight, IWorker Worker);
