using System.Globalization;
using NadirWind.Records.Altimeter;
using NadirWind.Records.Bufr;
using NadirWind.Records.Files;
using NadirWind.Records.Products;
using NadirWind.Records.Quality;
using NadirWind.Records.Text;

namespace NadirWind.Records.Sources;

/// <summary>Records from the BUFR messages of one altimeter, a message at a time.</summary>
internal sealed class BufrSource : IRecordSource
{
    private const string Split = "split the file with 'bufr_copy IN.bufr \"part-[count].bufr\"'";
    private const string PreciseSeconds = "secondsWithinAMinuteMicrosecond";

    private readonly InputFile _input;
    private readonly ReadOptions _options;
    private readonly EcCodes _codes;
    private readonly BufrSplitter _splitter;
    private readonly int _satellite;
    private readonly Product _product;
    private readonly string _sigma0;
    private readonly RecordAssembler _assembler;
    private BufrMessage? _message;
    private int _next;

    public BufrSource(InputFile input, ReadOptions options)
    {
        (_input, _options) = (input, options);
        if (
            Array.Find([Fields.Time, Fields.Flags, Fields.SigmaKa], field =>
                options.Variables.ContainsKey(field.Name) && !options.OptionalVariables.Contains(field.Name)
            ) is
            { } fixedField
        )
        {
            throw new InputException(
                $"{input.Name}: in BUFR, --variable cannot name {fixedField.Name}. Leave that option out."
            );
        }

        _codes = EcCodes.Installed ?? throw EcCodes.Absent(input.Name);
        _splitter = new BufrSplitter(input);
        _message = NextMessage()
            ?? throw new InputException($"{input.Name}: its BUFR messages hold no records. Check the file.");
        try
        {
            _satellite = SatelliteOf(_message);
            FileTraits traits = TraitsOf(_message);
            Product usual = ProductList.Find(ProductList.Bufr, traits) ?? ProductList.Bufr.Last();
            usual = usual.Conditions.Count > 0 ? usual : usual with { Name = $"BUFR of satellite {_satellite}" };
            (_product, _options) = new UserProducts(traits, options).ApplyTo(usual);
            _sigma0 = _product.Signature.FirstOrDefault(traits.Has)
                ?? throw _splitter.Error(
                    $"it is not an altimeter's message of a known kind. If later ones are, {Split}"
                );
            _assembler = new RecordAssembler(_options, Find);
            Info = Describe();
        }
        catch
        {
            _message.Dispose();
            throw;
        }
    }

    public SourceInfo Info { get; }

    public double Fraction => _input.Fraction;

    private bool IsKaBand => _product.Variables.ContainsKey(Fields.SigmaKa);

    public bool Read(RecordBlock block)
    {
        block.Count = 0;
        if (_message is not null && _next == _message.Records)
        {
            Advance();
        }

        if (_message is null)
        {
            return false;
        }

        _assembler.Fill(block, _next, Math.Min(block.Capacity, _message.Records - _next));
        _next += block.Count;
        foreach (string name in _options.ExtraNumbers)
        {
            Array.Fill(block.ExtraNumbers(name), double.NaN);
        }

        foreach (string name in _options.ExtraTexts)
        {
            Array.Fill(block.ExtraTexts(name), "");
        }

        return true;
    }

    public IReadOnlyList<string> Findings() =>
        _splitter.StrayEnds > 0
            ? ["The end of a BUFR message lies between the others, so one may be lost. Fetch the file again."]
            : [];

    public void Dispose()
    {
        _message?.Dispose();
        _input.Dispose();
    }

    private SourceInfo Describe()
    {
        List<string> notices = [.. _product.Notices];
        if (!_options.Raw || _options.KeepsFlags)
        {
            Dictionary<ColumnSpec, string> read = _assembler.Found.ToDictionary(one => one.Key, one => one.Value.Name);
            _assembler.Flags.AddStated(
                new FlagReader(InputKind.Records, _options.Table.GoodValues, notices.Add),
                new FlagSubjects(read, read.Values),
                _options,
                _product.Flags,
                names => Array.Find(names, _message!.Has) is { } name ? (FlagSourceOf(name), SeriesOf(name)) : null
            );
            if (!_message!.Has("icePresenceIndicator"))
            {
                notices.Add("No ice flag was found, so such records may be given a wind.");
            }
        }

        SourceInfo info = new()
        {
            Name = _input.Name,
            Product = _product.Name,
            ProductFile = _product.UserFile,
            Format = "BUFR",
            IsKaBand = IsKaBand,
            Notices = notices,
        };
        bool isAnother = _options.Variables.GetValueOrDefault(Fields.SigmaKu.Name, _sigma0) != _sigma0;
        Sigma0Scale scale = isAnother ? _product.Scale.ForAnotherSigma0() : _product.Scale;
        return scale.Apply(TraitsOf(_message!), _options, _assembler.Describe(info));
    }

    private FieldSeries? Find(ColumnSpec field)
    {
        if (field == Fields.Time)
        {
            return new FieldSeries("year to second", ReadTimes);
        }

        if (_options.Variables.TryGetValue(field.Name, out string? named))
        {
            return _message!.Has(named)
                ? SeriesOf(named)
                : throw _splitter.Error(
                    $"it has no element '{named}' for --variable {field.Name}. 'bufr_dump -p' lists them"
                );
        }

        return _product.Ignored.Contains(field)
            ? null
            : First(field == Fields.SigmaKu ? [_sigma0] : _product.NamesOf(field));
    }

    private FieldSeries? First(string[] elements) =>
        Array.Find(elements, _message!.Has) is { } element ? SeriesOf(element) : null;

    private FlagSource FlagSourceOf(string element) => new(element, cause => _splitter.Error($"{element}: {cause}"));

    private FieldSeries SeriesOf(string element) =>
        new(element, (first, values) => _message!.Read(element, (int)first, values));

    private void ReadTimes(long first, Span<double> times)
    {
        int count = times.Length;
        string[] elements = ["year", "month", "day", "hour", "minute", PreciseSeconds, "second"];
        double[][] parts = Array.ConvertAll(elements, element =>
        {
            double[] values = new double[count];
            _message!.Read(element, (int)first, values);
            return values;
        });
        (double[] year, double[] month, double[] day, double[] hour) = (parts[0], parts[1], parts[2], parts[3]);
        (double[] minute, double[] precise, double[] second) = (parts[4], parts[5], parts[6]);
        for (int i = 0; i < count; i++)
        {
            double seconds = double.IsNaN(precise[i]) ? second[i] : precise[i];
            bool isDate =
                year[i] is >= 1 and <= 9999
                && month[i] is >= 1 and <= 12
                && day[i] >= 1
                && day[i] <= DateTime.DaysInMonth((int)year[i], (int)month[i]);
            times[i] =
                isDate && hour[i] < 24 && minute[i] < 60
                    ? UtcSeconds.From(
                        new DateTime((int)year[i], (int)month[i], (int)day[i], (int)hour[i], (int)minute[i], 0)
                    ) + seconds
                    : double.NaN;
        }
    }

    /// <summary>A source has one scale, so its messages must all be of one satellite and kind.</summary>
    private void Advance()
    {
        _message!.Dispose();
        (_message, _next) = (null, 0);
        _message = NextMessage();
        if (_message is not null && (SatelliteOf(_message) != _satellite || !_message.Has(_sigma0)))
        {
            throw _splitter.Error(
                $"it is not {Info.Product} as the first is, and a file has one sigma0 scale. First {Split}"
            );
        }
    }

    private static int SatelliteOf(BufrMessage message) => (int)FirstValue(message, "satelliteIdentifier");

    /// <summary>The elements of a message's first record serve as its attributes.</summary>
    private static FileTraits TraitsOf(BufrMessage message) =>
        new(
            message.Has,
            name => message.Has(name) ? FirstValue(message, name).ToString(CultureInfo.InvariantCulture) : null
        );

    private static double FirstValue(BufrMessage message, string element)
    {
        Span<double> number = stackalloc double[1];
        message.Read(element, 0, number);
        return number[0];
    }

    private BufrMessage? NextMessage()
    {
        while (_splitter.Next() is { } bytes)
        {
            try
            {
                BufrMessage message = new(_codes, bytes);
                if (message.Records > 0)
                {
                    return message;
                }

                message.Dispose();
            }
            catch (InvalidDataException error)
            {
                throw _splitter.Error(
                    $"ecCodes cannot decode it ({Excerpt.Of(error.Message.Trim(), 100)}). "
                        + "Fetch the file again, or install an ecCodes that has its tables"
                );
            }
        }

        return null;
    }
}
