using System.CommandLine;
using NadirWind.Cli.Options;
using NadirWind.Cli.Shell;
using NadirWind.Processing.Chain;
using NadirWind.Processing.Inputs;
using NadirWind.Processing.Scales;
using NadirWind.Records;
using NadirWind.Records.Altimeter;
using NadirWind.Tables.Recipes;

namespace NadirWind.Cli.Commands;

internal static class InfoCommand
{
    public static Command Create(Terminal terminal)
    {
        Command command = new(
            "info",
            "Show each file's product, period, variables, sigma0 offsets, scale check and usable records.\n"
                + "\nExample:\n  "
                + "nadirwind info pass.nc"
        );
        RecordOptions records = new(command);
        command.SetAction(parsed =>
        {
            RecordInputs inputs = records.Bind(parsed, terminal);
            (inputs.Announces, inputs.KeepsDuplicates, inputs.WatchesScale) = (false, true, true);
            inputs.Options = inputs.Options with { Details = RecordDetails.All, AllowsNoSigma0 = true };
            RecordBlock block = new();
            string gap = "";
            return inputs.ForEachCheck(check =>
            {
                RecordSurvey survey = check.Records;
                while (survey.Read(block)) { }

                terminal.ShowStatus("");
                terminal.Out.WriteLine(gap + Excerpt.Printable(survey.Info.Name));
                foreach ((string label, string text) in Describe(check))
                {
                    terminal.Out.WriteLine($"  {label,-11} {Excerpt.Printable(text)}");
                }

                gap = Environment.NewLine;
            });
        });
        return command;
    }

    private static IEnumerable<(string Label, string Text)> Describe(CheckedSource check)
    {
        RecordSurvey survey = check.Records;
        (ScaleOutcome scale, IReadOnlyList<string> findings) = check.Conclude();
        SourceInfo info = survey.Info;
        (string first, string last) = (UtcSeconds.ToText(survey.FirstTime), UtcSeconds.ToText(survey.LastTime));
        yield return ("product", $"{info.Product} ({info.Format})");
        yield return ("period", first.Length > 0 ? $"{first} to {last}" : "no times");
        yield return ("offsets", info.DescribeOffsets());
        if (info.HasSigma0)
        {
            yield return ("scale check", scale.IsWarning ? $"warning: {scale.Text}" : scale.Text);
        }

        string algorithms = string.Join(
            ", ",
            Catalog.Algorithms.Where(info.CanRun).Select(algorithm => algorithm.Name)
        );
        yield return (
            "algorithms",
            info.HasSigma0 ? algorithms : "none; collocate, validate and grid use its own wind and waves"
        );
        yield return ("records", $"{survey.Records:N0}");
        string holding = info.HasSigma0
            ? $"{survey.UsableWithC:N0} have C band"
            : $"{survey.UsableWithWind:N0} have a wind";
        yield return (
            "usable",
            $"{survey.Usable:N0}, of which {holding} and {survey.UsableWithWaveHeight:N0} a wave height"
        );
        if (survey.Usable < survey.Records)
        {
            yield return ("unusable", survey.DescribeUnusable());
        }

        if (survey.Usable > 0 && info.HasSigma0)
        {
            yield return ("medians", Medians(survey));
        }

        for (int i = 0; i < info.Variables.Count; i++)
        {
            yield return (
                i == 0 ? "variables" : "",
                $"{info.Variables[i].Role,-17} {Excerpt.Of(info.Variables[i].Name)}"
            );
        }

        foreach (string notice in info.Notices.Concat(findings))
        {
            yield return ("note", notice);
        }
    }

    private static string Medians(RecordSurvey survey)
    {
        if (survey.Info.IsKaBand)
        {
            return $"Ka {survey.MedianKuDb:F2} dB";
        }

        string difference = double.IsNaN(survey.MedianCLessKuDb)
            ? ""
            : $", C - Ku {survey.MedianCLessKuDb:F2} dB (usually {RecordSurvey.UsualCLessKuDb})";
        return $"Ku {survey.MedianKuDb:F2} dB (usually {RecordSurvey.UsualKuDb}){difference}";
    }
}
