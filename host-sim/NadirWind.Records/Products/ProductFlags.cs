using System.Runtime.CompilerServices;
using NadirWind.Records.Altimeter;
using NadirWind.Records.Quality;
using NadirWind.Records.Text;

namespace NadirWind.Records.Products;

/// <summary>The flags that are obeyed in a netCDF or BUFR product, each with the series of its values.</summary>
internal sealed class ProductFlags
{
    private readonly List<(Flag Flag, FieldSeries Series)> _flags = [];

    public IEnumerable<SourceVariable> Variables =>
        _flags.Select(entry => new SourceVariable(entry.Flag.Role, entry.Series.Name)).Distinct();

    /// <summary>The notice for a product that cannot mark land or ice. Null where it marks both.</summary>
    public string? AbsenceNotice =>
        (Has(Faults.Land), Has(Faults.Ice)) switch
        {
            (true, true) => null,
            (true, false) => "No ice flag was found, so such records may be given a wind.",
            (false, true) => "No land flag was found, so such records may be given a wind.",
            _ => "No land or ice flag was found, so such records may be given a wind.",
        };

    /// <summary>A bad sigma0 costs the record. Any other bad value is only missing.</summary>
    public static void MarkBad(RecordBlock block, int i, ColumnSpec field)
    {
        if (field == Fields.SigmaKu || field == Fields.SigmaKa)
        {
            block.Flags[i] |= RecordFlags.BadQuality;
        }
        else
        {
            block.ValuesOf(field)?[i] = double.NaN;
        }
    }

    public bool Has(Faults fault) => _flags.Exists(entry => entry.Flag.Fault.HasFlag(fault));

    public void Add(Flag flag, FieldSeries series) => _flags.Add((flag, series));

    /// <summary>Adds the flags that the user has explained, and then the product's own.</summary>
    /// <param name="reader">Interprets them.</param>
    /// <param name="subjects">The fields that they may judge.</param>
    /// <param name="options">They hold the user's good values.</param>
    /// <param name="rules">The product's. Any of their variables may be absent.</param>
    /// <param name="find">The first of some names that the file has, or null.</param>
    /// <returns>The names that were found.</returns>
    public HashSet<string> AddStated(
        FlagReader reader,
        FlagSubjects subjects,
        ReadOptions options,
        IEnumerable<FlagRule> rules,
        Func<string[], (FlagSource Source, FieldSeries Series)?> find
    )
    {
        HashSet<string> found = [];
        foreach (string name in options.Table.GoodValues.Keys)
        {
            if (find([name]) is var (source, series) && found.Add(source.Id))
            {
                Array.ForEach(reader.Interpret(source, subjects), flag => Add(flag, series));
            }
        }

        foreach (FlagRule rule in rules)
        {
            if (find(rule.Names) is var (source, series) && !reader.IsOverruled(source))
            {
                Add(reader.ByRule(source, rule), series);
                found.Add(source.Id);
            }
        }

        return found;
    }

    /// <summary>Sets the flags of a block whose values have been read, from record <paramref name="first"/>.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Apply(RecordBlock block, long first, Span<double> scratch)
    {
        RecordFlags[] flags = block.Flags;
        Array.Clear(flags, 0, block.Count);
        Span<double> values = scratch[..block.Count];
        string? loaded = null;
        foreach ((Flag flag, FieldSeries series) in _flags)
        {
            if (series.Name != loaded)
            {
                series.Read(first, values);
                loaded = series.Name;
            }

            for (int i = 0; i < values.Length; i++)
            {
                Faults faults = flag.Read(values[i]);
                if (flag.Field is null)
                {
                    flags[i] |= (RecordFlags)faults;
                }
                else if (faults != Faults.None)
                {
                    MarkBad(block, i, flag.Field);
                }
            }
        }
    }
}
