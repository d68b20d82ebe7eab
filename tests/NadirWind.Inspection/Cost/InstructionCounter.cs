using System.Reflection;
using System.Runtime.Loader;
using System.Text.Json;
using Mono.Cecil;
using Mono.Cecil.Cil;
using Mono.Cecil.Rocks;

namespace NadirWind.Inspection.Cost;

/// <summary>
/// IL instructions executed for one frame: on average over the synthetic pass, and for the dearest frame tried.
/// </summary>
internal sealed record FrameCost(string Algorithm, string Path, double Mean, long Worst);

/// <summary>
/// Counts the IL that the firmware executes, which is what its time on nanoCLR follows. The built assemblies are
/// loaded a second time with a counter stepped before every instruction, and <see cref="Workloads"/> runs on those.
/// A call into a native library counts as one instruction.
/// </summary>
internal sealed class InstructionCounter() : AssemblyLoadContext(nameof(InstructionCounter))
{
    private static readonly string[] Firmware = ["NadirWind", "NadirWind.Float", "NadirWind.Flight", "NadirWind.Link"];

    public static IReadOnlyList<FrameCost> Measure()
    {
        Assembly counted = new InstructionCounter().LoadFromAssemblyName(typeof(Workloads).Assembly.GetName());
        object? json = counted
            .GetType(typeof(Workloads).FullName!)!
            .GetMethod(nameof(Workloads.MeasureAsJson))!
            .Invoke(null, null);
        return JsonSerializer.Deserialize<FrameCost[]>((string)json!)!;
    }

    protected override Assembly? Load(AssemblyName assemblyName)
    {
        if (assemblyName.Name is not { } name || !name.StartsWith("NadirWind", StringComparison.Ordinal))
        {
            return null;
        }

        using Modules modules = new();
        using ModuleDefinition module = modules.Read(System.IO.Path.Combine(AppContext.BaseDirectory, name + ".dll"));
        MethodReference step = module
            .GetType(typeof(Meter).FullName)
            ?.Methods.Single(method => method.Name == nameof(Meter.Step))
            ?? module.ImportReference(typeof(Meter).GetMethod(nameof(Meter.Step)));
        foreach (
            TypeDefinition type in module
                .GetTypes()
                .Where(type => Firmware.Contains(name) || type.Name == nameof(CountedLoops))
        )
        {
            foreach (MethodDefinition method in type.Methods.Where(method => method.HasBody))
            {
                Instrument(method.Body, step);
            }
        }

        using MemoryStream image = new();
        module.Write(image);
        image.Position = 0;
        return LoadFromStream(image);
    }

    private static void Instrument(Mono.Cecil.Cil.MethodBody body, MethodReference step)
    {
        body.SimplifyMacros();
        ILProcessor il = body.GetILProcessor();
        foreach (Instruction instruction in body.Instructions.ToArray())
        {
            // The instruction itself becomes the call, so that branches to it are counted too.
            Instruction copy = il.Create(OpCodes.Nop);
            (copy.OpCode, copy.Operand) = (instruction.OpCode, instruction.Operand);
            (instruction.OpCode, instruction.Operand) = (OpCodes.Call, step);
            il.InsertAfter(instruction, copy);
        }
    }
}
