using NadirWind.Processing.Chain;
using NadirWind.Records;
using NadirWind.Records.Altimeter;
using NadirWind.Records.NetCdf;
using NadirWind.Records.Products;
using NadirWind.Tables.Recipes;

namespace NadirWind.Processing.Output;

/// <summary>A source whose rows are in an output.</summary>
internal sealed record TrackSource(SourceInfo Info, AlgorithmRecipe Algorithm, long Rows);

/// <summary>
/// What a netCDF output says of how it was made. It holds no date, so the same run gives the same bytes.
/// </summary>
internal static class TrackProvenance
{
    private const int LongestName = 255;

    public static void AddTo(NetCdfWriter writer, WindJob job, IReadOnlyList<TrackSource> sources)
    {
        ChainSettings settings = job.Chain;
        AlgorithmRecipe[] algorithms = [.. sources.Select(source => source.Algorithm).Distinct()];
        string version = typeof(TrackProvenance).Assembly.GetName().Version!.ToString(3);
        bool highWind = settings.Options.HasFlag(ChainOptions.HighWind);
        TableRecipe[] tables =
        [
            .. algorithms,
            Catalog.Rain,
            .. Catalog.Tables.Where(table => (table.UsedWith & settings.Options) != ChainOptions.None),
        ];

        writer.AddAttribute("Conventions", "CF-1.8");
        writer.AddAttribute("featureType", "point");
        writer.AddAttribute("title", WindFileFormat.Track.Title);
        writer.AddAttribute("source", "satellite radar altimeter");
        writer.AddAttribute("history", $"Made by nadirwind {version} process");
        writer.AddAttribute(WindFileFormat.Track.VersionAttribute, WindFileFormat.Track.Version);
        writer.AddAttribute("algorithm", string.Join(", ", algorithms.Select(algorithm => algorithm.Name)));
        writer.AddAttribute("kernel", settings.Kernel.ToString().ToLowerInvariant());
        writer.AddAttribute("tables", FileName(settings.Tables.Origin));
        writer.AddAttribute(
            "table_crc32",
            string.Join(", ", tables.Select(table => $"{table.Name} {settings.Tables[table].Crc:X8}"))
        );
        writer.AddAttribute("high_wind", highWind ? 1 : 0);
        writer.AddAttribute("envisat_limits", settings.Options.HasFlag(ChainOptions.EnvisatLimits) ? 1 : 0);
        if (settings.Options.HasFlag(ChainOptions.Correct))
        {
            writer.AddAttribute("raw", 1);
        }

        if (settings.Options.HasFlag(ChainOptions.Screen))
        {
            writer.AddAttribute("screen", 1);
        }

        if (settings.Options.HasFlag(ChainOptions.AvoidIce))
        {
            writer.AddAttribute("avoid_ice", 1);
        }

        if (job.SamplesPerFrame is { } samples)
        {
            writer.AddAttribute("samples_per_frame", samples);
        }

        if (settings.MaxGapMs != Averager.DefaultMaxGapMs)
        {
            writer.AddAttribute("max_gap_s", settings.MaxGapSeconds);
        }

        writer.AddAttribute("sigma0_limits_db", new[] { settings.Editing.MinSigmaDb, settings.Editing.MaxSigmaDb });
        writer.AddAttribute("swh_limit_m", settings.Editing.MaxWaveHeightM);
        writer.AddAttribute("records_averaged", job.IsAveraged ? settings.AverageLength : 1);
        writer.AddAttribute(
            "sigma0_offsets",
            string.Join(
                '\n',
                sources.Select(source => $"{source.Info.Product}: {source.Info.DescribeOffsets()}").Distinct()
            )
        );
        AddSources(writer, sources, job.ChoosesAlgorithm || job.Extras.Algorithm);
    }

    private static void AddSources(NetCdfWriter writer, IReadOnlyList<TrackSource> sources, bool namesAlgorithms)
    {
        NetCdfDimension source = writer.AddDimension("source", sources.Count);
        writer.AddTexts(
            source,
            "source_name",
            "file that was read",
            [.. sources.Select(each => FileName(each.Info.Name))]
        );
        writer.AddTexts(
            source,
            "source_product",
            "product that it was recognised as",
            [.. sources.Select(each => each.Info.Product)]
        );
        if (namesAlgorithms)
        {
            writer.AddTexts(
                source,
                "source_algorithm",
                "algorithm that made its winds",
                [.. sources.Select(each => each.Algorithm.Name)]
            );
        }

        writer.AddVariable<int>(
            "source_records",
            [source],
            [.. sources.Select(each => (int)each.Rows)],
            ("long_name", "consecutive records that come from it")
        );
        writer.AddVariable<double>(
            "source_ku_offset",
            [source],
            [.. sources.Select(each => each.Info.KuOffsetDb)],
            ("long_name", "added to its Ku-band sigma0"),
            ("units", "dB")
        );
        writer.AddVariable<double>(
            "source_c_offset",
            [source],
            [.. sources.Select(each => each.Info.COffsetDb)],
            ("long_name", "added to its C-band sigma0"),
            ("units", "dB")
        );
    }

    /// <summary>Without the folder, which is the user's own business.</summary>
    private static string FileName(string path) => Excerpt.Of(Path.GetFileName(path), LongestName);
}
