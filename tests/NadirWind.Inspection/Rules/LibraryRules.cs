using Mono.Cecil;

namespace NadirWind.Inspection.Rules;

/// <summary>
/// Firmware may use only library members that the device has. The twins that compile against the desktop's
/// libraries would not notice otherwise. Members of mscorlib are looked up in nanoFramework's own; those of the
/// packages that only an .nfproj can reference are listed here.
/// </summary>
internal static class LibraryRules
{
    private static readonly Dictionary<string, string[]> PackageMembers = new()
    {
        // Min and Max of floats are there, and give wrong answers.
        ["System.Math"] =
        [
            "Exp(Double)", "Log(Double)", "Pow(Double,Double)", "Sqrt(Double)", "Floor(Double)", "Abs(Int32)",
            "Abs(Double)",
        ],
        ["System.IO.Ports.SerialPort"] =
        [
            ".ctor(String)",
            ".ctor(String,Int32)",
            ".ctor(String,Int32,Parity,Int32,StopBits)",
            "Open()", "Close()", "Dispose()", "get_BytesToRead()", "Read(Byte[],Int32,Int32)",
            "Write(Byte[],Int32,Int32)", "set_BaudRate(Int32)", "set_ReadBufferSize(Int32)",
            "set_WriteBufferSize(Int32)", "set_ReadTimeout(Int32)", "set_WriteTimeout(Int32)",
            "set_Handshake(Handshake)",
            "set_ReceivedBytesThreshold(Int32)",
        ],
        ["System.Device.Gpio.GpioController"] = [".ctor()", "OpenPin(Int32,PinMode)"],
        ["System.Device.Gpio.GpioPin"] = ["Read()", "Toggle()"],
        ["System.Device.Gpio.PinValue"] = ["get_High()", "op_Equality(PinValue,PinValue)"],

        // The desktop's AutoResetEvent inherits what the device's declares.
        ["System.Threading.EventWaitHandle"] = ["Set()"],
        ["System.Environment"] = ["get_TickCount64()"],
        ["System.Security.Cryptography.HMACSHA256"] = ["HashData(Byte[],Byte[])"],
        ["System.IO.File"] = ["Exists(String)", "Delete(String)"],
        ["System.IO.FileStream"] = [".ctor(String,FileMode,FileAccess)"],
        ["System.IO.Stream"] =
        [
            "Dispose()",
            "get_Length()",
            "Seek(Int64,SeekOrigin)",
            "Read(Byte[],Int32,Int32)",
            "Write(Byte[],Int32,Int32)",
        ],
    };

    /// <param name="isFirmware">Whether a type is the project's own, and so is checked in its turn.</param>
    public static IEnumerable<Finding> Check(
        IEnumerable<TypeDefinition> types,
        ModuleDefinition coreLibrary,
        Func<TypeReference, bool> isFirmware
    ) =>
        from method in types.SelectMany(type => type.Methods)
        from member in method
            .Instructions()
            .Select(instruction => instruction.Operand)
            .OfType<MemberReference>()
            .Concat(method.SlotTypes())
        let owner = (member as TypeReference ?? member.DeclaringType).GetElementType()
        where !owner.IsGenericParameter && !isFirmware(owner) && !DeviceHas(owner, member, coreLibrary)
        select new Finding("missing on the device", method.Label(), member.FullName);

    // A method that the desktop declares in a type may be inherited on the device.
    private static bool Offers(TypeDefinition? type, MethodReference callee) =>
        type is not null
        && (
            type.Methods.Any(method =>
                !method.IsPrivate && !method.IsAssembly && method.Signature() == callee.Signature()
            ) || (callee.Name != ".ctor" && Offers(type.BaseType?.Resolve(), callee))
        );

    private static bool DeviceHas(TypeReference owner, MemberReference member, ModuleDefinition coreLibrary)
    {
        if (PackageMembers.TryGetValue(owner.FullName, out string[]? members))
        {
            return member is TypeReference
                || (member is MethodReference listed && members.Contains(listed.Signature()));
        }

        return coreLibrary.GetType(owner.FullName) is { IsPublic: true } type
            && member switch
            {
                MethodReference callee => Offers(type, callee),
                FieldReference field => type.Fields.Any(known => known.IsPublic && known.Name == field.Name),
                _ => true,
            };
    }
}
