using System.Globalization;
using NadirWind.Records.Text;

namespace NadirWind.Records.Altimeter;

/// <summary>What a source of records is, and how its sigma0 reaches the TOPEX scale.</summary>
public sealed record SourceInfo
{
    /// <summary>The path as the user gave it, or a description where there is no file.</summary>
    public required string Name { get; init; }

    /// <summary>The mission and product, such as "Sentinel-6".</summary>
    public required string Product { get; init; }

    /// <summary>Added to Ku sigma0 to reach the TOPEX scale: a multiple of 0.01 dB.</summary>
    public double KuOffsetDb { get; init; }

    /// <summary>Added to C sigma0 to reach the TOPEX scale: a multiple of 0.01 dB.</summary>
    public double COffsetDb { get; init; }

    /// <summary>
    /// Empty unless the offsets depend on the date. The first period's are those above, and the sigma0 of later periods
    /// is moved onto its scale as it is read.
    /// </summary>
    public IReadOnlyList<ScalePeriod> Periods { get; init; } = [];

    /// <summary>Where the offsets came from, for the user.</summary>
    public string OffsetOrigin { get; init; } = "";

    /// <summary>True where <see cref="KuOffsetDb"/> is only a guess.</summary>
    public bool IsScaleUnknown { get; init; }

    /// <summary>True for what this project wrote, whose sigma0 has been through the chain.</summary>
    public bool IsOwnOutput { get; init; }

    /// <summary>The Ku offset that reproduces the product's own wind, where that is known to be another one.</summary>
    public double? OwnWindKuOffsetDb { get; init; }

    /// <summary>Whether the sigma0 in <see cref="RecordBlock.SigmaKuDb"/> is Ka band, as SARAL's is.</summary>
    public bool IsKaBand { get; init; }

    /// <summary>
    /// False where the records hold only a wind or a wave height: see <see cref="ReadOptions.AllowsNoSigma0"/>.
    /// </summary>
    public bool HasSigma0 { get; init; } = true;

    /// <summary>Whether the source has C-band sigma0.</summary>
    public bool HasCBand { get; init; }

    /// <summary>Whether the source has a wave height.</summary>
    public bool HasWaveHeight { get; init; }

    /// <summary>
    /// True where sigma0, as it is read, is known to hold the correction for the atmosphere. It stays true under
    /// <see cref="ReadOptions.Raw"/> where the source has no attenuation to take out, and none may then be added.
    /// </summary>
    public bool IsCorrected { get; init; }

    /// <summary>
    /// True where a raw reading subtracts the product's own attenuation. A text table is raw as it stands.
    /// </summary>
    public bool HasAttenuationTakenOut { get; init; }

    /// <summary>True where each record has been made from several of the file's, which were samples.</summary>
    public bool IsCompressed { get; init; }

    /// <summary>Those of <see cref="ReadOptions.Details"/> that the source has.</summary>
    public RecordDetails Details { get; init; }

    /// <summary>
    /// False where fields are found by their usual names, so that one which seems absent may only bear another.
    /// </summary>
    public bool IsLayoutKnown { get; init; } = true;

    /// <summary>The attribute in which the file names its mission, and its text. Null where there is none.</summary>
    public (string Attribute, string Text)? Mission { get; init; }

    /// <summary>The one of <see cref="ReadOptions.Products"/> that it was read by. Null where none fits.</summary>
    public TomlValue? ProductFile { get; init; }

    /// <summary>The container, such as "netCDF-4".</summary>
    public string Format { get; init; } = "";

    /// <summary>The variable or column that each field and flag is read from.</summary>
    public IReadOnlyList<SourceVariable> Variables { get; init; } = [];

    /// <summary>Those of the extra columns asked for that the source has.</summary>
    public IReadOnlyList<string> Extras { get; init; } = [];

    /// <summary>Things that the user should know about this source, a line each.</summary>
    public IReadOnlyList<string> Notices { get; init; } = [];

    /// <summary>An offset as messages show it, such as "+0.32".</summary>
    public static string Signed(double decibels) =>
        (decibels + 0.0).ToString("+0.00;-0.00;+0.00", CultureInfo.InvariantCulture);

    /// <summary>The offsets and their origin, in one line.</summary>
    public string DescribeOffsets()
    {
        if (!HasSigma0)
        {
            return "no sigma0";
        }

        string band = IsKaBand ? "Ka" : "Ku";
        string cBand = HasCBand ? $"C {Signed(COffsetDb)} dB" : "no C band";
        string origin = OffsetOrigin.Length > 0 ? $" ({OffsetOrigin})" : "";
        string text = $"{band} {Signed(KuOffsetDb)} dB, {cBand}{origin}";
        foreach (ScalePeriod period in Periods.Skip(1))
        {
            text += $"; from {period.FromText} {band} {Signed(period.KuDb)} dB";
            text += HasCBand ? $", C {Signed(period.CDb)} dB" : "";
        }

        return text;
    }

    /// <summary>The offsets that hold at a time. Null where they depend on the date, and no period holds it.</summary>
    public ScalePeriod? PeriodAt(double time)
    {
        for (int i = Periods.Count - 1; i >= 0; i--)
        {
            if (time >= Periods[i].From)
            {
                return Periods[i];
            }
        }

        return Periods.Count > 0 ? null : new(double.NegativeInfinity, KuOffsetDb, COffsetDb);
    }

    /// <summary>Whether the source has a variable or column for a field.</summary>
    public bool Has(ColumnSpec field) => Variables.Any(variable => variable.Role == field.Name);
}

/// <summary>Where a source keeps one field or flag.</summary>
/// <param name="Role">A field's or a flag's name.</param>
/// <param name="Name">The variable or column in the file.</param>
public sealed record SourceVariable(string Role, string Name);
