using NadirWind.Processing.Chain;
using NadirWind.Processing.Inputs;
using NadirWind.Processing.Options;
using NadirWind.Processing.Output;
using NadirWind.Processing.Station;
using NadirWind.Records;
using NadirWind.Records.Altimeter;
using NadirWind.Records.Files;
using NadirWind.Records.Writing;

namespace NadirWind.Processing;

/// <summary>
/// Reads altimeter files, turns their records into exactly the winds that the device gives, and writes them.
/// <c>nadirwind process</c> is built on it. Threads may share one.
/// </summary>
public sealed class GroundProcessor
{
    private const string StandardOutputName = "standard output";

    private readonly ProcessingOptions _options;
    private readonly WindJob _job;
    private readonly RecordSource _own;

    /// <summary>Checks the options.</summary>
    /// <param name="options">Null for the defaults.</param>
    /// <exception cref="ArgumentException">An option is out of range, or does not go with the algorithm.</exception>
    public GroundProcessor(ProcessingOptions? options = null)
    {
        Notifier notifier = Notice.Sender(notice => OnNotice(notice));
        using InvariantScope invariant = new();
        _options = options ?? new();
        _job = OptionReader.Job(_options, notifier);
        _own = new(OptionReader.OwnSource(_job), _options.Raw);
    }

    /// <summary>
    /// Gets each file's product and offsets, and every warning, such as that its sigma0 looks off the scale. By default
    /// they go to standard error.
    /// </summary>
    public Action<Notice> OnNotice { get; init; } = notice => Console.Error.WriteLine(notice.Text);

    /// <summary>What the input "-" stands for. By default the process's own. It is never closed.</summary>
    public Stream? StandardInput { get; init; }

    /// <summary>
    /// What the output "-" stands for, which is CSV. By default the process's own. It is never closed.
    /// </summary>
    public Stream? StandardOutput { get; init; }

    private Stream Input => StandardInput ?? Console.OpenStandardInput();

    /// <summary>
    /// The records of a file in any supported form, in order. The file is open only while they are gone through, and
    /// memory does not grow with it. Warnings about the records come when that ends.
    /// </summary>
    /// <param name="path">A file, or "-". A folder or a wildcard gives its files one after another.</param>
    /// <exception cref="InputException">A file is absent, cut, damaged or ambiguous.</exception>
    public IEnumerable<AltimeterRecord> Read(string path)
    {
        Announcer announcer = new(_job.Notifier);
        foreach (string file in InvariantScope.Run(() => RecordBatch.Expand([path], _job.Notifier)))
        {
            foreach (AltimeterRecord record in Read(() => RecordFormats.OpenPath(file, Input), announcer))
            {
                yield return record;
            }
        }
    }

    /// <summary>The records of a stream, which is left open. Those of a text table come as its lines arrive.</summary>
    /// <param name="stream">Holds any supported form.</param>
    /// <param name="name">What messages call it.</param>
    /// <exception cref="InputException">The content is cut, damaged or ambiguous.</exception>
    public IEnumerable<AltimeterRecord> Read(Stream stream, string name) =>
        Read(() => InputFile.From(stream, name), new Announcer(_job.Notifier));

    /// <summary>
    /// One answer for each record, as it comes, or with <see cref="ProcessingOptions.Average"/> one for each run. A
    /// record that was read takes its file's offsets, and one that the caller made takes those of the options. Means
    /// and the screen start again wherever the file changes. A position that its neighbours make impossible is dropped
    /// with a warning, as in a file. Unless the records are a collection, only the earlier neighbours are known.
    /// </summary>
    /// <param name="records">In the order of their times.</param>
    /// <exception cref="InputException">A file lacks what the algorithm needs.</exception>
    /// <exception cref="ArgumentException">
    /// Records were read with another <see cref="ProcessingOptions.Raw"/>.
    /// </exception>
    public IEnumerable<WindRecord> Retrieve(IEnumerable<AltimeterRecord> records)
    {
        bool isLive = records is not IReadOnlyCollection<AltimeterRecord>;
        foreach (
            (AltimeterRecord first, IEnumerable<AltimeterRecord> run) in Rows.Runs(records, record => record.Source)
        )
        {
            if (first.Source is { } read && read.IsRaw != _options.Raw)
            {
                throw new ArgumentException($"{read.Name} was read with another setting of Raw.", nameof(records));
            }

            if (first.Source is null && _job.ChoosesAlgorithm)
            {
                throw new ArgumentException(
                    "auto chooses for a file. Name an algorithm for other records.",
                    nameof(records)
                );
            }

            foreach (WindRecord wind in Retrieve(run, first.Source ?? _own, isLive))
            {
                yield return wind;
            }
        }
    }

    /// <summary>Writes winds as <see cref="Process"/> does. The file appears whole or not at all.</summary>
    /// <param name="winds">
    /// From this processor's <see cref="Retrieve(IEnumerable{AltimeterRecord})"/>, or some of them.
    /// </param>
    /// <param name="output">A name that ends in .nc gives netCDF, and any other CSV.</param>
    /// <exception cref="InputException">The name is that of an input, or of a format that is not written.</exception>
    /// <exception cref="IOException">The output cannot be written.</exception>
    /// <exception cref="ArgumentException">
    /// A wind is another processor's, whose options the file would misstate.
    /// </exception>
    public void Write(IEnumerable<WindRecord> winds, string output)
    {
        using Destination destination = InvariantScope.Run(() => Open(output, [], removesOnSignal: false));
        using TrackOutput track = new(_job, destination, hasOneSource: false);
        List<string> inputs = [];
        foreach ((WindRecord first, IEnumerable<WindRecord> run) in Rows.Runs(winds.Select(Own), wind => wind.Source))
        {
            inputs.Add(first.Source.Name);
            track.Add(first.Source.Info, first.Chain, Rows.Blocks(run));
        }

        using InvariantScope invariant = new();
        if (inputs.Count == 0)
        {
            track.Add(_own.Info, _job.Chain, []);
        }

        if (output != InputPaths.StandardInput)
        {
            AtomicFile.Check(output, inputs);
        }

        track.Commit();

        WindRecord Own(WindRecord wind) =>
            wind.Maker == this ? wind : throw new ArgumentException("Another processor made a wind.", nameof(winds));
    }

    /// <summary>
    /// Does what <c>nadirwind process</c> does, on all cores: the winds of every input go into one output, which
    /// appears whole or not at all. An input that fails adds no rows and does not stop the rest: it is reported, and
    /// listed in <see cref="ProcessingSummary.Failures"/>. If all fail, nothing is written.
    /// </summary>
    /// <param name="inputs">Files, folders, wildcards or "-".</param>
    /// <param name="output">A name that ends in .nc gives netCDF, and any other CSV.</param>
    /// <param name="progress">Gets the part that is done, from 0 to 1.</param>
    /// <param name="cancellationToken">
    /// Abandons the output at the next block. Without one, Ctrl-C or a request to terminate abandons it.
    /// </param>
    /// <exception cref="InputException">A folder is empty, or the output's name is that of an input.</exception>
    /// <exception cref="IOException">The output cannot be written.</exception>
    public ProcessingSummary Process(
        IEnumerable<string> inputs,
        string output,
        Action<double>? progress = null,
        CancellationToken cancellationToken = default
    )
    {
        string[] paths = [.. inputs];
        using InvariantScope invariant = new();
        RecordBatch batch = new(
            RecordBatch.Expand(paths, _job.Notifier),
            _job.Reading,
            (file, _) => _job.Open(RecordFormats.OpenPath(file, Input)),
            _job.Notifier
        )
        {
            KeepsDuplicates = !_job.IsAveraged,
        };
        using Destination destination = Open(output, batch.Files, !cancellationToken.CanBeCanceled);
        using TrackOutput track = new(_job, destination, hasOneSource: batch.Files.Count == 1);
        batch.Run(
            check => track.Add(check.Records),
            fraction =>
            {
                cancellationToken.ThrowIfCancellationRequested();
                progress?.Invoke(fraction);
            }
        );
        if (batch.Failures.Count < batch.Files.Count)
        {
            track.Commit();
            _job.Notifier.Inform(track.Totals.Describe(_job.IsAveraged));
        }

        foreach ((string file, string cause) in batch.Causes)
        {
            track.Totals.Failures[file] = cause;
        }

        return new(track.Totals);
    }

    /// <summary>
    /// Follows a stream until it ends or is stopped, and leaves the output whole either way. A bad line is counted and
    /// skipped. CSV grows as the records come. An older output is kept under a numbered name.
    /// </summary>
    /// <param name="input">A pipe, a device, a file or "-".</param>
    /// <param name="output">A name that ends in .nc gives netCDF, and any other CSV.</param>
    /// <param name="stop">Ends the work, with no exception.</param>
    /// <exception cref="InputException">The stream does not start as records do.</exception>
    /// <exception cref="IOException">The output cannot be written.</exception>
    public ProcessingSummary FollowStream(string input, string output, CancellationToken stop)
    {
        using InvariantScope invariant = new();
        using Destination? standard = output == InputPaths.StandardInput ? Open(output, [], false) : null;
        return new(new StreamStation(_job, Input, stop).Run(input, output, standard));
    }

    /// <summary>
    /// Follows a folder until it is stopped, and writes one output for each file once that has arrived. A bad file is
    /// set aside, and no input is moved or changed. A later run goes on where this one ends, even after a kill.
    /// </summary>
    /// <param name="input">The folder, with those below it.</param>
    /// <param name="output">The folder for the outputs and the station's journal. It is made if it is absent.</param>
    /// <param name="format">The form of the outputs.</param>
    /// <param name="stop">Ends the work after the file in hand, with no exception.</param>
    /// <exception cref="InputException">A folder is wrong, or another station has the output folder.</exception>
    /// <exception cref="IOException">The output folder cannot be written at the start.</exception>
    public ProcessingSummary FollowFolder(string input, string output, OutputFormat format, CancellationToken stop)
    {
        if (format == OutputFormat.Ccsds)
        {
            throw new InputException("Only decoded telemetry is written as packets. Choose CSV or netCDF.");
        }

        using InvariantScope invariant = new();
        WindWork work = new(_job, OptionReader.Describe(_options));
        using FolderStation station = new(work, _job.Notifier, input, output, format.Ending());
        foreach ((string file, string cause) in station.Run(stop))
        {
            work.Totals.Failures[file] = cause;
        }

        return new(work.Totals);
    }

    private Destination Open(string output, IEnumerable<string> inputs, bool removesOnSignal) =>
        output == InputPaths.StandardInput
            ? new Destination(StandardOutput ?? Console.OpenStandardOutput(), StandardOutputName)
            : Destination.Atomic(output, [.. inputs, .. _job.OptionFiles], removesOnSignal, _job.Notifier.Inform);

    private IEnumerable<AltimeterRecord> Read(Func<InputFile> open, Announcer announcer)
    {
        WindJob job = _job with { Reading = _job.Reading with { Details = RecordDetails.Retracker } };
        using CheckedSource file = InvariantScope.Run(() =>
        {
            InputFile input = open();
            return new CheckedSource(job.Open(input), announcer, job.Notifier, !job.IsAveraged)
            {
                WarnsEarly = input.IsLive,
            };
        });
        RecordSource source = new(file.Records.Info, _options.Raw);
        RecordBlock block = new();
        try
        {
            while (InvariantScope.Run(() => file.Records.Read(block)))
            {
                for (int i = 0; i < block.Count; i++)
                {
                    yield return Rows.Take(block, i, source);
                }
            }
        }
        finally
        {
            // A caller that stops early has still used some of the records.
            if (file.Records is { Records: > 0 } or { IsAtEnd: true })
            {
                InvariantScope.Run(file.Warn);
            }
        }
    }

    private IEnumerable<WindRecord> Retrieve(IEnumerable<AltimeterRecord> run, RecordSource source, bool isLive)
    {
        ChainSettings chain = InvariantScope.Run(() => _job.ChainFor(source.Info));
        TrackRetriever retriever = InvariantScope.Run(() => new TrackRetriever(chain, _job.IsAveraged));

        // Records from a file were checked as they were read.
        Notifier notifier = source == _own ? _job.Notifier : Notifier.Silent;
        PositionCheck? positions = source == _own ? PositionCheck.ForTrack() : null;
        using CheckedSource records = new(
            _job.Compress(new ListedRecords(run, source.Info, positions, isLive)),
            new Announcer(Notifier.Silent) { Watch = source == _own ? new(notifier.Warn) : null },
            notifier,
            !_job.IsAveraged
        );
        RecordBlock block = new(1);
        WindBlock winds = new(1);
        try
        {
            while (records.Records.Read(block))
            {
                retriever.Process(block, winds);
                if (block.Count > 0)
                {
                    yield return new WindRecord(Rows.Take(block, 0, source), winds[0], this, chain);
                }
            }
        }
        finally
        {
            using InvariantScope invariant = new();
            records.Warn();
            _job.Warn(records.Records, retriever.Tally, chain);
            retriever.Tally.AbsurdAngles.Warn(_job.Notifier.Warn);
        }
    }
}
