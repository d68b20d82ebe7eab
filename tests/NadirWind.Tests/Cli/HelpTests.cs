using System.CommandLine;
using System.Text.RegularExpressions;
using NadirWind.Cli;
using NadirWind.Cli.Shell;

namespace NadirWind.Tests.Cli;

[TestClass]
public sealed class HelpTests
{
    public static IEnumerable<string> Names => Commands().Select(command => command.Name);

    [TestMethod]
    [DynamicData(nameof(Names))]
    public void Help_shows_each_option_once_and_starts_with_a_few(string name)
    {
        var help = Run.Cli([.. name.Split(' '), "--help"]).Expect(0).Out.ReplaceLineEndings("\n");
        static string[] Listed(string text) =>
            [.. Regex.Matches(text, @"(?<=^  (-[\w?-]+, )*)--[\w-]+", RegexOptions.Multiline).Select(one => one.Value)];

        var options = Commands().Single(command => command.Name == name).Options.Where(option => !option.Hidden);
        var expected = options.SelectMany(option => option.Aliases.Append(option.Name)).Append("--help");
        CollectionAssert.AreEquivalent(expected.Where(word => word[1] == '-').ToArray(), Listed(help));
        var first = Listed(help.Split("Options:\n")[1].Split("\n\n")[0]);
        Assert.IsLessThanOrEqualTo(GroupedHelp.FewOptions, first.Count(option => option != "--help"), help);
    }

    [TestMethod]
    public void Every_grouped_option_exists() =>
        Assert.IsEmpty(
            GroupedHelp
                .Groups.SelectMany(group => group.Options.Split(' '))
                .Except(Commands().SelectMany(command => command.Options).Select(option => option.Name))
        );

    private static IEnumerable<(string Name, IList<Option> Options)> Commands()
    {
        static IEnumerable<(string, IList<Option>)> Leaves(Command command, string name) =>
            command.Subcommands.Count == 0
                ? [(name.Trim(), command.Options)]
                : command.Subcommands.SelectMany(inner => Leaves(inner, $"{name} {inner.Name}"));

        return Leaves(App.Build(new Terminal(Stream.Null, Stream.Null, TextWriter.Null, isInteractive: false)), "");
    }
}
