using System.Globalization;

namespace NadirWind.Processing;

/// <summary>
/// Puts the invariant culture in place of the caller's, for this thread and the tasks that it starts. The readers and
/// the messages are written for that culture, which the command always has.
/// </summary>
internal sealed class InvariantScope : IDisposable
{
    private readonly CultureInfo _callers = CultureInfo.CurrentCulture;

    public InvariantScope() => CultureInfo.CurrentCulture = CultureInfo.InvariantCulture;

    public static T Run<T>(Func<T> work)
    {
        using InvariantScope scope = new();
        return work();
    }

    public static void Run(Action work)
    {
        using InvariantScope scope = new();
        work();
    }

    /// <summary>Makes each item in the invariant culture, and leaves the caller's in force between them.</summary>
    public static IEnumerable<T> Each<T>(IEnumerable<T> items)
    {
        using IEnumerator<T> item = items.GetEnumerator();
        while (Run(item.MoveNext))
        {
            yield return item.Current;
        }
    }

    public void Dispose() => CultureInfo.CurrentCulture = _callers;
}
