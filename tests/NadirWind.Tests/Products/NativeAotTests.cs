using NadirWind.Records.NetCdf;

namespace NadirWind.Tests.Products;

[TestClass]
public sealed class NativeAotTests
{
    // Under Native AOT, the members that are looked up by reflection are null, so that is how a sound file fails.
    [TestMethod]
    public void Without_dynamic_code_a_failure_is_put_down_to_the_build_unless_damage_was_found()
    {
        var failure = Assert.ThrowsExactly<NullReferenceException>(() => ((string)null).Trim());

        Assert.IsTrue(Hdf5File.LacksReflection(failure, hasDynamicCode: false));
        Assert.IsFalse(Hdf5File.LacksReflection(failure, hasDynamicCode: true));
        Assert.IsFalse(Hdf5File.LacksReflection(new InvalidDataException("a checksum"), hasDynamicCode: false));
    }
}
