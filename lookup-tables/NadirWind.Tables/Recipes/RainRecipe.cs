using NadirWind.Reference.Chain;
using NadirWind.Tables.Checking;
using NadirWind.Tables.Models;

namespace NadirWind.Tables.Recipes;

public sealed class RainRecipe()
    : TableRecipe(
        TableId.Rain,
        new("max_deficit_db", 7, 0, 25),
        new("scatter_factor", 7, 0, 100),
        new("first_db", 2, 5, 30) { Multiple = StepDb },
        new("step_db", 2, StepDb, 5) { Multiple = StepDb },
        new("expected_ku_db", 3, 0, 35) { MaxCount = MaxNodes },
        new("scatter_db", 3, 0, 25) { MaxCount = MaxNodes }
    )
{
    public const int MaxNodes = 64;
    public const double StepDb = RainCurve.Step / 100.0;

    public override string FirmwareClass => nameof(RainCurve);

    public override int Length => RainCurve.Length;

    public static RainTest CreateReference(Model model) =>
        new(
            model["max_deficit_db"],
            model["scatter_factor"],
            model["first_db"],
            model["step_db"],
            model.List("expected_ku_db"),
            model.List("scatter_db")
        );

    public override string? Fault(Model model) =>
        model.List("expected_ku_db").Length == 0
        || model.List("expected_ku_db").Length != model.List("scatter_db").Length
            ? "expected_ku_db and scatter_db need one value each for every node"
            : null;

    /// <summary>
    /// Finds, for every C, the Ku at which the firmware's chain stops flagging rain. It may be one input step out.
    /// </summary>
    public override IReadOnlyList<Accuracy> Measure(Model model, int[] table)
    {
        RainTest reference = CreateReference(model);

        // Only the flag is read, so a curve of zeros will do, and no option needs the other tables.
        IEnumerable<int[]> unread = Enumerable.Repeat<int[]>([], WindChain.TableCount - 1);
        WindChain chain = new(new McwKernel(new int[McwKernel.Length]), [table, .. unread]);
        Frame frame = new();
        WindResult result = new();
        double worst = 0;
        for (frame.SigmaCCentiDb = Inputs.MinSigma; frame.SigmaCCentiDb <= Inputs.MaxSigma; frame.SigmaCCentiDb++)
        {
            double limitDb = reference.LeastDryKuDb(frame.SigmaCCentiDb / 100.0);
            for (
                frame.SigmaKuCentiDb = Inputs.MinSigma;
                frame.SigmaKuCentiDb <= Inputs.MaxSigma;
                frame.SigmaKuCentiDb++
            )
            {
                chain.Process(frame, result);
                double marginDb = (frame.SigmaKuCentiDb / 100.0) - limitDb;
                worst =
                    result.Flags.HasFlag(WindFlags.Rain) == (marginDb < 0)
                        ? worst
                        : Math.Max(worst, Math.Abs(marginDb));
            }
        }

        return [new Accuracy("threshold", "dB", worst, 0.01)];
    }

    protected override void Fill(Model model, int[] table)
    {
        RainTest reference = CreateReference(model);
        SegmentFit.Fill(
            table.AsSpan(RainCurve.Lines, RainCurve.LineCount),
            Inputs.MinSigma * RainCurve.Stretch,
            RainCurve.Step * RainCurve.Stretch,
            x => Math.ScaleB(100 * reference.LeastDryKuDb(x / RainCurve.Stretch / 100), RainCurve.Shift)
        );
    }
}
