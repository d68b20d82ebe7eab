using System.Globalization;
using NadirWind.Reference;
using NadirWind.Tables.Images;
using NadirWind.Tables.ModelFiles;
using NadirWind.Tables.Models;
using NadirWind.Tables.Recipes;

namespace NadirWind.Tests.Reference;

/// <summary>Pins the published models with answers that are in the repository, so that no test here can skip.</summary>
[TestClass]
public sealed class PublishedModelTests
{
    // The answers have seven decimals.
    private const double Tolerance = 1e-7;

    private static readonly ILookup<string, (double[] Inputs, double[] Outputs)> Answers = File.ReadLines(
            Repository.PathOf("tests/NadirWind.Tests/Reference/known-answers.txt")
        )
        .Where(line => !line.StartsWith('#'))
        .Select(line => line.Split(" | "))
        .ToLookup(cells => cells[0], cells => (Numbers(cells[1]), Numbers(cells[2])));

    public static IEnumerable<string> Published =>
        Catalog
            .Tables.Except([Catalog.Dual, Catalog.Onboard, Catalog.Rain, Catalog.Atmosphere, Catalog.Screen])
            .Except([Catalog.Ice])
            .Select(recipe => recipe.Name);

    [TestMethod]
    [DynamicData(nameof(Published))]
    public void A_published_model_gives_its_known_answers(string name)
    {
        Assert.IsNotEmpty(Answers[name]);
        Assert.IsTrue(GivesKnownAnswers(ModelText.BuiltIn(Catalog.Find(name))));
    }

    [TestMethod]
    [DynamicData(nameof(Published))]
    public void A_change_of_one_step_or_a_thousandth_in_any_coefficient_misses_a_known_answer(string name)
    {
        var model = ModelText.BuiltIn(Catalog.Find(name));
        foreach (var field in model.Schema.Fields)
        {
            foreach (var (index, value) in model.List(field.Key).Index())
            {
                var step = field.Multiple > 0 ? field.Multiple : value / 1000;
                foreach (var changed in (double[])[value - step, value + step])
                {
                    double[] values = [.. model.List(field.Key)];
                    values[index] = changed;
                    Assert.IsFalse(
                        GivesKnownAnswers(model.With(field.Key, values)),
                        $"{field.Key}[{index}] = {changed}"
                    );
                }
            }
        }
    }

    // A table starts with its coefficients, so this pins their last digits too.
    [TestMethod]
    [DynamicData(nameof(Published))]
    public void A_published_models_coefficients_are_those_of_the_stored_image(string name)
    {
        var recipe = Catalog.Find(name);
        var image = recipe == Catalog.Lillibridge ? "Released/onboard-tables/image.nwt" : "Tables/format-1.nwt";
        var stored = TableImage.Read(Repository.PathOf($"tests/NadirWind.Tests/{image}"));
        CollectionAssert.AreEqual(
            stored.Single(table => table.Recipe == recipe).Words[..recipe.CoefficientWords],
            Coefficients.Encode(ModelText.BuiltIn(recipe))
        );
    }

    private static double[] Numbers(string text) =>
        [.. text.Split(' ').Select(number => double.Parse(number, CultureInfo.InvariantCulture))];

    private static bool GivesKnownAnswers(Model model)
    {
        // Chen's Table 2. The edges change no wind until a refit.
        if (model.Schema == Catalog.Lcm && !model.List("edge_db").SequenceEqual([12, 13, 14, 15, 16, 17, 18, 19, 20]))
        {
            return false;
        }

        return Answers[model.Schema.Name]
            .All(answer =>
                answer
                    .Outputs.Zip(Evaluate(model, answer.Inputs))
                    .All(pair => pair.First.Equals(pair.Second) || Math.Abs(pair.First - pair.Second) <= Tolerance)
            );
    }

    private static double[] Evaluate(Model model, double[] inputs)
    {
        if (model.Schema is not AlgorithmRecipe algorithm)
        {
            return model.Schema == Catalog.Young
                ? [YoungRecipe.CreateReference(model).Wind(inputs[0])]
                : [AttenuationRecipe.CreateReference(model).LossDb(new(0, inputs[0], inputs[1], inputs[2], inputs[3]))];
        }

        Observation observation = new(inputs[0], inputs.ElementAtOrDefault(1), inputs.ElementAtOrDefault(2));
        var own = algorithm.CreateReference(model).Retrieve(observation);
        return algorithm.GivesStress
            ? [own.Wind, own.FrictionVelocity, own.Stress, own.Flags.HasFlag(Conditions.OutsideModel) ? 1 : 0]
            : [own.Wind, algorithm.CreateReference(model, ChainOptions.EnvisatLimits).Retrieve(observation).Wind];
    }
}
