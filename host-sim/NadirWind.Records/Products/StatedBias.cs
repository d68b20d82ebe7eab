using System.Globalization;

namespace NadirWind.Records.Products;

/// <summary>Where a product states the bias that the agency added to Ku sigma0 before computing its own wind.</summary>
internal sealed record StatedBias
{
    /// <summary>Variables whose comment may state it.</summary>
    public IReadOnlyList<string> CommentOf { get; init; } = [];

    /// <summary>A global attribute that may hold it.</summary>
    public string? Attribute { get; init; }

    /// <summary>
    /// How far above TOPEX's the scale lies to which it leads. Most agencies' winds are Collard's, which is defined on
    /// Jason-1's scale.
    /// </summary>
    public double AboveTopexDb { get; init; } = 2.40;

    /// <summary>The product is those files which state this bias, and it is not to be believed.</summary>
    public double? WrongDb { get; init; }

    /// <summary>The product is those files which have a wind of their own and state no bias for it.</summary>
    public bool IsAbsent { get; init; }

    public bool Fits(FileTraits file) =>
        (WrongDb is null || In(file) == WrongDb) && (!IsAbsent || (CommentOf.Any(file.Has) && In(file) is null));

    public double? In(FileTraits file)
    {
        const double LargestBiasDb = 20;
        double? bias = Attribute is null ? null : file.Number(Attribute);
        foreach (string name in CommentOf)
        {
            bias ??= InComment(file.Attribute($"{name}:comment") ?? "");
        }

        return bias is >= -LargestBiasDb and <= LargestBiasDb ? bias : null;
    }

    /// <summary>
    /// The number before "dB" in a sentence like "A calibration bias of +1.35 dB has been added to the Ku-band…".
    /// </summary>
    private static double? InComment(string comment)
    {
        foreach (string clause in comment.Split("bias of")[1..])
        {
            int end = clause.IndexOf("dB", StringComparison.OrdinalIgnoreCase);
            string number = clause[..Math.Max(end, 0)];
            if (double.TryParse(number, NumberStyles.Float, CultureInfo.InvariantCulture, out double db))
            {
                return clause.AsSpan(end + "dB".Length).StartsWith(" has been subtracted") ? -db : db;
            }
        }

        return null;
    }
}
