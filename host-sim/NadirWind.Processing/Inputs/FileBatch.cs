using NadirWind.Records;
using NadirWind.Records.Files;

namespace NadirWind.Processing.Inputs;

/// <summary>Goes through files of any kind, so that one which fails is reported and does not stop the rest.</summary>
public class FileBatch(Notifier notifier)
{
    private readonly List<string> _failures = [];
    private readonly Dictionary<string, string> _causes = [];
    private int _tried;

    public IReadOnlyList<string> Failures => _failures;

    /// <summary>The error that was reported for each of <see cref="Failures"/>.</summary>
    public IReadOnlyDictionary<string, string> Causes => _causes;

    public bool AllFailed => _tried > 0 && _failures.Count == _tried;

    protected Notifier Notifier { get; } = notifier;

    /// <summary>Whether an error costs only the file that is being read.</summary>
    public static bool IsOfInput(Exception error) => error is InputException or (IOException and not OutputException);

    /// <summary>An error of a file as one line that names it.</summary>
    public static string Describe(string file, Exception error) =>
        error is InputException ? error.Message : $"{file}: {error.Message}";

    /// <summary>Does the work on each file in turn, and then lists those that failed.</summary>
    public void TryEach(IEnumerable<string> files, Action<string> work)
    {
        foreach (string file in files)
        {
            Try(file, () => work(file));
        }

        ListFailures();
    }

    public void Try(string file, Action work)
    {
        _tried++;
        try
        {
            work();
        }
        catch (Exception error) when (IsOfInput(error))
        {
            AddFailure(file, Describe(file, error));
            Notifier.Fail(_causes[file]);
        }
    }

    /// <summary>Counts the file that is being tried as failed, for an error that has been reported already.</summary>
    public void AddFailure(string file, string cause)
    {
        _failures.Add(file);
        _causes[file] = cause;
    }

    public void ListFailures()
    {
        if (_failures.Count > 0 && _tried > 1)
        {
            Notifier.Inform($"{_failures.Count} of {_tried} files failed:");
            _failures.ForEach(file => Notifier.Inform($"  {file}"));
        }
    }

    /// <summary>Forgets the files so far, before they are gone through again.</summary>
    protected void Restart()
    {
        _failures.Clear();
        _tried = 0;
    }
}
