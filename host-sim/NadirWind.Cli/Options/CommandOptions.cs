using System.CommandLine;
using System.CommandLine.Parsing;
using System.Globalization;
using System.Numerics;

namespace NadirWind.Cli.Options;

/// <summary>
/// Makes an option and adds it to its command. The help lists the options in the order in which they are added.
/// </summary>
internal static class CommandOptions
{
    public static Option<bool> AddSwitch(this Command command, string name, string description) =>
        command.AddValue<bool>(name, helpName: null, description);

    public static Option<string> AddText(this Command command, string name, string? helpName, string description) =>
        command.AddValue<string>(name, helpName, description);

    public static Option<string> AddChoice(this Command command, string name, string[] choices, string description) =>
        command.AddText(name, helpName: null, description).AcceptOnlyFromAmong(choices);

    public static Option<string> AddOutput(this Command command, string helpName, string description) =>
        command.AddText("--output", helpName, description).WithAlias("-o");

    /// <summary>An option that may be given several times.</summary>
    public static Option<string[]> AddList(this Command command, string name, string helpName, string description) =>
        command.AddValue<string[]>(name, helpName, description);

    /// <summary>An option that takes every word up to the next option.</summary>
    public static Option<string[]> AddFiles(this Command command, string name, string description) =>
        command.Added(new Option<string[]>(name) { AllowMultipleArgumentsPerToken = true }, "FILE", description);

    /// <summary>An option that names one file to read, which is then among <see cref="InputFiles"/>.</summary>
    public static Option<string> AddInput(this Command command, string name, string helpName, string description) =>
        command.Added(new InputOption(name), helpName, description);

    /// <summary>A number within limits.</summary>
    public static Option<double?> AddNumber(
        this Command command,
        string name,
        string helpName,
        double least,
        double most,
        string description
    ) => command.Added(Within(name, "a number", least, most), helpName, description);

    public static Option<T?> AddWhole<T>(
        this Command command,
        string name,
        string helpName,
        T least,
        T most,
        string description
    )
        where T : struct, IBinaryInteger<T> =>
        command.Added(Within(name, "a whole number", least, most), helpName, description);

    public static Option<T> AddValue<T>(this Command command, string name, string? helpName, string description) =>
        command.Added(new Option<T>(name), helpName, description);

    /// <summary>The paths that follow no option. A misspelt option is not taken for one.</summary>
    public static Argument<T> AddPaths<T>(this Command command, string name, ArgumentArity arity, string description)
    {
        Argument<T> paths = new(name) { Arity = arity, Description = description };
        paths.Validators.Add(result =>
        {
            if (result.Tokens.FirstOrDefault(word => word.Value is ['-', _, ..] && !Path.Exists(word.Value)) is { } odd)
            {
                result.AddError($"'{odd.Value}' is not an option of this command.");
            }
        });
        command.Add(paths);
        return paths;
    }

    public static Option<T> AsRequired<T>(this Option<T> option, bool isRequired = true)
    {
        option.Required = isRequired;
        return option;
    }

    /// <summary>A switch would otherwise take a following file that is named true or false for its value.</summary>
    public static Option<bool> WithoutValue(this Option<bool> option)
    {
        option.Arity = ArgumentArity.Zero;
        return option;
    }

    public static Option<T> WithAlias<T>(this Option<T> option, string alias)
    {
        option.Aliases.Add(alias);
        return option;
    }

    /// <summary>The options that the user gave, in their order.</summary>
    public static IEnumerable<OptionResult> Given(this ParseResult parsed) =>
        parsed.CommandResult.Children.OfType<OptionResult>().Where(result => !result.Implicit);

    /// <summary>The first of some options that the user gave, or null.</summary>
    public static Option? FirstGiven(this ParseResult parsed, params IEnumerable<Option> options) =>
        options.FirstOrDefault(option => parsed.GetResult(option) is { Implicit: false });

    /// <summary>The files that the options of <see cref="AddInput"/> name. No output may overwrite them.</summary>
    public static IEnumerable<string> InputFiles(this ParseResult parsed) =>
        parsed.Given().Where(given => given.Option is InputOption).Select(given => given.Tokens[^1].Value);

    /// <summary>For a number that is part of an option's value. NaN where the text is none.</summary>
    public static double ParseNumber(string text) =>
        double.TryParse(text, NumberStyles.Float, CultureInfo.InvariantCulture, out double value) ? value : double.NaN;

    private static Option<T> Added<T>(this Command command, Option<T> option, string? helpName, string description)
    {
        (option.HelpName, option.Description) = (helpName, description);
        command.Add(option);
        return option;
    }

    private static Option<T?> Within<T>(string name, string kind, T least, T most)
        where T : struct, INumber<T> =>
        new(name)
        {
            CustomParser = result =>
            {
                string text = result.Tokens[0].Value;
                bool isNumber = T.TryParse(text, NumberStyles.Float, CultureInfo.InvariantCulture, out T value);
                if (isNumber && value >= least && value <= most)
                {
                    return value;
                }

                result.AddError($"{name} '{text}' is not {kind} from {least} to {most}.");
                return null;
            },
        };

    private sealed class InputOption(string name) : Option<string>(name);
}
