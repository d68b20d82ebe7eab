using System.Globalization;
using System.Text.RegularExpressions;
using NadirWind.Records.Files;

namespace NadirWind.Records.Swaths;

/// <summary>The layers of one kind of byte map, counted from 0. Layer 0 is always the time.</summary>
/// <param name="RainBits">Any of these in the rain layer flags the wind.</param>
/// <param name="Lookalike">Begins the name of another product that has the same size and other layers.</param>
internal sealed record ByteMapProduct(
    string Name,
    int Layers,
    int Speed,
    int? Direction,
    int Rain,
    byte RainBits,
    string? Lookalike = null
)
{
    public static IReadOnlyList<ByteMapProduct> All { get; } =
    [
        new("QuikSCAT byte map", Layers: 4, Speed: 1, Direction: 2, Rain: 3, RainBits: 0x01, Lookalike: "wsat"),
        new("SSM/I byte map", Layers: 5, Speed: 1, Direction: null, Rain: 4, RainBits: 0xFF, Lookalike: "ascat"),
        // The medium-frequency speed: it has the smaller footprint of the two that are meant for clear air.
        new("WindSat byte map", Layers: 9, Speed: 3, Direction: 8, Rain: 6, RainBits: 0xFF),
    ];

    public int Bytes => ByteMap.Passes * Layers * ByteMap.Cells;
}

/// <summary>
/// A daily map from Remote Sensing Systems: bytes [pass][layer][row][column] at 0.25°, from 90°S and 0°E, with no
/// header.
/// </summary>
internal sealed partial class ByteMap
{
    public const int Passes = 2,
        Rows = 720,
        Columns = 1440,
        Cells = Rows * Columns;

    /// <summary>A daily product rounds its last minutes to 24:00, which still belongs to its own day.</summary>
    public const double LastSecond = 86_399;

    private const byte LastValue = 250,
        Land = 255,
        LastTime = 240;
    private const double StepDeg = 0.25,
        SecondsPerCount = 360,
        SpeedPerCount = 0.2,
        DegreesPerCount = 1.5;

    private readonly string _path;
    private readonly ByteMapProduct _product;
    private readonly byte[] _bytes;

    private ByteMap(string path, ByteMapProduct product, byte[] bytes) =>
        (_path, _product, _bytes) = (path, product, bytes);

    /// <summary>Null, with the input unread, where it is no byte map. The size tells the product.</summary>
    public static ByteMap? Read(InputFile input)
    {
        // A byte map starts with codes for "no value". A table is told without holding so much of it in memory.
        ReadOnlySpan<byte> start = input.Peek(Columns);
        if (start.Contains((byte)'\n') && !start.ContainsAnyInRange((byte)(LastValue + 1), Land))
        {
            return null;
        }

        int largest = ByteMapProduct.All.Max(product => product.Bytes);
        MemoryLimit.Require(2L * largest, $"{input.Name}: testing whether it is a byte map");
        ReadOnlySpan<byte> content = input.Peek(largest + 1);
        int length = content.Length;
        if (
            ByteMapProduct.All.FirstOrDefault(product => product.Bytes == length) is { } found
            && content.ContainsAnyInRange((byte)(LastValue + 1), Land)
        )
        {
            return
                found.Lookalike is { } other
                && Path.GetFileName(input.Name).StartsWith(other, StringComparison.OrdinalIgnoreCase)
                ? throw Unknown(
                    input,
                    $"it has the size of a {found.Name}, but its name is that of another product with other layers"
                )
                : new ByteMap(input.Name, found, content.ToArray());
        }

        // The first row is in Antarctica, so it holds nothing but the codes for "no value".
        return length >= Columns && !content[..Columns].ContainsAnyInRange((byte)0, LastValue)
            ? throw Unknown(input, "it starts like a byte map, but is cut or has a size that no known product has")
            : null;
    }

    /// <summary>Counted from the south, and from 0°E.</summary>
    public bool IsLand(int row, int column) => At(0, _product.Speed, (row * Columns) + column) == Land;

    /// <summary>The content has no date, and no satellite. Both come from a name such as f10_19950120v7.gz.</summary>
    public Swath ToSwath(DateOnly assumedDay)
    {
        Match name = SatelliteAndDay().Match(Path.GetFileName(_path));
        bool isDated = DateOnly.TryParseExact(
            name.Groups[2].Value.Replace("-", ""),
            "yyyyMMdd",
            CultureInfo.InvariantCulture,
            default,
            out DateOnly day
        );
        string notice =
            "warning: a byte map's date is only in its name, and this name has none. "
            + $"Taken to be from {assumedDay:yyyy-MM-dd}.";
        return new Swath(
            _product.Name,
            $"{_product.Name} {(isDated ? name.Groups[1].Value : _path)}",
            Winds(UtcSeconds.From((isDated ? day : assumedDay).ToDateTime(TimeOnly.MinValue)))
        )
        {
            Findings = () => isDated ? [] : [notice],
        };
    }

    [GeneratedRegex(@"^(.*?)(?<!\d)((?:19|20)\d\d-?\d\d-?\d\d)(?!\d)")]
    private static partial Regex SatelliteAndDay();

    private static InputException Unknown(InputFile input, string cause) =>
        new($"{input.Name}: {cause}. Give a whole daily map from QuikSCAT, SSM/I or WindSat.");

    private IEnumerable<WindObservation> Winds(double midnight)
    {
        for (int pass = 0; pass < Passes; pass++)
        {
            for (int cell = 0; cell < Cells; cell++)
            {
                if (At(pass, _product.Speed, cell) is var speed and <= LastValue)
                {
                    byte time = At(pass, 0, cell),
                        direction = _product.Direction is { } layer ? At(pass, layer, cell) : Land;
                    yield return new WindObservation(
                        time <= LastTime ? midnight + Math.Min(time * SecondsPerCount, LastSecond) : double.NaN,
                        (((cell / Columns) + 0.5) * StepDeg) - 90,
                        ((cell % Columns) + 0.5) * StepDeg,
                        speed * SpeedPerCount,
                        direction <= LastValue ? direction * DegreesPerCount : double.NaN,
                        IsFlagged: (At(pass, _product.Rain, cell) & _product.RainBits) != 0
                    );
                }
            }
        }
    }

    private byte At(int pass, int layer, int cell) => _bytes[(((pass * _product.Layers) + layer) * Cells) + cell];
}
