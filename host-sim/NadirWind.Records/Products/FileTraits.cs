using System.Globalization;
using NadirWind.Records.NetCdf;
using NadirWind.Records.Text;

namespace NadirWind.Records.Products;

/// <summary>What a product is recognised by, in netCDF, BUFR or a table alike.</summary>
/// <param name="Has">Whether it has a variable, element or column of this name.</param>
/// <param name="Attribute">The text of a global attribute, or of one named as <c>variable:attribute</c>.</param>
internal sealed record FileTraits(Func<string, bool> Has, Func<string, string?> Attribute)
{
    public const string BufrSatellite = "satelliteIdentifier";

    private static readonly string[] MissionAttributes =
    [
        "mission_name", "Mission_Name", "mission", "Mission", "platform", "satellite", "title", BufrSatellite,
    ];

    /// <summary>A table has no attributes.</summary>
    public bool IsTable { get; init; }

    /// <summary>What a file says that it is. The title counts only where no attribute names the mission.</summary>
    public string Mission => field ??= MissionAttribute is { } name ? Attribute(name)! : "";

    /// <summary>Only in BUFR does a number name a mission.</summary>
    public string? MissionAttribute =>
        field ??= Array.Find(MissionAttributes, name =>
            Attribute(name) is { } text && (name == BufrSatellite || text.Any(char.IsLetter))
        );

    public static FileTraits Of(NetCdfFile file)
    {
        return new(name => file.Find(name) is not null, Attribute);

        string? Attribute(string path)
        {
            (NetCdfAttributes? attributes, string name) = path.Split(':', 2) is [string variable, string attribute]
                ? (file.Find(variable)?.Attributes, attribute)
                : (file.Attributes, path);
            return attributes?.Text(name) ?? attributes?.Number(name)?.ToString(CultureInfo.InvariantCulture);
        }
    }

    public double? Number(string attribute) =>
        double.TryParse(Attribute(attribute), NumberStyles.Float, CultureInfo.InvariantCulture, out double number)
            ? number
            : null;

    /// <summary>See <see cref="Product.Conditions"/>.</summary>
    public bool Meets(TomlValue condition) =>
        condition.Items.Any(wanted =>
            wanted.IsText
                ? Attribute(condition.Key)?.Contains(wanted.Text(), StringComparison.OrdinalIgnoreCase) == true
                : Number(condition.Key) == wanted.Number()
        );
}
