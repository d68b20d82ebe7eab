using NadirWind.Processing.Chain;
using NadirWind.Tables.Recipes;

namespace NadirWind.Processing;

/// <summary>
/// How records are read, turned into winds and written. The options and their defaults are those of
/// <c>nadirwind process</c>, whose names for them the messages use.
/// </summary>
public sealed record ProcessingOptions
{
    /// <summary>The names that <see cref="Algorithm"/> takes.</summary>
    public static IReadOnlyList<string> Algorithms { get; } =
    [.. Catalog.Algorithms.Select(algorithm => algorithm.Name), BestAlgorithm.Name];

    /// <summary><c>lcm</c> by default. <c>auto</c> takes the best that each file allows.</summary>
    public string Algorithm { get; init; } = Catalog.Default.Name;

    /// <summary>Which code computes the winds (<c>--kernel</c>).</summary>
    public Arithmetic Arithmetic { get; init; }

    /// <summary>The built-in tables, or those of an image.</summary>
    public WindTables Tables { get; init; } = WindTables.BuiltIn;

    /// <summary>
    /// Takes frames as the instrument gives them: without the ground's attenuation correction or its land, ice and
    /// quality flags. The chain then corrects and screens them.
    /// </summary>
    public bool Raw { get; init; }

    /// <summary>Gives no wind where the frames do not look like open sea.</summary>
    public bool Screen { get; init; }

    /// <summary>
    /// After a run of frames that are missing or give no wind, withholds winds until a run of frames has passed. With
    /// <see cref="Raw"/> or <see cref="Screen"/>, that keeps most winds off sea ice.
    /// </summary>
    public bool AvoidIce { get; init; }

    /// <summary>
    /// Takes the records to be a retracker's samples, and makes a frame of each run of this many, 1 to 200, as the
    /// device does. A gap starts a new frame.
    /// </summary>
    public int? Compress { get; init; }

    /// <summary>With <c>mcw</c>, <c>lcm</c> and <c>abdalla</c>, uses Young's line where it gives more wind.</summary>
    public bool HighWind { get; init; }

    /// <summary>With <c>abdalla</c>, holds the wind outside Envisat's limits of sigma0.</summary>
    public bool EnvisatLimits { get; init; }

    /// <summary>Gives the mean of each run of this many consecutive winds, 1 to 1,000, in place of the winds.</summary>
    public int? Average { get; init; }

    /// <summary>The longest step between consecutive records, for means and the screen, if not 1.5: up to 60.</summary>
    public double? MaxGapSeconds { get; init; }

    /// <summary>Added to Ku sigma0 to reach the TOPEX scale, in place of the product's own offset: -20 to 20.</summary>
    public double? KuOffsetDb { get; init; }

    /// <summary>The same for C band. In the agencies' products it otherwise moves with the Ku offset.</summary>
    public double? COffsetDb { get; init; }

    /// <summary>The least valid sigma0 on the TOPEX scale, if more than 5.</summary>
    public double? MinSigmaDb { get; init; }

    /// <summary>The greatest valid sigma0, if less than 30.</summary>
    public double? MaxSigmaDb { get; init; }

    /// <summary>The greatest valid wave height, if less than 20.</summary>
    public double? MaxWaveHeightM { get; init; }

    /// <summary>Your own missions. The offsets, variables and time units given here win over theirs.</summary>
    public ProductFiles Products { get; init; } = ProductFiles.None;

    /// <summary>From a field, such as <c>sigma0_ku</c>, to the variable or column that holds it.</summary>
    public IReadOnlyDictionary<string, string>? Variables { get; init; }

    /// <summary>From a flag column of a text table to the values that mean good in it.</summary>
    public IReadOnlyDictionary<string, string[]>? GoodValues { get; init; }

    /// <summary>Whether a date such as 01/02/2024 has the day first (<c>--date-order</c>). Null: not known.</summary>
    public bool? DayFirst { get; init; }

    /// <summary>What times that are plain numbers count, such as "seconds since 2000-01-01".</summary>
    public string? TimeUnits { get; init; }

    /// <summary>Adds the column <c>wind_speed_error</c> to outputs.</summary>
    public bool WithError { get; init; }

    /// <summary>Adds the column <c>source</c>, each row's file.</summary>
    public bool WithSource { get; init; }

    /// <summary>Adds the column <c>algorithm</c>, which varies under <c>auto</c>.</summary>
    public bool WithAlgorithm { get; init; }
}
