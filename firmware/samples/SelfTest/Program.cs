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
            CheckLog log = new();
            try
            {
                Run(log, IsFullMode());
            }
            catch (Exception error)
            {
                log.Check(false, "stopped by " + error.GetType().Name + ": " + error.Message);
            }

            log.Close();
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

        private static void Run(CheckLog log, bool full)
        {
            int frames = full ? Sweep.FullFrames : Sweep.ShortFrames;
            int[] checksums = full ? Expected.Full() : Expected.Short();
            int[] ids = Expected.Ids();
            string[] names = Expected.Names();
            CheckLog.Note(
                "NadirWind SelfTest, " + (full ? "full" : "short") + " mode: " + frames + " synthetic frames a sweep"
            );

            AllocationProbe probe = new(frames / 2);
            log.Check(probe.CatchesControl(), "the allocation probe catches a leaky control");
            Timing timing = full ? new Timing(1000, Timing.FullTicks) : new Timing(100, Timing.ShortTicks);

            // One algorithm at a time, so that a small board needs RAM for only one table.
            for (int i = 0; i < ids.Length; i++)
            {
                TableId id = (TableId)ids[i];
                Kernel kernel = TableRegistry.CreateKernel(id, BuiltInTables.Create(id)!)!;
                CheckLog.Note(names[i]);
                log.Check(
                    Sweep.OfKernel(kernel, frames) == checksums[2 * i],
                    "the fixed-point kernel is bit-identical to the desktop"
                );
                log.Check(
                    Sweep.OfChain(new WindChain(kernel), frames) == checksums[(2 * i) + 1],
                    "the chain is bit-identical to the desktop"
                );
                log.Check(probe.StaysClean(new FramePath(kernel)), "the fixed-point frame path allocates nothing");
#if NO_SYSTEM_MATH
                log.Skip("the float kernel: built without System.Math");
                timing.Print(kernel, null);
#else
                timing.Print(kernel, FloatChecks.Run(log, probe, id, kernel, timing));
#endif
            }

            StepChecks.Run(log);
            LinkChecks.Run(log, frames / 10);
            TelemetryChecks.Run(log);
            FlightChecks.Run(log);
        }
    }
}
