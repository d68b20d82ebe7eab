using System.Globalization;
using NadirWind.Flight;
using NadirWind.Simulator.Boards;
using NadirWind.Tests.Flight;

namespace NadirWind.Tests.Year;

[TestClass]
public sealed class YearTests
{
    public TestContext TestContext { get; set; }

    /// <summary>Three days, unless NADIRWIND_DAYS gives another number. NADIRWIND_SEED chooses other faults.</summary>
    [TestMethod]
    public void Through_every_kind_of_fault_each_frame_is_right_or_known_lost_and_each_command_is_kept()
    {
        var (days, seed) = (Setting("NADIRWIND_DAYS", 3), Setting("NADIRWIND_SEED", 2));
        Mission mission = new(days, seed);
        var tally = mission.Fly();
        TestContext.WriteLine(string.Join('\n', tally.Select(entry => $"{entry.Value,12:N0} {entry.Key}")));

        Assert.AreEqual(
            tally[Event.Frames],
            tally[Event.RowsRight]
                + tally[Event.RowsInLostPackets]
                + tally[Event.RowsOnBoardAtPowerCuts]
                + tally[Event.FramesWithNoPower]
                + tally[Event.DamagedLines]
        );
        Assert.IsGreaterThan(0.7 * tally[Event.Frames], tally[Event.RowsRight]);

        // A run that never met a kind of fault says nothing of it.
        Assert.AreEqual("", string.Join(' ', tally.Keys.Where(kind => tally[kind] == 0)), "Never met");

        // The runtime itself can move a thread's count, but only the firmware does so at the same frame of two runs.
        if (mission.AllocatingFrames.Count > 0)
        {
            Mission again = new(days, seed);
            CollectionAssert.AreEqual(tally, again.Fly(), "A seed must repeat its run.");
            var allocating = mission.AllocatingFrames.Intersect(again.AllocatingFrames);
            Assert.AreEqual("", string.Join(' ', allocating.Take(10)), "Frames that allocate");
        }
    }

    // Two copies outvote a third only until a second flip comes, so a number that is seldom used must not keep one.
    [TestMethod]
    [DataRow(0)]
    [DataRow(2)]
    public void Two_quiet_hours_repair_a_flip_in_every_voted_number(int copy)
    {
        var (board, orbit) = (new Board(new FailingFlash()) { IsRadioUp = true }, new Orbit(new Random(1)));
        var copies = Numbers.Fields(typeof(Voted)).ToArray();
        var numbers = Numbers.Objects(board.Loop).FindAll(found => found.Value is Voted);
        for (var frame = 0; frame < 2 * 3600; frame++)
        {
            board.Altimeter.Put(AltimeterLine.Of(orbit.FrameOf(frame)));
            board.Run(frame * Orbit.PeriodMs, _ => { });
            foreach (var (_, number) in frame == 10 ? numbers : [])
            {
                copies[copy].SetValue(number, (long)copies[copy].GetValue(number) ^ 1);
            }
        }

        Assert.IsGreaterThan(100, numbers.Count);
        var unrepaired = numbers.Where(found => copies.DistinctBy(field => field.GetValue(found.Value)).Count() > 1);
        Assert.AreEqual("", string.Join(' ', unrepaired.Select(found => found.Path)));
    }

    private static int Setting(string name, int usual) =>
        Environment.GetEnvironmentVariable(name) is { } text ? int.Parse(text, CultureInfo.InvariantCulture) : usual;
}
