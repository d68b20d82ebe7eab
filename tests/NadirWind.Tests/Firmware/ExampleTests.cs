using Microsoft.CodeAnalysis;

namespace NadirWind.Tests.Firmware;

[TestClass]
public sealed class ExampleTests
{
    // Between Chen's lines 4 and 5, 23% of the way: a = -2.979766 and b = 41.032963, so Ku 11.4 dB gives 7.064 m/s.
    [TestMethod]
    [DataRow("README.md")]
    [DataRow("docs/package/README.md")]
    public void The_program_in_a_README_compiles_for_the_device_and_gives_the_wind(string page)
    {
        var example = DeviceCompiler.FirstExample(page) + "\nreturn result.WindCmPerS;";
        var program = DeviceCompiler.Compile(OutputKind.ConsoleApplication, example);
        Assert.AreEqual(706, program.EntryPoint.Invoke(null, [Array.Empty<string>()]));
    }

    [TestMethod]
    public void The_flight_program_of_the_telemetry_page_compiles_for_the_device()
    {
        var example = DeviceCompiler.FirstExample("docs/telemetry.md");
        var program = DeviceCompiler.Compile(OutputKind.DynamicallyLinkedLibrary, example);
        Assert.IsNotNull(program.GetType("FlightProgram").GetMethod("Fly"));
    }

    [TestMethod]
    public void The_compressor_of_the_page_on_raw_frames_compiles_for_the_device()
    {
        var example = DeviceCompiler.FirstExample("docs/onboard.md");
        var program = DeviceCompiler.Compile(OutputKind.DynamicallyLinkedLibrary, example);
        Assert.IsNotNull(program.GetType("SampleFeed").GetMethod("Add"));
    }

    // The model adds 0.5 dB to Ku, which on the same line takes 1.490 m/s from that wind.
    [TestMethod]
    public void The_dozen_lines_of_the_instrument_page_load_a_refitted_image_and_give_its_wind()
    {
        using TempFolder folder = new();
        var model = File.ReadAllText(Repository.PathOf("lookup-tables/models/lcm.toml"));
        var refit = folder.Write(
            "refit.toml",
            System.Text.RegularExpressions.Regex.Replace(model, @"shift_db = \S+", "shift_db = 0.5")
        );
        Run.Cli("tables", "generate", refit, "-o", folder.PathOf("Refit.cs")).Expect(0);
        var example = DeviceCompiler.FirstExample("docs/instrument.md");
        Assert.HasCount(12, example.Split('\n'));

        var program = DeviceCompiler.Compile(
            OutputKind.ConsoleApplication,
            example + "\nreturn result.WindCmPerS;",
            File.ReadAllText(folder.PathOf("Refit.cs"))
        );
        Assert.AreEqual(557, program.EntryPoint.Invoke(null, [Array.Empty<string>()]));
    }
}
