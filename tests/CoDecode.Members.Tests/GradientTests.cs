using CoDecode.Learning;
using CoDecode.Learning.Kernels;
using CoDecode.Members.Network;
using CoDecode.Members.Span;
using CoDecode.Members.Translation;
using CoDecode.Members.Tuning;
using CoDecode.Treebanks;

namespace CoDecode.Members.Tests;

[TestClass]
public sealed class GradientTests
{
    private static readonly NetworkShape Shape = new(16, 16, 2, 32);

    private static readonly Tree[] Trees =
    [
        TreebankReader.Parse(
            "(ROOT (S (NP-SBJ (DT the) (NN##Num=pl## owls)) (VP (VB hunt) (NP (NP (NN##Num=sg## owl)))) (. .)))"),
        TreebankReader.Parse("(ROOT (UH oh) (S (VP (VB hunt) (NP (DT the) (NN##Num=pl## owls)))))"),
    ];

    [TestMethod]
    public void Run_WithDropout_GivesTheGradientOfItsLossForEveryLayer()
    {
        var targets = new Targets(Trees, keepFunctionTags: false);
        var model = SpanTrainer.Initialise(Trees, targets, Samples.Tiny with { Shape = Shape }, new SeededRandom(1)).Model;
        var pass = new TrainingPass(model.Network, model.Tags.Groups, new TrainingRecipe()) { Negligible = 0 };
        Check(model.Network, pass, SpanTrainer.Examples(model.Lexicon, targets, Trees));
    }

    [TestMethod]
    public void Run_TranslatorWithStatesAndSpanFeatures_GivesTheGradientOfItsLossForEveryLayer()
    {
        var peer = Samples.DeepModel.Member;
        var targets = new Targets(Trees, keepFunctionTags: false);
        var network = Translator.CreateNetwork(Shape, targets.Outputs, PeerSizes.Of(peer.Info), readsStates: true);
        var pass = new TrainingPass(network, targets.Tags.Groups, new TrainingRecipe()) { Negligible = 0 };
        var opinions = TuningPeer.Local(peer, threads: 1).Listen(Batches.SentencesOf(Trees));

        Check(network, pass, TranslatorTrainer.Examples(targets, Trees, opinions));

        Assert.IsNotNull(network.States);
        Assert.IsTrue(pass.Tape.LookupsOf(network.Spans).Any(lookup => lookup.Feature.Id >= SpanNetwork.LengthBuckets));
    }

    /// <summary>
    /// Compares each weight matrix's gradient with central differences, along the gradient and along a random direction.
    /// </summary>
    private static void Check(SpanNetwork network, TrainingPass pass, Example[] examples)
    {
        var random = new SeededRandom(5);
        foreach (var matrix in network.Parameters)
        {
            random.Fill(matrix.Values, 0.25f);
        }

        double Loss()
        {
            network.Prepare();
            return pass.Run(examples, [.. examples.Select((_, i) => new SeededRandom((ulong)i))]);
        }

        Loss();
        foreach (var (index, (weights, gradient)) in network.Parameters.Zip(Gradients(network, pass)).Index().ToList())
        {
            var norm = Math.Sqrt(Dot(gradient, gradient));
            Assert.IsGreaterThan(1e-3, norm, $"Matrix {index} has no gradient.");
            var noise = new Matrix(weights.Rows, weights.Columns);
            random.Fill(noise.Values, 1);
            foreach (var direction in new[] { gradient, noise })
            {
                const float Step = 2e-3f;
                var scale = Step / (float)Math.Sqrt(Dot(direction, direction));
                VectorMath.AddScaled(weights.Values, direction.Values, scale);
                var above = Loss();
                VectorMath.AddScaled(weights.Values, direction.Values, -2 * scale);
                var below = Loss();
                VectorMath.AddScaled(weights.Values, direction.Values, scale);
                Assert.AreEqual((above - below) / (2 * Step), Dot(gradient, direction) * scale / Step, 0.005 + (0.01 * norm),
                    $"Matrix {index}");
            }
        }
    }

    private static double Dot(Matrix a, Matrix b) => a.Values.ToArray().Zip(b.Values.ToArray(), (x, y) => (double)x * y).Sum();

    private static IEnumerable<Matrix> Gradients(SpanNetwork network, TrainingPass pass)
    {
        foreach (var table in new[] { network.Words, network.Spans, network.Bracket })
        {
            var sum = new Matrix(table.Weights.Rows, table.Weights.Columns);
            foreach (var (feature, gradient) in pass.Tape.LookupsOf(table))
            {
                VectorMath.AddScaled(sum[feature.Id], gradient[0], feature.Value);
            }

            yield return sum;
        }

        foreach (var layer in network.Linears)
        {
            Matrix weights = new(layer.Inputs, layer.Outputs), bias = new(1, layer.Outputs);
            pass.Tape.AddGradient(layer, weights, bias);
            yield return weights;
            yield return bias;
        }
    }
}
