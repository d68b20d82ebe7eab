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
    private readonly (string Name, Series? Series)[] _extras;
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
        FlagSearch search = new(_product);
        List<string> used = [];
        foreach ((string name, string[] good) in options.Table.GoodValues)
        {
            if (_product.FindOptional(name) is { } variable)
            {
                Add(good is [TableFlags.AnyValue] ? [] : [search.RuleForGood(variable, good)], variable);
                used.Add(variable.Path);
            }
        }

        string[] overruled = [.. used];
        foreach (FlagRule rule in _product.Product.Flags)
        {
            if (_product.FindOptional(rule.Names) is { } variable && !overruled.Contains(variable.Path))
            {
                Add([rule], variable);
            }
        }

        bool isNamed = options.Variables.ContainsKey(Fields.Flags.Name);
        NetCdfVariable? named = isNamed || _product.Product.IsOwnOutput ? _product.Find(Fields.Flags) : null;
        if (named is not null && !overruled.Contains(named.Path))
        {
            Add(isNamed ? search.RulesFor(named, isNamedByUser: true) : FlagSearch.OwnRules(named), named);
            if (isNamed && !used.Contains(named.Path))
            {
                throw named.Error(
                    "it has no flag_meanings such as land, ice or bad, with flag_values or flag_masks. Add them"
                );
            }
        }

        // A known product without its usual land flag is a version, or a copy, that its product file does not cover.
        if (!_product.Product.IsEdited && (!_product.IsLayoutKnown || !_assembler.Has(FlagEffect.Land)))
        {
            foreach (NetCdfVariable variable in _product.AlongTrack.Where(variable => !used.Contains(variable.Path)))
            {
                Add(search.RulesFor(variable, isNamedByUser: false), variable);
                if (!used.Contains(variable.Path) && search.GuessRule(variable, _series.Plain) is { } guess)
                {
                    Add([guess], variable);
                    _notices.Add(
                        $"{Excerpt.Of(variable.Path)} has no flag_meanings, and is read by its name as the flag of "
                            + $"{guess.Role}. If that is wrong, give --good-values {Excerpt.Of(variable.Path)}=VALUES."
                    );
                }
            }

            _notices.AddRange(FlagVariable.TextNotices(_file));
            NoteUnused([
                .. _product.AlongTrack.Where(FlagSearch.LooksLikeFlag).Select(variable => variable.Path).Except(used),
            ]);
        }

        NoteAbsentFlags();

        void Add(IEnumerable<FlagRule> rules, NetCdfVariable variable)
        {
            foreach (FlagRule rule in rules)
            {
                _assembler.AddFlag(rule, _series.Plain(variable));
                used.Add(variable.Path);
            }
        }
    }

    private void NoteUnused(string[] flags)
    {
        if (flags.Length > 0)
        {
            _notices.Add(
                $"These look like flags and are not used: {VariableHints.List(flags)}. "
                    + "To obey one, give --good-values NAME=VALUES."
            );
        }
    }

    private void NoteAbsentFlags()
    {
        string? absent = (_assembler.Has(FlagEffect.Land), _assembler.Has(FlagEffect.Ice)) switch
        {
            (false, false) => "land or ice",
            (false, true) => "land",
            (true, false) => "ice",
            _ => null,
        };
        if (absent is not null && !_product.Product.IsEdited)
        {
            _notices.Add($"No {absent} flag was found, so such records may be given a wind.");
        }
    }

    private void NoteProduct()
    {
        _notices.AddRange(_product.Product.Notices);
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
        foreach ((string name, Series? series) in _extras)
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
