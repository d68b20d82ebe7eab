using NadirWind.Records.Text;

namespace NadirWind.Records.Altimeter;

/// <summary>What the user adds to, or sets against, what a file says of itself.</summary>
public sealed record ReadOptions
{
    /// <summary>No offset, given or in a product file, may be further from 0.</summary>
    public const double LargestOffsetDb = 20;

    /// <summary>Added to Ku sigma0 to reach the TOPEX scale, in place of the product's own offset.</summary>
    public double? KuOffsetDb { get; init; }

    /// <summary>The same for C band.</summary>
    public double? COffsetDb { get; init; }

    /// <summary>
    /// Asks for records as the instrument gave them. An agency's attenuation correction is taken back out, its flags
    /// are ignored, and <see cref="RecordDetails.Retracker"/> is read. A text table is taken to be raw already. See
    /// <see cref="SourceInfo.IsCorrected"/> for a source whose correction cannot be taken out.
    /// </summary>
    public bool Raw { get; init; }

    /// <summary>With <see cref="Raw"/>, still obeys the product's flags, as a fit to the open sea needs.</summary>
    public bool KeepsFlags { get; init; }

    /// <summary>The optional columns to read, where the source has them.</summary>
    public RecordDetails Details
    {
        get => Raw ? field | RecordDetails.Retracker : field;
        init;
    }

    /// <summary>Leaves in the positions that their neighbours make impossible, as a device is given them.</summary>
    public bool KeepsPositions { get; init; }

    /// <summary>Accepts a source that has a wind or a wave height and no sigma0, which is otherwise refused.</summary>
    public bool AllowsNoSigma0 { get; init; }

    /// <summary>From the name of a field to the variable or column that holds it.</summary>
    public IReadOnlyDictionary<string, string> Variables { get; init; } = new Dictionary<string, string>();

    /// <summary>The user's product files. The first that fits a file is used, and other options win over it.</summary>
    public IReadOnlyList<TomlValue> Products { get; init; } = [];

    /// <summary>
    /// The fields of <see cref="Variables"/> whose names a buoy file has answered to. A source may lack those names.
    /// </summary>
    public IReadOnlyCollection<string> OptionalVariables { get; init; } = [];

    public TableOptions Table { get; init; } = new();

    /// <summary>
    /// Further columns, or netCDF variables by path, to read into <see cref="RecordBlock.ExtraNumbers"/>. Each may be
    /// absent.
    /// </summary>
    public IReadOnlyList<string> ExtraNumbers { get; init; } = [];

    /// <summary>
    /// Further columns of a text table to read into <see cref="RecordBlock.ExtraTexts"/>. Each may be absent.
    /// </summary>
    public IReadOnlyList<string> ExtraTexts { get; init; } = [];

    /// <summary>These options, less the <see cref="OptionalVariables"/> that a file does not have.</summary>
    internal ReadOptions ForFile(Func<string, bool> has) =>
        this with
        {
            Variables = Variables.Where(one => !OptionalVariables.Contains(one.Key) || has(one.Value)).ToDictionary(),
        };
}
