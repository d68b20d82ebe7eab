using NadirWind.Records;
using NadirWind.Records.Altimeter;
using NadirWind.Records.Files;
using NadirWind.Tables.Fitting;
using NadirWind.Validation.Fitting;

namespace NadirWind.Validation.Calibrating;

/// <summary>One open-ocean record, with the offsets in use added to its sigma0. NaN is a missing value.</summary>
internal readonly record struct SeaRecord(
    double Time,
    double Latitude,
    double Longitude,
    double KuDb,
    double CDb,
    double Wind
);

/// <summary>The open-ocean records of some files, kept so that they can be gone through several times.</summary>
/// <param name="maxLatitude">Records nearer the poles are left out.</param>
/// <param name="isOneProduct">True for records whose offsets are sought, which must be the same in every file.</param>
public sealed class CalibrationRecords(double maxLatitude, bool isOneProduct) : IDisposable
{
    private readonly RecordBlock _block = new();

    /// <summary>Sigma0 may be anywhere that the largest offset could bring into range.</summary>
    public FitSelection Selection { get; } = new(maxLatitude) { Editing = new(MinSigmaDb: -15, MaxSigmaDb: 50) };

    /// <summary>The first source, with as much of its mission as the others share.</summary>
    public SourceInfo? Source { get; private set; }

    internal Spool<SeaRecord> Records { get; } = new();

    public void Add(IRecordSource source)
    {
        SourceInfo info = source.Info;
        Source ??= info;
        Source = Source with { Mission = Shared(Source.Mission, info.Mission) };
        bool differs =
            (info.Product, info.KuOffsetDb, info.COffsetDb) != (Source.Product, Source.KuOffsetDb, Source.COffsetDb);
        if ((isOneProduct && differs) || info.IsKaBand != Source.IsKaBand)
        {
            throw new InputException(
                $"{info.Name}: its product or offsets differ from those of {Source.Name}. "
                    + "Calibrate one product at a time."
            );
        }

        while (source.Read(_block))
        {
            for (int i = 0; i < _block.Count; i++)
            {
                if (Selection.TryTake(info, _block, i, out FitSample sea))
                {
                    (double latitude, double longitude) = (_block.Latitude[i], _block.Longitude[i]);
                    Records.Add(new(sea.TimeSeconds, latitude, longitude, sea.KuDb, sea.CDb, sea.Wind));
                }
            }
        }
    }

    public void Dispose() => Records.Dispose();

    /// <summary>Such as "Sentinel-3" for two satellites of that name. Two satellites' numbers share nothing.</summary>
    private static (string, string)? Shared((string, string)? one, (string Attribute, string Text)? other)
    {
        if (one is not (string attribute, string text) || attribute != other?.Attribute)
        {
            return null;
        }

        string start = text[..text.AsSpan().CommonPrefixLength(other.Value.Text)];
        return start == other.Value.Text || start.Any(char.IsLetter) ? (attribute, start) : null;
    }
}
