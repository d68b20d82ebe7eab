using System.Numerics;
using System.Xml.Linq;

namespace NadirWind.Tests.Link;

/// <summary>
/// Decodes telemetry and encodes commands by the XTCE file alone, as a ground system would. A time is in seconds since
/// 1970.
/// </summary>
internal sealed class Xtce
{
    /// <summary>2000-01-01T00:00:00Z: 30 years with 7 leap days.</summary>
    public const double Year2000 = ((30 * 365) + 7) * 86_400.0;

    private readonly XElement _root = XElement.Load(Repository.PathOf("docs/nadirwind.xtce.xml"));

    public static void Expect(ILookup<string, double> values, params (string Name, double[] Expected)[] parameters)
    {
        static double Round(double value) => Math.Round(value, Math.Abs(value) < Year2000 ? 7 : 4);
        foreach ((string name, double[] expected) in parameters)
        {
            CollectionAssert.AreEqual(expected.Select(Round).ToArray(), values[name].Select(Round).ToArray(), name);
        }
    }

    public IEnumerable<string> Names(string kind) =>
        All(_root, kind).Select(element => (string)element.Attribute("name"));

    /// <summary>The containers that a container includes, which not every ground system reads.</summary>
    public IEnumerable<string> Included(string container) =>
        All(Named("ContainerSet", container), "ContainerRefEntry")
            .Select(entry => (string)entry.Attribute("containerRef"));

    public Dictionary<string, int> Labels(string type) =>
        All(Named("ParameterTypeSet", type), "Enumeration")
            .ToDictionary(entry => (string)entry.Attribute("label"), entry => (int)entry.Attribute("value"));

    /// <summary>
    /// Every parameter's calibrated values, in order, and NaN for one outside its valid range. The containers must use
    /// up the packet exactly.
    /// </summary>
    public ILookup<string, double> Decode(byte[] packet)
    {
        List<(string Name, double Value)> values = [];
        BigInteger whole = new(packet, isUnsigned: true, isBigEndian: true);
        int at = 0;
        double Latest(XElement reference) =>
            values.Last(value => value.Name == (string)reference.Attribute("parameterRef")).Value;
        bool AllHold(XElement parent) =>
            All(parent, "Comparison").All(test => Latest(test) == (double)test.Attribute("value"));
        BigInteger Take(int bits) => (whole >> ((8 * packet.Length) - (at += bits))) % (BigInteger.One << bits);

        Read(Named("ContainerSet", "CCSDSPacket"));
        Read(All(_root, "BaseContainer").Single(AllHold).Parent);
        Assert.AreEqual(8 * packet.Length, at);
        return values.ToLookup(value => value.Name, value => value.Value);

        void Read(XElement container)
        {
            foreach (XElement entry in All(container, "EntryList").Single().Elements().Where(AllHold))
            {
                if ((string)entry.Attribute("parameterRef") is { } name)
                {
                    string type = (string)Named("ParameterSet", name).Attribute("parameterTypeRef");
                    values.Add((name, ReadValue(Named("ParameterTypeSet", type))));
                    continue;
                }

                double count = All(entry, "ParameterInstanceRef").Select(Latest).SingleOrDefault(1);
                for (int i = 0; i < count; i++)
                {
                    Read(Named("ContainerSet", (string)entry.Attribute("containerRef")));
                }
            }
        }

        double ReadValue(XElement type)
        {
            if (All(type, "LinearAdjustment").SingleOrDefault() is { } size)
            {
                int length = (int)Latest(All(type, "ParameterInstanceRef").Single());
                at += ((int)size.Attribute("slope") * length) + (int)size.Attribute("intercept");
                return double.NaN;
            }

            XElement encoding = EncodingOf(type);
            int bits = (int)encoding.Attribute("sizeInBits");
            BigInteger field = Take(bits);
            double raw = (string)encoding.Attribute("encoding") switch
            {
                "IEEE754_1985" => BitConverter.UInt64BitsToDouble((ulong)field),
                "twosComplement" when field >> (bits - 1) == 1 => (double)(field - (BigInteger.One << bits)),
                _ => (double)field,
            };
            (double scale, double offset) = ScaleOf(type);
            double value = (raw * scale) + offset;
            return IsValid(type, raw, value) ? value : double.NaN;
        }
    }

    /// <summary>
    /// A command without its CRC, or null if an argument is outside its valid range. An argument that is not given is
    /// 0. As in Yamcs, a calibrator is applied to the engineering value to give the raw one.
    /// </summary>
    public byte[] Encode(string command, Dictionary<string, double> arguments)
    {
        XElement definition = Named("MetaCommandSet", command);
        BigInteger packet = 0;
        void Put(long raw, XElement size)
        {
            int bits = (int)size.Attribute("sizeInBits");
            packet = (packet << bits) | (raw & ((BigInteger.One << bits) - 1));
        }

        foreach (XElement entry in All(definition, "EntryList").Single().Elements())
        {
            if ((string)entry.Attribute("argumentRef") is not { } name)
            {
                Put(Convert.ToInt64((string)entry.Attribute("binaryValue"), 16), entry);
                continue;
            }

            XElement argument = All(definition, "Argument").Single(known => (string)known.Attribute("name") == name);
            XElement type = Named("ArgumentTypeSet", (string)argument.Attribute("argumentTypeRef"));
            (double scale, double offset) = ScaleOf(type);
            double value = arguments.GetValueOrDefault(name);
            double raw = Math.Round(All(type, "Epoch").Any() ? (value - offset) / scale : value * scale);
            if (!IsValid(type, raw, value))
            {
                return null;
            }

            Put((long)raw, EncodingOf(type));
        }

        return packet.ToByteArray(isUnsigned: true, isBigEndian: true);
    }

    private static IEnumerable<XElement> All(XElement parent, string name) =>
        parent.Descendants(XName.Get(name, "http://www.omg.org/spec/XTCE/20180204"));

    private static XElement EncodingOf(XElement type) =>
        All(type, "IntegerDataEncoding").Concat(All(type, "FloatDataEncoding")).Single();

    private static (double Scale, double Offset) ScaleOf(XElement type)
    {
        if (All(type, "Encoding").SingleOrDefault() is { } time)
        {
            Assert.AreEqual("UNIX", All(type, "Epoch").Single().Value);
            return ((double?)time.Attribute("scale") ?? 1, (double?)time.Attribute("offset") ?? 0);
        }

        XElement term = All(type, "Term").SingleOrDefault();
        Assert.AreEqual(1, (int?)term?.Attribute("exponent") ?? 1);
        return ((double?)term?.Attribute("coefficient") ?? 1, 0);
    }

    private static bool IsValid(XElement type, double raw, double calibrated) =>
        All(type, "ValidRange")
            .All(range =>
            {
                double value = (bool?)range.Attribute("validRangeAppliesToCalibrated") ?? true ? calibrated : raw;
                return !(
                    value < (double?)range.Attribute("minInclusive")
                    || value <= (double?)range.Attribute("minExclusive")
                    || value > (double?)range.Attribute("maxInclusive")
                    || value >= (double?)range.Attribute("maxExclusive")
                );
            });

    private XElement Named(string set, string name) =>
        All(_root, set).Single().Elements().Single(element => (string)element.Attribute("name") == name);
}
