using System.Xml.Linq;
using NadirWind.Cli;
using NadirWind.Cli.Shell;
using NadirWind.Tests.Processing;

namespace NadirWind.Tests.Cli;

/// <summary>Slips at the shell, which must cost no data and give no wrong result.</summary>
[TestClass]
public sealed class SlipTests
{
    private static readonly string Records = Tracks.Header + Tracks.Rows(3);

    [TestMethod]
    [DataRow("altimeter/jason", "process IN -o")]
    [DataRow("altimeter/sentinel-6", "process IN -o")]
    [DataRow("altimeter/sentinel-3", "replay --junit")]
    [DataRow("altimeter/topex", "replay --save-downlink")]
    [DataRow("altimeter/topex", "replay --report")]
    [DataRow("altimeter/topex", "tables generate -o")]
    [DataRow("altimeter/topex", "tables fit lcm IN -o")]
    public void A_product_in_the_place_of_an_output_is_kept(string data, string command)
    {
        using TempFolder folder = new();
        byte[] product = File.ReadAllBytes(Needs.DataFiles(data)[0]);
        string path = folder.Write("pass.nc", product);
        Assert.Contains(
            "would overwrite an altimeter product",
            Run.Cli([.. Words(command, folder), path]).Expect(2).Error
        );
        CollectionAssert.AreEqual(product, File.ReadAllBytes(path));
    }

    [TestMethod]
    public void Earlier_winds_and_damaged_files_may_be_replaced()
    {
        using TempFolder folder = new();
        string[] command = [.. Words("process IN -o", folder), folder.Write("winds.nc", "CDF\u0001cut")];
        Run.Cli(command).Expect(0);
        Run.Cli([.. command, "--average", "3"]).Expect(0);
        Assert.HasCount(1, Tracks.Column(Run.Cli("process", command[^1]).Expect(0).Out, "time"));
    }

    [TestMethod]
    [DataRow("tables generate -o")]
    [DataRow("tables fit lcm IN --model /dev/null -o")]
    public void An_image_never_takes_the_place_of_a_model_file(string command)
    {
        using TempFolder folder = new();
        string model = folder.Write("mine.toml", "format = 1");
        Assert.Contains("a model file's name", Run.Cli([.. Words(command, folder), model]).Expect(2).Error);
        Assert.AreEqual("format = 1", File.ReadAllText(model));
    }

    [TestMethod]
    [DataRow("replay --junit -")]
    [DataRow("replay --report -")]
    [DataRow("replay --save-downlink -")]
    [DataRow("tables generate -o -")]
    [DataRow("tables fit lcm IN -o -")]
    public void A_dash_makes_no_file_of_that_name(string command)
    {
        using TempFolder folder = new();
        Assert.Contains("'-' does not stand for standard output", Run.Cli(Words(command, folder)).Expect(2).Error);
    }

    [TestMethod]
    [OSCondition(OperatingSystems.Linux)]
    public void A_command_does_not_read_its_own_redirected_output()
    {
        using TempFolder folder = new();
        folder.Write("@a.csv", Records);
        Assert.AreEqual(0, Shell(folder, "process . > winds.csv 2> winds.txt"));
        Assert.HasCount(3, Tracks.Column(File.ReadAllText(folder.PathOf("winds.csv")), "time"));

        Assert.AreEqual(2, Shell(folder, "process @a.csv >> @a.csv 2> winds.txt"));
        Assert.StartsWith(
            "error: @a.csv: the command's output is redirected",
            File.ReadAllText(folder.PathOf("winds.txt"))
        );
        Assert.AreEqual(Records, File.ReadAllText(folder.PathOf("@a.csv")));
    }

    [TestMethod]
    public void A_bad_temporary_folder_is_named_with_the_way_out()
    {
        using TempFolder folder = new();
        folder.Write("a.csv", Records);

        // netCDF for a device is put together in the temporary folder.
        File.CreateSymbolicLink(folder.PathOf("null.nc"), "/dev/null");
        Assert.AreEqual(2, Shell(folder, "process a.csv -o null.nc 2> log.txt", environment: "TMPDIR=absent"));
        Assert.Contains(
            "absent/: no temporary file can be made in this folder. Set TMPDIR",
            File.ReadAllText(folder.PathOf("log.txt"))
        );
    }

    [TestMethod]
    public void A_folder_of_records_may_hold_the_models_and_images_made_from_it()
    {
        using TempFolder folder = new();
        File.Copy(Repository.PathOf("lookup-tables/models/young.toml"), folder.PathOf("young.toml"));
        string[] generate = ["tables", "generate", folder.Root, "-o", folder.PathOf("young.nwt")];
        Run.Cli(generate).Expect(0);
        Run.Cli(generate).Expect(0);
        folder.Write("a.csv", Records);
        Assert.HasCount(3, Tracks.Column(Run.Cli("process", folder.Root).Expect(0).Out, "time"));
    }

    [TestMethod]
    public void A_file_given_twice_is_warned_of()
    {
        using TempFolder folder = new();
        string path = folder.Write("a.csv", Records);
        Assert.Contains(
            $"warning: {path} is given more than once",
            Run.Cli("process", folder.Root, path).Expect(0).Error
        );
        Assert.DoesNotContain("warning", Run.Cli("process", folder.Root).Expect(0).Error);
    }

    [TestMethod]
    public void A_log_that_cannot_be_written_costs_no_result()
    {
        using TempFolder folder = new();
        using MemoryStream output = new();
        using FullDisk disk = new();
        TextWriter log = new StreamWriter(disk) { AutoFlush = true };
        Assert.AreEqual(
            0,
            App.Run(Words("process IN", folder), new Terminal(Stream.Null, output, log, isInteractive: false))
        );
        Assert.AreEqual(4, output.ToArray().Count(character => character == '\n'));
    }

    [TestMethod]
    [DataRow("info IN")]
    [DataRow("replay IN --json")]
    [DataRow("tables show")]
    public void A_full_standard_output_is_not_blamed_on_an_input(string command)
    {
        using TempFolder folder = new();
        using FullDisk output = new();
        using StringWriter error = new();
        Assert.AreEqual(
            2,
            App.Run(Words(command, folder), new Terminal(Stream.Null, output, error, isInteractive: false))
        );
        Assert.Contains("error: standard output: cannot be written (No space left on device)", error.ToString());
    }

    [TestMethod]
    [DataRow("", "'nadirwind' needs a command. Give one of replay, process, ")]
    [DataRow("proces a.csv", "'proces' cannot follow 'nadirwind'. Give one of replay, process, ")]
    [DataRow("tables", "'tables' needs a command. Give one of generate, show, fit, upload.")]
    [DataRow(
        "tables fit mcw passes -o a.nwt",
        "'mcw' cannot follow 'fit'. Give one of lcm, abdalla, dual, onboard, rain."
    )]
    public void A_missing_or_wrong_command_gets_one_error_with_the_choices(string words, string expected)
    {
        string error = Run.Cli(words.Split(' ', StringSplitOptions.RemoveEmptyEntries)).Expect(2).Error;
        Assert.StartsWith($"error: {expected}", error);
        Assert.HasCount(2, error.TrimEnd().Split('\n'));
    }

    [TestMethod]
    [DataRow("sigma0_ku,c_echo\n11,14\n", "lcm", 2, "If the file uses other names, give --variable sigma0_c=NAME.")]
    [DataRow("sigma0_ku,waves\n11,2\n", "collard", 2, "If the file uses other names, give --variable swh=NAME.")]
    [DataRow("Year,month,day,sigma0_ku\n2024,1,2,11\n", "mcw", 0, "No time of day was found")]
    [DataRow("year,hour,sigma0_ku\n2024,5,11\n", "mcw", 0, "No time or lat or lon column")]
    [DataRow("# The sigma0 of each line\nslope = 1\n", "mcw", 2, "no header with a sigma0_ku column")]
    [DataRow("sigma0_ku,swh\n11,70\n", "collard", 0, "No record gave a wind: 1 swh_out_of_range.\n")]
    [DataRow("sigma0_ku\n1140\n", "mcw", 0, "Its one record is not usable")]
    public void A_table_that_falls_short_is_told_what_it_lacks(
        string table,
        string algorithm,
        int status,
        string expected
    )
    {
        using TempFolder folder = new();
        string error = Run.Cli("process", folder.Write("a.csv", table), "--algorithm", algorithm).Expect(status).Error;
        Assert.Contains(expected, error.ReplaceLineEndings("\n"));
    }

    [TestMethod]
    public void Replay_s_reports_say_why_a_file_was_not_read()
    {
        using TempFolder folder = new();
        (string junit, string page) = (folder.PathOf("r.xml"), folder.PathOf("r.html"));
        Run.Cli("replay", folder.PathOf("absent.nc"), "--junit", junit, "--report", page).Expect(2);
        Assert.Contains(
            "there is no such file",
            (string)XDocument.Load(junit).Descendants("error").Single().Attribute("message")
        );
        Assert.Contains("there is no such file", File.ReadAllText(page));
    }

    private static string[] Words(string command, TempFolder folder) =>
        [.. command.Split(' ').Select(word => word == "IN" ? folder.Write("in.csv", Records) : word)];

    private static int Shell(TempFolder folder, string command, string environment = "")
    {
        using var tool = Tracks.Start($"cd \"$2\" && {environment} exec \"$0\" \"$1\" {command}", folder.Root);
        Assert.IsTrue(tool.WaitForExit(TimeSpan.FromSeconds(60)));
        return tool.ExitCode;
    }

    private sealed class FullDisk : MemoryStream
    {
        public override void Write(byte[] buffer, int offset, int count) =>
            throw new IOException("No space left on device");
    }
}
