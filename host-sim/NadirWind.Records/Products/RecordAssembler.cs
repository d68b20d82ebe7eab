using NadirWind.Records.Altimeter;
using NadirWind.Records.Text;

namespace NadirWind.Records.Products;

/// <summary>Makes records from a product's series and flags, and undoes the ground's work for a raw reading.</summary>
internal sealed class RecordAssembler
{
    public const string StaysCorrected =
        "Sigma0 is already corrected for the atmosphere, and the correction cannot be taken out. "
        + "--raw does not add it again.";

    private readonly Dictionary<ColumnSpec, FieldSeries> _fields = [];
    private readonly ReadOptions _options;
    private readonly RecordDetails _details;
    private readonly bool _takesOutAttenuation;
    private double[] _scratch = [];

    /// <param name="options">They decide which optional fields are asked for.</param>
    /// <param name="find">A field's series, or null. Ka band is given as <see cref="Fields.SigmaKu"/>.</param>
    public RecordAssembler(ReadOptions options, Func<ColumnSpec, FieldSeries?> find)
    {
        _options = options;
        foreach (ColumnSpec field in Fields.All.Where(field => field != Fields.Flags))
        {
            Add(field);
        }

        foreach ((RecordDetails detail, ColumnSpec field) in Fields.Details)
        {
            _details |= options.Details.HasFlag(detail) && Add(field) ? detail : RecordDetails.None;
        }

        // The chain corrects both bands or neither.
        _takesOutAttenuation =
            options.Raw
            && Add(Fields.KuAttenuation)
            && (!_fields.ContainsKey(Fields.SigmaC) || Add(Fields.CAttenuation));

        bool Add(ColumnSpec field) => find(field) is { } series && _fields.TryAdd(field, series);
    }

    /// <summary>The fields that are read, and their series.</summary>
    public IReadOnlyDictionary<ColumnSpec, FieldSeries> Found => _fields;

    public ProductFlags Flags { get; } = new();

    /// <summary>Adds what is read, and from where.</summary>
    public SourceInfo Describe(SourceInfo info)
    {
        bool hasSigma0 = _fields.ContainsKey(Fields.SigmaKu);
        List<string> notices = [.. info.Notices];
        if (_options.Raw && hasSigma0 && !_takesOutAttenuation)
        {
            notices.Add(StaysCorrected);
        }

        IEnumerable<SourceVariable> fields = _fields.Select(field => new SourceVariable(
            field.Key == Fields.SigmaKu && info.IsKaBand ? Fields.SigmaKa.Name : field.Key.Name,
            field.Value.Name
        ));
        return info with
        {
            HasSigma0 = hasSigma0,
            HasCBand = _fields.ContainsKey(Fields.SigmaC),
            HasWaveHeight = _fields.ContainsKey(Fields.WaveHeight),
            IsCorrected = !_takesOutAttenuation,
            Details = _details,
            HasAttenuationTakenOut = _takesOutAttenuation,
            Variables = [.. fields, .. Flags.Variables],
            Notices = notices,
        };
    }

    /// <summary>Replaces the block's content with <paramref name="count"/> records.</summary>
    public void Fill(RecordBlock block, long first, int count)
    {
        block.SetCount(count, _details);
        _scratch = _scratch.Length >= count ? _scratch : new double[count];
        Read(Fields.Time, block.Time);
        Read(Fields.SigmaKu, block.SigmaKuDb);
        Read(Fields.SigmaC, block.SigmaCDb);
        Read(Fields.WaveHeight, block.WaveHeightM);
        Read(Fields.ProductWind, block.ProductWind);
        ReadPosition();
        ReadReferenceWind();
        foreach ((RecordDetails detail, ColumnSpec field) in Fields.Details)
        {
            if (_details.HasFlag(detail))
            {
                Read(field, block.DetailBuffer(detail));
            }
        }

        if (_takesOutAttenuation)
        {
            TakeOut(Read(Fields.KuAttenuation, block.ExtraNumbers(Fields.KuAttenuation.Name)), block.SigmaKuDb);
            TakeOut(Read(Fields.CAttenuation, _scratch), block.SigmaCDb);
        }

        Flags.Apply(block, first, _scratch);

        Span<double> Read(ColumnSpec field, double[] column)
        {
            Span<double> values = column.AsSpan(0, count);
            if (_fields.TryGetValue(field, out FieldSeries? series))
            {
                series.Read(first, values);
            }
            else
            {
                values.Fill(double.NaN);
            }

            return values;
        }

        void ReadPosition()
        {
            foreach (ref double degrees in Read(Fields.Latitude, block.Latitude))
            {
                degrees = Math.Abs(degrees) <= 90 ? degrees : double.NaN;
            }

            foreach (ref double degrees in Read(Fields.Longitude, block.Longitude))
            {
                degrees = Longitudes.WrapOrMissing(degrees);
            }
        }

        void ReadReferenceWind()
        {
            if (_fields.ContainsKey(Fields.ReferenceWind))
            {
                Read(Fields.ReferenceWind, block.ReferenceWind);
                return;
            }

            Span<double> east = Read(Fields.ReferenceEast, block.ReferenceWind);
            Span<double> north = Read(Fields.ReferenceNorth, _scratch);
            for (int i = 0; i < count; i++)
            {
                block.ReferenceWind[i] = Fields.Speed(east[i], north[i]);
            }
        }
    }

    /// <summary>Where a product has no attenuation for a record, it added none.</summary>
    private static void TakeOut(ReadOnlySpan<double> attenuationDb, double[] sigmaDb)
    {
        const int Decimals = 6;
        for (int i = 0; i < attenuationDb.Length; i++)
        {
            if (!double.IsNaN(attenuationDb[i]))
            {
                sigmaDb[i] = Math.Round(sigmaDb[i] - attenuationDb[i], Decimals);
            }
        }
    }
}
