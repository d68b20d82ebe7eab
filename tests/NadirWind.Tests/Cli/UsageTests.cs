namespace NadirWind.Tests.Cli;

[TestClass]
public sealed class UsageTests
{
    [TestMethod]
    public void An_unknown_command_is_bad_usage()
    {
        var run = Run.Cli("frobnicate").Expect(2);
        Assert.Contains("frobnicate", run.Error);
        Assert.AreEqual("", run.Out);
    }
}
