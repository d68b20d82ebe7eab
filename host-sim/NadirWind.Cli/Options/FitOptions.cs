using System.CommandLine;
using NadirWind.Tables;
using NadirWind.Tables.Images;
using NadirWind.Validation.Fitting;

namespace NadirWind.Cli.Options;

/// <summary>What <c>tables fit</c> and <c>calibrate</c> both take.</summary>
/// <param name="tablesHelp">What the command does with a table image.</param>
internal sealed class FitOptions(Command command, string tablesHelp)
{
    private readonly Option<string> _tables = command.AddInput("--tables", "IMAGE", tablesHelp);
    private readonly Option<double?> _maxLatitude = command.AddNumber(
        "--max-latitude",
        "DEGREES",
        0,
        90,
        $"Leave out records nearer the poles, where there may be ice. Default: {FitSelection.DefaultMaxLatitude}."
    );

    public RecordOptions Records { get; } = new(command);

    public double MaxLatitude(ParseResult parsed) => parsed.GetValue(_maxLatitude) ?? FitSelection.DefaultMaxLatitude;

    public bool HasImage(ParseResult parsed) => parsed.GetValue(_tables) is not null;

    /// <summary>The image's own tables, and the whole set with those in place.</summary>
    public (IReadOnlyList<Table> Given, TableSet All) Tables(ParseResult parsed) =>
        parsed.GetValue(_tables) is { } image && TableImage.Read(image) is var given
            ? (given, TableSet.BuiltIn.With(given, image))
            : ([], TableSet.BuiltIn);
}
