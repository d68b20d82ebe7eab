using System.Reflection;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using NadirWind.Flight;

namespace NadirWind.Tests.Flight;

/// <summary>A field or an array of numbers, bools or enums, any bit of which can be flipped.</summary>
internal sealed record HeldNumber(string Path, int Bits, Action<int> Flip, Array Array = null);

/// <summary>Finds all that the firmware holds by reflection, so that a new field cannot escape the tests.</summary>
internal static class Numbers
{
    private const BindingFlags Own = BindingFlags.Public | BindingFlags.NonPublic | BindingFlags.DeclaredOnly;

    /// <summary>Every firmware object and array that the root reaches, each once, with the way to it.</summary>
    public static List<(string Path, object Value)> Objects(object root, params object[] stopAt)
    {
        HashSet<object> seen = new([root, .. stopAt], ReferenceEqualityComparer.Instance);
        List<(string Path, object Value)> found = [(root.GetType().Name, root)];
        for (int i = 0; i < found.Count; i++)
        {
            (string path, object value) = found[i];
            IEnumerable<(string, object)> parts = value is object[] array
                ? array.Select((part, index) => ($"{path}[{index}]", part))
                : Fields(value.GetType()).Select(field => ($"{path}.{field.Name}", field.GetValue(value)));
            found.AddRange(parts.Where(part => IsHeld(part.Item2) && seen.Add(part.Item2)));
        }

        return found;
    }

    public static List<HeldNumber> Find(object root, params object[] stopAt) =>
        [.. Objects(root, stopAt).SelectMany(found => PlacesIn(found.Path, found.Value))];

    public static IEnumerable<FieldInfo> Fields(Type type) =>
        type is null ? [] : type.GetFields(Own | BindingFlags.Instance).Concat(Fields(type.BaseType));

    public static bool IsFirmware(Type type) =>
        type.Assembly.GetName().Name is "NadirWind" or "NadirWind.Float" or "NadirWind.Flight" or "NadirWind.Link";

    /// <summary>Every bit where NADIRWIND_EVERY_BIT is 1. Otherwise a seeded few of every place.</summary>
    public static IEnumerable<(HeldNumber HeldNumber, int Bit)> Bits(List<HeldNumber> places, int seed)
    {
        Random random = new(seed);
        bool isEveryBit = Environment.GetEnvironmentVariable("NADIRWIND_EVERY_BIT") == "1";
        return from place in places
               from bit in isEveryBit
                   ? Enumerable.Range(0, place.Bits)
                   : Enumerable.Range(0, 2 + (int)Math.Sqrt(place.Bits / 16)).Select(_ => random.Next(place.Bits))
               select (place, bit);
    }

    /// <summary>The arrays in which three copies of each number lie.</summary>
    public static long[][] VotedCopies(object root) =>
        [
            .. from found in Objects(root)
            where found.Value is VotedNumbers
            select (long[])Fields(typeof(VotedNumbers)).Single().GetValue(found.Value),
        ];

    /// <summary>For each single voted number, a test of whether its three copies agree.</summary>
    public static Func<bool>[] VotedAgreements(object root)
    {
        FieldInfo[] copies = [.. Fields(typeof(Voted))];
        Func<bool> Agreement(Voted number) =>
            () => Array.TrueForAll(copies, copy => copy.GetValue(number).Equals(copies[0].GetValue(number)));
        return [.. Objects(root).Select(found => found.Value).OfType<Voted>().Select(Agreement)];
    }

    private static bool IsHeld(object value) =>
        value is Array || (value is not (null or ValueType or Delegate) && IsFirmware(value.GetType()));

    private static int SizeOf(Type type) => RuntimeHelpers.SizeOf(type.TypeHandle);

    private static IEnumerable<HeldNumber> PlacesIn(string path, object value)
    {
        if (value is Array array and not object[])
        {
            int bits = 8 * array.Length * SizeOf(array.GetType().GetElementType());
            return
            [
                new HeldNumber(path, bits, bit => FlipAt(ref MemoryMarshal.GetArrayDataReference(array), bit), array),
            ];
        }

        return Fields(value.GetType())
            .Where(field => field.FieldType.IsValueType)
            .Select(field => new HeldNumber($"{path}.{field.Name}", 8 * SizeOf(field.FieldType), bit =>
                FlipField(value, field, bit)
            ));
    }

    private static void FlipAt(ref byte start, int bit) => Unsafe.Add(ref start, bit / 8) ^= (byte)(1 << (bit % 8));

    private static void FlipField(object owner, FieldInfo field, int bit)
    {
        Array one = Array.CreateInstance(field.FieldType, 1);
        one.SetValue(field.GetValue(owner), 0);
        FlipAt(ref MemoryMarshal.GetArrayDataReference(one), bit);
        field.SetValue(owner, one.GetValue(0));
    }
}
