using System.Globalization;
using NadirWind.Records.NetCdf;
using NadirWind.Records.Text;

namespace NadirWind.Records.Quality;

/// <summary>Shows a netCDF file's variables to the <see cref="FlagReader"/>.</summary>
/// <param name="file">The file.</param>
/// <param name="fields">The fields that are read, with the variable of each.</param>
internal sealed class NetCdfFlags(NetCdfFile file, IReadOnlyDictionary<ColumnSpec, NetCdfVariable> fields)
{
    private static readonly string[] NoUnits = ["", "1", "count", "none", "na", "flag", "dimensionless", "unitless"];

    /// <summary>The variables are listed only if a name must be looked up, since that is slow in netCDF-4.</summary>
    public FlagSubjects Subjects { get; } =
        new(
            fields.ToDictionary(entry => entry.Key, entry => NameOf(entry.Value)),
            new[] { file }.SelectMany(one => one.Variables()).Select(NameOf)
        );

    /// <summary>A flag's values. Its valid range is not obeyed, since that often leaves out the highest bits.</summary>
    public static double[] Values(NetCdfVariable variable)
    {
        double[] values = variable.ReadRaw();
        variable.Unpack(values, obeyValidRange: false);
        return values;
    }

    /// <summary>The names alone, which is all that a rule or an option needs.</summary>
    public static FlagSource Identify(NetCdfVariable variable) =>
        new(variable.Path, variable.Error) { Name = $"{NameOf(variable)} ({variable.Attributes.Text("units")})" };

    /// <summary>The flags among some variables. Those that look like flags and are not used are told.</summary>
    public List<(Flag Flag, NetCdfVariable Variable)> Find(FlagReader reader, IEnumerable<NetCdfVariable> variables)
    {
        string[] read = [.. fields.Values.Select(variable => variable.Path)];
        List<string> texts = [.. file.UnreadableVariables()];
        List<(Flag, NetCdfVariable)> found = [];
        foreach (NetCdfVariable variable in variables.Where(variable => !read.Contains(variable.Path)))
        {
            if (variable.Type == NetCdfType.Char)
            {
                texts.Add(variable.Path);
            }
            else if (Describe(variable) is var source && (reader.IsOverruled(source) || !IsMeasurement(variable)))
            {
                found.AddRange(reader.Interpret(source, Subjects).Select(flag => (flag, variable)));
            }
        }

        reader.NoteUnused();
        texts.FindAll(path => FlagName.Of(Path.GetFileName(path)) is not null).ForEach(reader.NoteText);
        return found;
    }

    public FlagSource Describe(NetCdfVariable variable)
    {
        List<string> words = ColumnSpec.Words(variable.Name);
        ColumnSpec[] listedBy = [.. fields.Where(entry => Lists(entry.Value, variable)).Select(entry => entry.Key)];
        (string, Func<double, bool>)[] meanings = Meanings(variable);
        return Identify(variable) with
        {
            Meanings = meanings,
            ListedBy = listedBy,
            IsBitSet =
                variable.Attributes.Find("flag_masks") is not null || (words.Contains("flags") && meanings is []),
            LooksLikeFlag =
                variable.Attributes.Text("flag_meanings") is not null
                || words.Exists(word => word is "land" or "ice")
                || (listedBy is not [] && variable.Type == NetCdfType.Byte),
            Preview = () => FirstValues(variable).Select(value => value.ToString(CultureInfo.InvariantCulture)),
        };
    }

    /// <summary>Products with groups keep the band in the group's name, and not in the variable's.</summary>
    private static string NameOf(NetCdfVariable variable) =>
        variable.Path.Split('/') is [.., "c", string name] ? $"{name}_c" : variable.Name;

    /// <summary>Of the variables that have a unit, only the cover of ice is a flag.</summary>
    private static bool IsMeasurement(NetCdfVariable variable) =>
        !NoUnits.Contains(ColumnSpec.Key(variable.Attributes.Text("units") ?? ""))
        && FlagName.Of(Identify(variable).Name)?.Code is not (FlagCode.IcePercent or FlagCode.IceShare)
        && (FlagName.Of(variable.Name) is null || Meanings(variable) is []);

    private static bool Lists(NetCdfVariable variable, NetCdfVariable flag) =>
        $"{variable.Attributes.Text("ancillary_variables")} {variable.Attributes.Text("quality_flag")}"
            .Split(' ', ',')
            .Any(name => variable.Path[..^variable.Name.Length] + name == flag.Path);

    private static double[] FirstValues(NetCdfVariable variable)
    {
        if (variable.Shape.Count != 1)
        {
            return [.. Values(variable).Take(FlagSource.PreviewRows)];
        }

        double[] values = new double[Math.Min(variable.Length, FlagSource.PreviewRows)];
        variable.ReadRaw(0, values);
        variable.Unpack(values);
        return values;
    }

    /// <summary>
    /// CF conventions, section 3.5: values, bit masks, or values under masks. None where the lists differ in length.
    /// </summary>
    private static (string Word, Func<double, bool> Holds)[] Meanings(NetCdfVariable variable)
    {
        string text = variable.Attributes.Text("flag_meanings") ?? "";
        string[] words = text.Split([' ', ',', '\n', '\t'], StringSplitOptions.RemoveEmptyEntries);
        double[] values = variable.Attributes.Numbers("flag_values");
        double[] masks = variable.Attributes.Numbers("flag_masks");
        (bool hasValues, bool hasMasks) = (values.Length == words.Length, masks.Length == words.Length);
        return hasValues || hasMasks ? [.. words.Select((word, i) => (word, Test(i)))] : [];

        Func<double, bool> Test(int i) =>
            stored =>
            {
                double bits = hasMasks ? (long)stored & (long)masks[i] : stored;
                return hasValues ? bits == values[i] : bits != 0;
            };
    }
}
