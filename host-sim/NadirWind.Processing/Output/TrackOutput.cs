using System.Buffers;
using NadirWind.Processing.Chain;
using NadirWind.Processing.Inputs;
using NadirWind.Records;
using NadirWind.Records.Altimeter;
using NadirWind.Tables.Recipes;

namespace NadirWind.Processing.Output;

/// <summary>One output of winds, from any number of sources.</summary>
/// <param name="job">How the winds are made.</param>
/// <param name="destination">Stays the caller's to dispose.</param>
/// <param name="hasOneSource">Whether the columns can be those of the first source's algorithm.</param>
internal sealed class TrackOutput(WindJob job, Destination destination, bool hasOneSource) : IDisposable
{
    private readonly WindPipeline _pipeline = new();
    private readonly List<TrackSource> _sources = [];
    private readonly AbsurdAngles _angles = new();
    private readonly bool _isNetCdf = Destination.IsNetCdf(destination.Name);
    private WindWriter? _writer;
    private bool _hasKaColumn;
    private bool _hidesSigma0;
    private bool _hasHiddenSigma0;

    public RunTotals Totals { get; init; } = new();

    /// <summary>Adds the winds of a source. One that fails adds no rows, if they can be taken back.</summary>
    public void Add(RecordSurvey source)
    {
        ChainSettings chain = job.ChainFor(source.Info);
        WindWriter writer = Begin(source.Info, chain);
        try
        {
            WindTally tally = _pipeline.Run(source, chain, job.IsAveraged, Encode, writer);
            Keep(source.Info, chain, job.IsAveraged ? tally.SuperObservations : tally.Records);
            Totals.Add(chain.Algorithm, tally);
            _angles.Add(tally.AbsurdAngles);
            job.Warn(source, tally, chain);
        }
        catch (Exception error) when (FileBatch.IsOfInput(error))
        {
            if (writer.Discard())
            {
                throw;
            }

            string rows = Plural.Of(source.Records, "record");
            throw new InputException($"{error.Message} Rows for its first {rows} had already been written.", error);
        }
    }

    /// <summary>Adds rows whose winds have been made. Each block is used before the next is asked for.</summary>
    public void Add(SourceInfo source, ChainSettings chain, IEnumerable<(RecordBlock, WindBlock)> blocks)
    {
        WindWriter writer = Begin(source, chain);
        long rows = 0;
        foreach ((RecordBlock records, WindBlock winds) in blocks)
        {
            HideOtherBand(records);
            writer.Write(records, winds);
            rows += records.Count;
        }

        Keep(source, chain, rows);
    }

    /// <summary>Makes the output whole. At least one source must have been added.</summary>
    public void Commit()
    {
        _writer!.Finish();
        destination.Commit();
        _angles.Warn(job.Notifier.Warn);
        bool isMixed = _sources.DistinctBy(source => source.Algorithm).Count() > 1;
        if (isMixed && !_isNetCdf && !job.Extras.Algorithm)
        {
            job.Notifier.Warn(
                $"{destination.Name}: its rows come from several algorithms. --with algorithm names each row's."
            );
        }
    }

    public void Dispose() => _writer?.Dispose();

    private WindWriter Begin(SourceInfo source, ChainSettings chain)
    {
        _writer ??= CreateWriter(hasOneSource ? chain.Algorithm : job.Chain.Algorithm);
        _writer.Origin = new(_sources.Count, source.Name, chain.Algorithm.Name);
        _hidesSigma0 = chain.Algorithm.IsKaBand != _hasKaColumn;
        if (_hidesSigma0 && !_hasHiddenSigma0)
        {
            _hasHiddenSigma0 = true;
            job.Notifier.NoteAssumption(
                $"{source.Name}: Ka band has no place in the column sigma0_ku, which is left empty for such files. "
                    + $"To keep it, process them apart with --algorithm {chain.Algorithm.Name}."
            );
        }

        return _writer;
    }

    private WindWriter CreateWriter(AlgorithmRecipe algorithm)
    {
        _hasKaColumn = algorithm.IsKaBand;
        ChainSettings layout = job.Chain with { Algorithm = algorithm };
        if (!_isNetCdf)
        {
            return new CsvWindWriter(
                destination.Stream,
                TrackColumns.For(layout, job.Extras, isNetCdf: false),
                destination.TryTruncate
            );
        }

        // A variable is in no reader's way, so netCDF has these without being asked.
        ExtraColumns extras = job.Extras with
        {
            Error = job.Extras.Error || algorithm.GivesError,
            Algorithm = job.Extras.Algorithm || (job.ChoosesAlgorithm && !hasOneSource),
        };
        return new NetCdfWindWriter(
            destination.Stream,
            destination.Name,
            destination.ScratchFolder,
            TrackColumns.For(layout, extras, isNetCdf: true),
            file => TrackProvenance.AddTo(file, job, _sources)
        );
    }

    private void Encode(RecordBlock records, WindBlock winds, IBufferWriter<byte> bytes)
    {
        HideOtherBand(records);
        _writer!.Encode(records, winds, bytes);
    }

    /// <summary>Ka band under the name of Ku would give wrong winds when the output is read again.</summary>
    private void HideOtherBand(RecordBlock records)
    {
        if (_hidesSigma0)
        {
            records.SigmaKuDb.AsSpan().Fill(double.NaN);
        }
    }

    private void Keep(SourceInfo source, ChainSettings chain, long rows)
    {
        _writer!.Keep();
        _sources.Add(new(source, chain.Algorithm, rows));
    }
}
