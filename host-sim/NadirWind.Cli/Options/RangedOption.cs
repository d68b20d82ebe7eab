using System.CommandLine;
using System.Globalization;

namespace NadirWind.Cli.Options;

/// <summary>Options that take one number within limits. One that is not given has the value null.</summary>
internal static class RangedOption
{
    public static Option<double?> Number(string name, string helpName, double least, double most, string description) =>
        Create<double>(name, helpName, "a number", least, most, description);

    public static Option<int?> Whole(string name, string helpName, int least, int most, string description) =>
        Create(name, helpName, "a whole number", least, most, description);

    public static Option<long?> LongWhole(string name, string helpName, long least, long most, string description) =>
        Create(name, helpName, "a whole number", least, most, description);

    /// <summary>For a number that is part of an option's value. NaN where the text is none.</summary>
    public static double Parse(string text) =>
        double.TryParse(text, NumberStyles.Float, CultureInfo.InvariantCulture, out double value) ? value : double.NaN;

    private static Option<T?> Create<T>(string name, string helpName, string kind, T least, T most, string description)
        where T : struct, System.Numerics.INumber<T> =>
        new(name)
        {
            Description = description,
            HelpName = helpName,
            CustomParser = result =>
            {
                string text = result.Tokens[0].Value;
                if (
                    T.TryParse(text, NumberStyles.Float, CultureInfo.InvariantCulture, out T value)
                    && value >= least
                    && value <= most
                )
                {
                    return value;
                }

                result.AddError($"{name} '{text}' is not {kind} from {least} to {most}.");
                return null;
            },
        };
}
