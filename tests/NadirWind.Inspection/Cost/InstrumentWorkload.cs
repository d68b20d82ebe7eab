using NadirWind.Flight;
using NadirWind.Processing.Chain;
using NadirWind.Simulator.Replay;
using NadirWind.Tables;
using NadirWind.Tables.Images;
using NadirWind.Tables.Recipes;

namespace NadirWind.Inspection.Cost;

/// <summary>The guarded instrument on the synthetic pass, its scan included.</summary>
internal static class InstrumentWorkload
{
    public const string Guarded = "guarded";
    public const string GuardedAlone = "guarded, its tables alone";
    public const string Uploading = "guarded, no room for an upload";
    public const int Budget = 1500;

    private const int UploadFrames = 20;
    private const int FirstChunkBytes = 480;

    public static IEnumerable<FrameCost> Measure()
    {
        FrameBlock pass = FrameBlock.From(SyntheticPass.Create());
        yield return Measure(Catalog.Lcm, Guarded, new Instrument(), pass, pass.Count);

        Instrument alone = new(TableId.Lcm);
        yield return Measure(Catalog.Lcm, GuardedAlone, alone, pass, pass.Count);

        alone.LoadChunk(0, TableImage.Write([TableSet.BuiltIn[Catalog.Lcm]]), 0, FirstChunkBytes);
        yield return Measure(Catalog.Lcm, Uploading, alone, pass, UploadFrames);
    }

    private static FrameCost Measure(
        AlgorithmRecipe algorithm,
        string path,
        Instrument instrument,
        FrameBlock pass,
        int count
    )
    {
        (Frame frame, WindResult result, MeanResult mean) = (new(), new(), new());
        long[] costs =
        [
            .. Enumerable
                .Range(0, count)
                .Select(i => Meter.Count(() => instrument.Process(pass.Load(i, frame), result, mean))),
        ];
        return new(algorithm.Name, path, costs.Average(), costs.Max());
    }
}
