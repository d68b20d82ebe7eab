namespace NadirWind.Tables.Recipes;

/// <summary>Every table and algorithm. The host learns of a new one here and nowhere else.</summary>
public static class Catalog
{
    public static readonly McwRecipe Mcw = new();
    public static readonly LcmRecipe Lcm = new();
    public static readonly AbdallaRecipe Abdalla = new();
    public static readonly NetworkRecipe Gourrion = new(TableId.Gourrion);
    public static readonly NetworkRecipe Collard = new(TableId.Collard);
    public static readonly ElfouhailyRecipe Elfouhaily = new();
    public static readonly DualRecipe Dual = new();
    public static readonly LillibridgeRecipe Lillibridge = new();
    public static readonly OnboardRecipe Onboard = new();
    public static readonly RainRecipe Rain = new();
    public static readonly YoungRecipe Young = new();
    public static readonly AttenuationRecipe Attenuation = new();
    public static readonly AtmosphereRecipe Atmosphere = new();
    public static readonly ScreenRecipe Screen = new();
    public static readonly IceRecipe Ice = new();

    /// <summary>In the order of their ids.</summary>
    public static IReadOnlyList<TableRecipe> Tables { get; } =
    [
        Mcw,
        Lcm,
        Abdalla,
        Gourrion,
        Collard,
        Elfouhaily,
        Dual,
        Lillibridge,
        Onboard,
        Rain,
        Young,
        Attenuation,
        Atmosphere,
        Screen,
        Ice,
    ];

    public static IReadOnlyList<AlgorithmRecipe> Algorithms { get; } = [.. Tables.OfType<AlgorithmRecipe>()];

    public static AlgorithmRecipe Default => Lcm;

    public static TableRecipe? Find(string name) =>
        Tables.FirstOrDefault(table => table.Name.Equals(name, StringComparison.OrdinalIgnoreCase));

    public static TableRecipe? Find(TableId id) => Tables.FirstOrDefault(table => table.Id == id);
}
