using NadirWind.Processing.Chain;
using NadirWind.Records;
using NadirWind.Records.Altimeter;
using NadirWind.Records.Swaths;

namespace NadirWind.Gridding.DailyFields;

/// <summary>
/// Altimeter records as winds without a direction: the same winds, and the same rain test, as <c>process</c> gives.
/// Records without sigma0 give their product's own wind.
/// </summary>
public static class AltimeterSwath
{
    public static Swath Of(IRecordSource source, ChainSettings settings, AbsurdAngles angles)
    {
        if (!source.Info.HasSigma0)
        {
            return source.Info.Variables.Any(variable => variable.Role == Fields.ProductWind.Name)
                ? new Swath("the product's own winds", source.Info.Product, Winds(source, chain: null, angles))
                : throw new InputException(
                    $"{source.Info.Name}: it has neither sigma0 nor a wind, so there is nothing to map. "
                        + "Leave it out, or name the wind with --variable product_wind=NAME."
                );
        }

        source.Info.Runnable([settings.Algorithm]);
        return new Swath(
            $"altimeter winds by {settings.Algorithm.Name}",
            source.Info.Product,
            Winds(source, settings.For(source.Info), angles)
        );
    }

    /// <param name="chain">Null for the product's own winds, which any flag of its own rules out.</param>
    private static IEnumerable<WindObservation> Winds(IRecordSource source, ChainSettings? chain, AbsurdAngles angles)
    {
        WindProcessor? processor = chain is null ? null : new(chain);
        RecordBlock records = new();
        WindBlock winds = new();
        while (source.Read(records))
        {
            if (chain is not null)
            {
                processor!.Process(records, winds);
                angles.Add(chain.Algorithm, records, winds);
            }

            for (int i = 0; i < records.Count; i++)
            {
                (double speed, bool isFlagged) = processor is null
                    ? (records.ProductWind[i], records.Flags[i] != RecordFlags.None)
                    : (winds.Wind[i], (winds.Flags[i] & WindFlags.Rain) != 0);
                if (!double.IsNaN(speed))
                {
                    (double latitude, double longitude) = (records.Latitude[i], records.Longitude[i]);
                    yield return new(records.Time[i], latitude, longitude, speed, IsFlagged: isFlagged);
                }
            }
        }
    }
}
