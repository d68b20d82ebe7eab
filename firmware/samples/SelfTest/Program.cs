using System;

namespace NadirWind.SelfTest
{
    /// <summary>
    /// Proves the firmware on whatever runs it, with no input. It takes the short mode by itself on a slow
    /// processor; define SHORT_MODE or FULL_MODE to choose. Define NO_SYSTEM_MATH, and drop the references to
    /// NadirWind.Float and System.Math, for a board whose firmware has no System.Math at all.
    /// </summary>
    internal static class Program
    {
        private static void Main()
        {
            Report report = new();
            try
            {
                Run(report, IsFullMode());
            }
            catch (Exception error)
            {
                report.Check(false, "stopped by " + error.GetType().Name + ": " + error.Message);
            }

            report.Close();
        }

        private static bool IsFullMode() =>
#if FULL_MODE
            true;
#elif SHORT_MODE
            false;
#else
            // The full mode executes as much as copying 300 million frames would. Allow it some minutes.
            new Timing(100, Timing.ShortTicks).CopyNanoseconds() < 1000;
#endif

        private static void Run(Report report, bool full)
        {
            int frames = full ? Sweep.FullFrames : Sweep.ShortFrames;
            int[] checksums = full ? Expected.Full() : Expected.Short();
            int[] ids = Expected.Ids();
            string[] names = Expected.Names();
            Report.Note(
                "NadirWind SelfTest, " + (full ? "full" : "short") + " mode: " + frames + " synthetic frames a sweep"
            );

            AllocationProbe probe = new(frames / 2);
            report.Check(probe.CatchesControl(), "the allocation probe catches a leaky control");
            Timing timing = full ? new Timing(1000, Timing.FullTicks) : new Timing(100, Timing.ShortTicks);

            // One algorithm at a time, so that a small board needs RAM for only one table.
            for (int i = 0; i < ids.Length; i++)
            {
                TableId id = (TableId)ids[i];
                Kernel kernel = TableRegistry.CreateKernel(id, BuiltInTables.Create(id)!)!;
                Report.Note(names[i]);
                report.Check(
                    Sweep.OfKernel(kernel, frames) == checksums[2 * i],
                    "the fixed-point kernel is bit-identical to the desktop"
                );
                report.Check(
                    Sweep.OfChain(new WindChain(kernel), frames) == checksums[(2 * i) + 1],
                    "the chain is bit-identical to the desktop"
                );
                report.Check(probe.StaysClean(new FramePath(kernel)), "the fixed-point frame path allocates nothing");
#if NO_SYSTEM_MATH
                report.Skip("the float kernel: built without System.Math");
                timing.Print(kernel, null);
#else
                timing.Print(kernel, FloatChecks.Run(report, probe, id, kernel, timing));
#endif
            }

            StepChecks.Run(report);
            LinkChecks.Run(report, frames / 10);
            TelemetryChecks.Run(report);
            FlightChecks.Run(report);
        }
    }
}
