using NadirWind.Processing.Inputs;
using NadirWind.Processing.Output;
using NadirWind.Records.Altimeter;
using NadirWind.Records.Files;
using NadirWind.Records.Writing;

namespace NadirWind.Processing.Station;

/// <summary>Follows one stream to its end, or until it is stopped. No row that has been made is ever lost.</summary>
internal sealed class StreamStation(WindJob job, Stream standardInput, CancellationToken stop)
{
    /// <summary>A line that is all noise must not fill the log: after these, only every thousandth is shown.</summary>
    private const int BadLinesShown = 20;
    private const int BadLinesBetween = 1000;

    private readonly RunTotals _totals = new();

    /// <param name="input">A path, or "-".</param>
    /// <param name="output">A path, or the name of a destination that is already open.</param>
    /// <param name="opened">Null for a path.</param>
    public RunTotals Run(string input, string output, Destination? opened)
    {
        if (opened is null)
        {
            _ = Destination.IsNetCdf(output);
            AtomicFile.Check(output, [input, .. job.OptionFiles]);
        }

        InputFile? file = null;
        try
        {
            bool isStandard = input == InputPaths.StandardInput;
            using StoppableStream stream = new(
                () => isStandard ? standardInput : (file = InputFile.Open(input)).Stream,
                stop
            );
            ReadOptions reading = job.Reading with { Table = job.Reading.Table with { OnBadLine = CountBadLine } };
            IRecordSource source = RecordFormats.Open(
                InputFile.From(stream, isStandard ? RecordFormats.StandardInputName : input),
                reading,
                job.Chain.Tables
            );
            Write(job.Compress(source), () => opened ?? Destination.Live(output, job.Notifier));
        }
        catch (OperationCanceledException) when (stop.IsCancellationRequested)
        {
            job.Notifier.Inform("Stopped before any record came. Nothing was written.");
        }
        finally
        {
            file?.Dispose();
        }

        return _totals;
    }

    private void Write(IRecordSource opened, Func<Destination> create)
    {
        EndsOnFailure records = new(opened);
        using CheckedSource source = new(records, new Announcer(job.Notifier), job.Notifier, !job.IsAveraged)
        {
            WarnsEarly = true,
        };

        // A stream that is refused must leave an older output where it is.
        job.ChainFor(opened.Info);
        using Destination destination = create();
        using TrackOutput output = new(job, destination, hasOneSource: true) { Totals = _totals };
        output.Add(source.Records);
        output.Commit();
        source.Warn();
        if (records.Failure is { } failure)
        {
            string name = opened.Info.Name;
            _totals.Failures[name] = $"{FileBatch.Describe(name, failure)} The rows before it are kept.";
            job.Notifier.Fail(_totals.Failures[name]);
        }

        job.Notifier.Inform(_totals.Describe(job.IsAveraged));
    }

    private void CountBadLine(string message)
    {
        long count = ++_totals.BadLines;
        if (count <= BadLinesShown || count % BadLinesBetween == 0)
        {
            string later = count == BadLinesShown ? $" From here on, one in {BadLinesBetween:N0} is shown." : "";
            job.Notifier.Warn($"{message} It is skipped (bad line {count:N0}).{later}");
        }
    }

    /// <summary>Turns a stop or a failure into the end of the records, so that those before it are written.</summary>
    private sealed class EndsOnFailure(IRecordSource source) : WrappingSource(source)
    {
        public Exception? Failure { get; private set; }

        public override bool Read(RecordBlock block)
        {
            try
            {
                return Inner.Read(block);
            }
            catch (Exception error) when (error is OperationCanceledException || FileBatch.IsOfInput(error))
            {
                Failure = error is OperationCanceledException ? null : error;
                block.Count = 0;
                return false;
            }
        }
    }
}
