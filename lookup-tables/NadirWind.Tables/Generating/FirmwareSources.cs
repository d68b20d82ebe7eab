using NadirWind.SelfTest;
using NadirWind.Tables.ModelFiles;
using NadirWind.Tables.Models;
using NadirWind.Tables.Recipes;

namespace NadirWind.Tables.Generating;

/// <summary>Writes the tables as the firmware's C#.</summary>
public static class FirmwareSources
{
    public const string ModelFolder = SourceText.ModelFolder;

    /// <summary>Builds every table from the model files of a checkout.</summary>
    public static TableSet Build(string root) =>
        TableSet.BuiltIn.With([.. Catalog.Tables.Select(recipe => Table.Build(ReadModel(root, recipe)))], ModelFolder);

    public static IReadOnlyList<GeneratedFile> Render(TableSet tables) =>
        [
            .. FirmwareLists.Render(),
            new("firmware/NadirWind/Tables/BuiltInTables.g.cs", RenderTables(tables)),
            new("firmware/NadirWind.Float/Tables/BuiltInCoefficients.g.cs", RenderCoefficients(tables)),
            new("firmware/samples/SelfTest/Expected.g.cs", RenderChecksums(tables)),
        ];

    private static Model ReadModel(string root, TableRecipe recipe)
    {
        Model model = ModelText.Read(Path.Combine(root, ModelFolder, recipe.Name + ModelText.Extension));
        return model.Schema == recipe
            ? model
            : throw model.Refuse($"this file must hold the {recipe.Name} model, not {model.Schema.Name}");
    }

    private static string RenderTables(TableSet tables) =>
        RenderArrays(
            "NadirWind",
            "BuiltInTables",
            "Each call copies one table from flash to RAM, so a program pays only for those that it asks for.",
            [.. tables.All.Select(table => (table, table.Words))],
            RenderChecksum("int CrcOf", tables, table => (int)table.Crc),
            RenderChecksum("long SumOf", tables, table => table.Words.Sum(word => (long)word)),
            RenderChecksum("long WeightedSumOf", tables, table =>
                table.Words.Select((word, i) => (long)word * (table.Words.Length - i)).Sum()
            )
        );

    /// <summary>A checksum that guards each table, and would be dear to compute at every start.</summary>
    private static string RenderChecksum(string method, TableSet tables, Func<Table, long> checksum) =>
        SourceText.Switch(
            $"internal static {method}(TableId id)",
            tables.All.Select(table => (table.Recipe.Id, $"{checksum(table)}")),
            "0"
        );

    private static string RenderCoefficients(TableSet tables) =>
        RenderArrays(
            "NadirWind.Float",
            "BuiltInCoefficients",
            "The start of each table, which is all that a float kernel reads. A fitted surface is read from the core.",
            [
                .. Catalog
                    .Algorithms.Where(recipe => !recipe.IsSurface)
                    .Select(recipe => (tables[recipe], tables[recipe].Words[..recipe.CoefficientWords])),
            ]
        );

    private static string RenderArrays(
        string space,
        string name,
        string summary,
        (Table Table, int[] Words)[] arrays,
        params string[] otherMembers
    )
    {
        string create = SourceText.Switch(
            "internal static int[]? Create(TableId id)",
            arrays.Select(array => (array.Table.Recipe.Id, $"{array.Table.Recipe.Id}()")),
            "null"
        );
        IEnumerable<string> methods = arrays.Select(array =>
            $"        // {array.Table.Model.Source.ReplaceLineEndings(" ")}\n"
            + SourceText.Array("int", $"{array.Table.Recipe.Id}", array.Words, 10)
        );
        return SourceText.Class(space, $"internal static class {name}", summary, [create, .. otherMembers, .. methods]);
    }

    /// <summary>Runs SelfTest's own sweep here on the desktop, with the new tables.</summary>
    private static string RenderChecksums(TableSet tables)
    {
        static string List(string type, string name, IEnumerable<string> items) =>
            $"        internal static {type}[] {name}() => new {type}[] {{ {string.Join(", ", items)} }};\n";

        IEnumerable<string> Checksums(int frames) =>
            from algorithm in Catalog.Algorithms
            let chain = tables.CreateChain(algorithm, KernelKind.Fixed)
            select $"{Sweep.OfKernel(chain.Kernel, frames)}, {Sweep.OfChain(chain, frames)}";

        return SourceText.Class(
            "NadirWind.SelfTest",
            "internal static class Expected",
            "The desktop's checksums: for each algorithm, the kernel's and then the chain's.",
            [
                List("int", "Ids", Catalog.Algorithms.Select(algorithm => $"{(int)algorithm.Id}")),
                List("string", "Names", Catalog.Algorithms.Select(algorithm => $"\"{algorithm.Name}\"")),
                List("int", "Short", Checksums(Sweep.ShortFrames)),
                List("int", "Full", Checksums(Sweep.FullFrames)),
            ]
        );
    }
}
