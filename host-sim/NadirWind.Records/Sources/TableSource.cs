using System.Diagnostics.CodeAnalysis;
using System.Runtime.CompilerServices;
using NadirWind.Records.Altimeter;
using NadirWind.Records.Files;
using NadirWind.Records.Products;
using NadirWind.Records.Quality;
using NadirWind.Records.Text;

namespace NadirWind.Records.Sources;

/// <summary>Records from a text table or a workbook.</summary>
internal sealed class TableSource : IRecordSource
{
    private readonly TableProduct _product;
    private readonly TableReader _table;
    private readonly ReadOptions _options;
    private readonly FlaggedTable _flags;
    private readonly bool _isLive;
    private readonly int _noticesAtStart;
    private TableColumns _columns;
    private InputException? _failure;

    public TableSource(InputFile input, ReadOptions options)
    {
        _product = new TableProduct(input, options);
        (_table, _options, _isLive) = (_product.Table, _product.Options, input.IsLive);
        _flags = new FlaggedTable(_table, InputKind.Records) { Rules = _product.Product.Flags };
        FindColumns();
        _table.HeaderChanged += FollowHeader;
        NoteAbsentFields();
        _noticesAtStart = _table.Notices.Count;
        Info = Scale().Apply(_product.Traits, _options, Describe(input));
    }

    public SourceInfo Info { get; }

    public double Fraction => _table.Fraction;

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public bool Read(RecordBlock block)
    {
        int count = 0;
        try
        {
            while (_failure is null && count < block.Capacity && _table.Next(wait: count == 0))
            {
                count += TryReadRow(block, count) ? 1 : 0;
            }
        }
        catch (InputException error) when (_isLive)
        {
            // A pipe's rows above a bad one are answered first, however they happened to arrive.
            _failure = error;
        }

        block.SetCount(count, Info.Details);
        return count == 0 && _failure is not null ? throw _failure : count > 0;
    }

    public IReadOnlyList<string> Findings() => [.. _table.Notices.Skip(_noticesAtStart), .. _flags.Findings()];

    public void Dispose() => _table.Dispose();

    [MemberNotNull(nameof(_columns))]
    private void FindColumns()
    {
        _columns = new TableColumns(_table, _options);
        _flags.Find(_columns.Found, _columns.Flags);
    }

    /// <summary>
    /// What was said of the source at its start must hold for each of the tables that were joined in it.
    /// </summary>
    private void FollowHeader()
    {
        string before = FieldNames();
        FindColumns();
        if (FieldNames() != before)
        {
            throw new InputException(
                $"{_table.Name}: a later header has other fields than the first ('{_table.Header.Describe()}'). "
                    + "Give each table as a file of its own."
            );
        }

        string FieldNames() =>
            string.Join(',', _columns.Found.Where(field => field.Value is not null).Select(field => field.Key.Name));
    }

    /// <summary>A field that seems absent may be in one of the columns that are not read.</summary>
    private void NoteAbsentFields()
    {
        if (_flags.Unread is not [_, ..] unread)
        {
            return;
        }

        (ColumnSpec Field, bool IsAbsent)[] fields =
        [
            (Fields.Time, _table.Times.IsEmpty),
            (Fields.Latitude, _columns.Latitude is null),
            (Fields.Longitude, _columns.Longitude is null),
            (Fields.SigmaKu, _columns.Sigma0 is null && !_product.Product.IsOwnOutput),
        ];
        string[] absent = [.. fields.Where(field => field.IsAbsent).Select(field => field.Field.Name)];
        if (absent.Length > 0)
        {
            _table.Notify(
                $"No {string.Join(" or ", absent)} column was found. If one is among "
                    + $"'{Excerpt.Of(string.Join(", ", unread), 120)}', "
                    + $"name it, as in --variable {absent[0]}=NAME."
            );
        }
    }

    private Sigma0Scale Scale() =>
        _columns.IsKaBand && _product.Product.UserFile?["scale"] is null
            ? new Sigma0Scale { Source = "Ka band, taken as it is" }
            : _product.Product.Scale;

    private SourceInfo Describe(InputFile input)
    {
        bool isOwnOutput = _product.Product.IsOwnOutput;
        bool isCorrected = isOwnOutput || _table.RadsSatellite is not null;
        List<string> notices = [.. _product.Product.Notices, .. _table.Notices];
        if (_options.Raw && isCorrected && _columns.Sigma0 is not null)
        {
            notices.Add(RecordAssembler.StaysCorrected);
        }

        string format = _table.IsWorkbook ? "Excel workbook" : "text";
        return new SourceInfo
        {
            Name = input.Name,
            Product = _product.Product.Name,
            ProductFile = _product.Product.UserFile,
            Format = input.IsCompressed ? $"{format}, gzip" : format,
            IsKaBand = _columns.IsKaBand,
            HasSigma0 = _columns.Sigma0 is not null,
            HasCBand = _columns.SigmaC is not null,
            HasWaveHeight = _columns.WaveHeight is not null,
            IsCorrected = isCorrected,
            IsOwnOutput = isOwnOutput,
            Details = _columns.FoundDetails,
            Variables = [.. Variables().Distinct()],
            IsLayoutKnown = false,
            Notices = notices,
            Extras = _columns.FoundExtras,
        };
    }

    private IEnumerable<SourceVariable> Variables()
    {
        if (!_table.Times.IsEmpty)
        {
            yield return new(
                Fields.Time.Name,
                string.Join(
                    ", ",
                    _table.Times.Columns.OrderBy(column => column.Index).Select(column => column.Heading).Distinct()
                )
            );
        }

        foreach ((ColumnSpec field, TableColumn? column) in _columns.Found)
        {
            if (column is not null)
            {
                yield return new(field.Name, column.Heading);
            }
        }

        foreach (Flag flag in _flags.Flags.Where(flag => !flag.Source.IsList))
        {
            yield return new(flag is { Field: null, IsBad: null } ? "flag" : flag.Role, flag.Source.Id);
        }
    }

    private bool TryReadRow(RecordBlock block, int i)
    {
        try
        {
            ReadRow(block, i);
            return true;
        }
        catch (InputException error) when (_options.Table.OnBadLine is { } report)
        {
            report(error.Message);
            return false;
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void ReadRow(RecordBlock block, int i)
    {
        TableColumns columns = _columns;
        block.Time[i] = _table.Time();
        block.Latitude[i] = _table.Latitude(columns.Latitude);
        block.Longitude[i] = _table.Longitude(columns.Longitude);
        block.SigmaKuDb[i] = _table.Number(columns.Sigma0);
        block.SigmaCDb[i] = _table.Number(columns.SigmaC);
        block.WaveHeightM[i] = _table.Number(columns.WaveHeight);
        block.ProductWind[i] = _table.Number(columns.ProductWind);
        block.ReferenceWind[i] = columns.East is null
            ? _table.Number(columns.Reference)
            : Fields.Speed(_table.Number(columns.East), _table.Number(columns.North));
        foreach ((RecordDetails detail, TableColumn column) in columns.Details)
        {
            block.DetailBuffer(detail)[i] = _table.Number(column);
        }

        foreach ((string name, TableColumn? column) in columns.ExtraNumbers)
        {
            block.ExtraNumbers(name)[i] = _table.Number(column);
        }

        foreach ((string name, TableColumn? column) in columns.ExtraTexts)
        {
            block.ExtraTexts(name)[i] = _table.Label(column);
        }

        block.Flags[i] = (RecordFlags)_flags.ReadFlags();
        for (int k = 0; k < _flags.BadFields.Count; k++)
        {
            ProductFlags.MarkBad(block, i, _flags.BadFields[k]);
        }
    }
}
