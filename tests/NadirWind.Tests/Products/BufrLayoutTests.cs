using NadirWind.Records.Bufr;

namespace NadirWind.Tests.Products;

/// <summary>Uncompressed messages whose records repeat an element, made by ecCodes' own encoder.</summary>
[TestClass]
public sealed class BufrLayoutTests
{
    [TestMethod]
    [DataRow("2, 2, 2", "1 3 5", "2 4 6")]
    [DataRow("1, 3, 2", "1 2 5", "NaN 3 6")]
    [DataRow("4, 0, 2", "1 NaN 5", "2 NaN 6")]
    public void Each_record_gets_its_own_values_however_many_it_has(string repeats, string first, string second)
    {
        BufrTests.NeedEcCodes();
        using var folder = new TempFolder();

        // Descriptors 1 01 000 and 0 31 001 repeat the next one, which is the wave height.
        var rules = $$"""
            set numberOfSubsets = 3;
            set compressedData = 0;
            set inputDelayedDescriptorReplicationFactor = {{{repeats}}};
            set unexpandedDescriptors = {101000, 31001, 22070};
            set significantWaveHeight = {1.0, 2.0, 3.0, 4.0, 5.0, 6.0};
            set pack = 1;
            write;
            """;
        var (filter, made) = (Needs.Tool("bufr_filter", "libeccodes-tools"), folder.PathOf("made"));
        var samples = Run.Program(Needs.Tool("codes_info", "libeccodes-tools"), "-s").Out.Trim().Split(':')[^1];
        Run.Program(filter, "-o", made, folder.Write("rules", rules), Path.Combine(samples, "BUFR4.tmpl")).Expect(0);
        using var message = new BufrMessage(EcCodes.Installed, File.ReadAllBytes(made));

        string Values(string element)
        {
            var values = new double[3];
            message.Read(element, 0, values);
            return string.Join(' ', values);
        }

        Assert.AreEqual((first, second), (Values("significantWaveHeight"), Values("#2#significantWaveHeight")));
    }
}
