using CoDecode.Members.Network;
using CoDecode.Members.Span;
using CoDecode.Treebanks;

namespace CoDecode.Members.Tests;

[TestClass]
public sealed class SpanTrainerTests
{
    private static readonly Tree[] Train = [.. Samples.Deep.Take(60)];
    private static readonly Tree[] Dev = [.. Samples.Deep.TakeLast(20)];

    [TestMethod]
    public void Train_SameSeed_GivesTheSameBytesAtAnyThreadCount()
    {
        var one = SpanTrainer.Train(Train, Dev, Samples.Tiny);

        CollectionAssert.AreEqual(one.File, SpanTrainer.Train(Train, Dev, Samples.Tiny with { Threads = 3 }).File);
        CollectionAssert.AreEqual(one.File, SpanTrainer.Train(Train, Dev, Samples.Tiny with { Threads = 8 }).File);
        CollectionAssert.AreNotEqual(
            one.File[^999..], SpanTrainer.Train(Train, Dev, Samples.Tiny with { Seed = 2 }).File[^999..]);
    }

    [TestMethod]
    public void Train_ResumedAfterAnInterruption_EndsInTheSameModel()
    {
        using var folder = new ScratchFolder();
        var options = Interrupt(folder);
        List<int> epochs = [];

        var resumed =
            SpanTrainer.Train(Train, Dev, options with { Resume = true, Progress = progress => epochs.Add(progress.Epoch) });

        Assert.AreEqual(3, epochs.Min());
        CollectionAssert.AreEqual(SpanTrainer.Train(Train, Dev, Samples.Tiny).File, resumed.File);
    }

    [TestMethod]
    public void Train_ResumedOnOtherTrees_IsRefused()
    {
        using var folder = new ScratchFolder();
        var options = Interrupt(folder) with { Resume = true };

        var error = Assert.ThrowsExactly<BadInputException>(() => SpanTrainer.Train(Train[1..], Dev, options));

        Assert.Contains("other trees", error.Message);
    }

    [TestMethod]
    public void Train_DevScoreFallsAgain_KeepsTheBestEpoch()
    {
        // The parses of an early epoch make a dev set that later epochs drift away from.
        var options = Samples.Tiny with { Shape = NetworkShape.Small, Epochs = 12 };
        var early = SpanTrainer.Train(Train, [], options with { Epochs = 4 });
        Tree[] contrary = [.. Samples.Parse(early, Batches.SentencesOf(Train)).Select(parse => parse.Tree)];
        List<double> scores = [];

        var model = SpanTrainer.Train(
            Train, contrary, options with { Progress = step => scores.AddRange(step.EpochEnded ? [step.DevF1!.Value] : []) });

        Assert.AreEqual(scores.LastIndexOf(scores.Max()) + 1, model.Summary.BestEpoch);
        Assert.IsGreaterThan(scores[^1] + 1, scores.Max());
        Assert.AreEqual(scores.Max(), Samples.F1(model, contrary), 0.5);
    }

    [TestMethod]
    public void TrainSmall_SampleTreebank_ParsesUnseenSentences() => Assert.IsGreaterThan(75, Samples.F1(Samples.DeepModel, Dev));

    [TestMethod]
    [DataRow("( (INTJ (UH Oh)) (S (NP (PRP we)) (VP (VBD won))) (. !) )")]
    [DataRow("(ROOT (UH Hmm))")]
    [DataRow("(ROOT (NP (NP (N##Case=nf|Num=et## ugla))) (V##Num=ft## fljúga))")]
    public void Train_OneUnusualTree_LearnsIt(string brackets)
    {
        var tree = TreebankReader.Parse(brackets);

        var model =
            SpanTrainer.Train([tree, tree], [], Samples.Tiny with { Shape = new NetworkShape(16, 16, 1, 16), Epochs = 200 });

        Assert.AreEqual(tree, Samples.Parse(model, Batches.SentencesOf([tree]))[0].Tree);
    }

    [TestMethod]
    [DataRow(false, "NP")]
    [DataRow(true, "NP-SBJ")]
    public void Train_FunctionTags_ArePrintedOnlyIfKeptButAlwaysReachThePeers(bool keep, string subject)
    {
        var tree = TreebankReader.Parse("(ROOT (S (NP-SBJ (D the) (N owls)) (V hunt) (NP (N mice))))");
        var sentences = Batches.SentencesOf([tree]);

        var model = SpanTrainer.Train([tree, tree], [], Samples.Tiny with { Epochs = 300, KeepFunctionTags = keep });

        Assert.AreEqual(new Constituent(subject, 0, 2), Samples.Parse(model, sentences)[0].Tree.Constituents[1]);
        var features = model.Member.Analyse(sentences)[0].Evidence.Features;
        string Strongest(int first, int count) =>
            model.Member.Info.Features[features.Ids[Enumerable.Range(first, count).MaxBy(entry => features.Values[entry])]];
        Assert.AreEqual("Opens=NP-SBJ", Strongest(0, features.Counts[0]));
        Assert.AreEqual("Closes=NP-SBJ", Strongest(features.Counts[0], features.Counts[1]));
    }

    private static TrainingOptions Interrupt(ScratchFolder folder)
    {
        var options = Samples.Tiny with { CheckpointPath = folder.PathOf("run.checkpoint"), CheckpointInterval = TimeSpan.Zero };
        using var stop = new CancellationTokenSource();
        void StopInThirdEpoch(TrainingProgress progress)
        {
            if (progress.Epoch == 3)
            {
                stop.Cancel();
            }
        }

        Assert.ThrowsExactly<OperationCanceledException>(
            () => SpanTrainer.Train(Train, Dev, options with { Progress = StopInThirdEpoch }, stop.Token));
        return options;
    }
}
