using NadirWind.Records.Altimeter;
using NadirWind.Records.NetCdf;
using NadirWind.Records.Products;
using NadirWind.Records.Quality;

namespace NadirWind.Records.Sources;

/// <summary>Records from a netCDF product, a block at a time.</summary>
internal sealed class NetCdfSource : IRecordSource
{
    private readonly NetCdfFile _file;
    private readonly ProductVariables _product;
    private readonly NetCdfSeries _series;
    private readonly RecordAssembler _assembler;
    private readonly List<string> _notices = [];
    private readonly (string Name, FieldSeries? Series)[] _extras;
    private readonly IReadOnlyList<string> _extraTexts;
    private long _next;

    public NetCdfSource(NetCdfFile file, FileTraits traits, Product product, ReadOptions options)
    {
        _file = file;
        _product = new ProductVariables(file, product, options);
        _series = new NetCdfSeries(product, options, _notices);
        _assembler = new RecordAssembler(options, field =>
            _product.Find(field) is { } variable ? _series.For(field, variable) : null
        );
        if (!options.Raw || options.KeepsFlags || _product.Product.IsEdited)
        {
            AddFlags(options);
        }

        _extras =
        [
            .. options.ExtraNumbers.Select(name =>
                (name, _product.FindOptional(name) is { } variable ? _series.Plain(variable) : null)
            ),
        ];
        _extraTexts = options.ExtraTexts;
        NoteProduct();
        SourceInfo info = new()
        {
            Name = file.Name,
            Product = _product.Product.Name,
            ProductFile = _product.Product.UserFile,
            Format = file.Format,
            IsOwnOutput = _product.Product.IsOwnOutput,
            IsKaBand = _product.IsKaBand,
            IsLayoutKnown = _product.IsLayoutKnown,
            Extras = [.. _extras.Where(extra => extra.Series is not null).Select(extra => extra.Name)],
            Notices = _notices,
        };
        Info = _product.Product.Scale.Apply(traits, options, _assembler.Describe(info));
    }

    public SourceInfo Info { get; }

    public double Fraction => (double)_next / Math.Max(1, _series.Records);

    public bool Read(RecordBlock block)
    {
        int count = (int)Math.Min(block.Capacity, _series.Records - _next);
        if (count == 0)
        {
            block.Count = 0;
            return false;
        }

        _assembler.Fill(block, _next, count);
        DropWrongModelWind(block);
        ReadExtras(block);
        _next += count;
        return true;
    }

    public void Dispose() => _file.Dispose();

    private void AddFlags(ReadOptions options)
    {
        ProductFlags flags = _assembler.Flags;
        FlagReader reader = new(InputKind.Records, options.Table.GoodValues, _notices.Add);
        NetCdfFlags inFile = new(
            _file,
            _assembler.Found.ToDictionary(entry => entry.Key, entry => _file.Require(entry.Value.Name))
        );
        HashSet<string> settled = flags.AddStated(reader, inFile.Subjects, options, _product.Product.Flags, names =>
            _product.FindOptional(names) is { } found ? (NetCdfFlags.Identify(found), _series.Plain(found)) : null
        );

        bool isNamed = options.Variables.ContainsKey(Fields.Flags.Name);
        NetCdfVariable? list = isNamed || _product.Product.IsOwnOutput ? _product.Find(Fields.Flags) : null;
        if (list is not null && settled.Add(list.Path))
        {
            FlagSource source = inFile.Describe(list);
            Flag[] found = reader.Interpret(source with { IsList = source.Meanings.Count > 0 }, inFile.Subjects);
            Array.ForEach(found, flag => flags.Add(flag, _series.Plain(list)));
            if (isNamed && found is [])
            {
                throw list.Error(
                    "it has no flag_meanings such as land, ice or bad, with flag_values or flag_masks. Add them"
                );
            }
        }

        if (_product.Product.IsEdited)
        {
            return;
        }

        // A known product without its usual land flag is a version, or a copy, that its product file does not cover.
        if (!_product.IsLayoutKnown || !flags.Has(Faults.Land))
        {
            IEnumerable<NetCdfVariable> others = _product.AlongTrack.Where(other => !settled.Contains(other.Path));
            inFile.Find(reader, others).ForEach(one => flags.Add(one.Flag, _series.Plain(one.Variable)));
        }

        if (flags.AbsenceNotice is { } notice)
        {
            _notices.Add(notice);
        }
    }

    private void NoteProduct()
    {
        _notices.AddRange([.. _product.Product.Notices, .. _product.Choices]);
        if (_product.Product.IsUntried)
        {
            _notices.Add("This product is untried: no real file was at hand. Check the variables that 'info' shows.");
        }

        string[] lost =
        [
            .. new[] { Fields.Time, Fields.Latitude, Fields.Longitude }
                .Where(field => _product.Find(field) is null)
                .Select(field => field.Name),
        ];
        if (lost.Length > 0)
        {
            _notices.Add(
                $"No numeric variable was found for {string.Join(", ", lost)}. "
                    + $"If there is one, give --variable {lost[0]}=NAME."
            );
        }
    }

    private void DropWrongModelWind(RecordBlock block)
    {
        double wrongFrom = _product.Product.ModelWindWrongFrom;
        if (double.IsPositiveInfinity(wrongFrom) || Info.Has(Fields.ReferenceWind))
        {
            return;
        }

        for (int i = 0; i < block.Count; i++)
        {
            block.ReferenceWind[i] = block.Time[i] < wrongFrom ? block.ReferenceWind[i] : double.NaN;
        }
    }

    private void ReadExtras(RecordBlock block)
    {
        foreach ((string name, FieldSeries? series) in _extras)
        {
            Span<double> values = block.ExtraNumbers(name).AsSpan(0, block.Count);
            values.Fill(double.NaN);
            series?.Read(_next, values);
        }

        foreach (string name in _extraTexts)
        {
            Array.Fill(block.ExtraTexts(name), "");
        }
    }
}
