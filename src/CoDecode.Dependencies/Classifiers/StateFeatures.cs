using System.Runtime.CompilerServices;
using CoDecode.Dependencies.Transitions;
using static CoDecode.Dependencies.Classifiers.Word;

namespace CoDecode.Dependencies.Classifiers;

/// <summary>
/// Describes a state by hashed facts about the top of its stack (s0, s1, s2) and the front of its queue (q0 to q3). Stored
/// models depend on their order.
/// </summary>
internal static class StateFeatures
{
    /// <summary>The first so many features are those whose pairs decide a label.</summary>
    public const int LabelCore = 18;

    /// <summary>The same for a move.</summary>
    public const int MoveCore = 44;

    public const int Limit = 96 + (3 * MaxFeatures);

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static void Extract(StateGraph graph, int state, Word[] words, Observation seen)
    {
        ref readonly var top = ref graph[state];
        ref readonly var second = ref graph[top.Below];
        ref readonly var third = ref graph[second.Below];
        ref readonly Word s0 = ref words[top.Head], s1 = ref words[second.Head], s2 = ref words[third.Head];
        ref readonly Word q0 = ref words[top.End + 1], q1 = ref words[top.End + 2], q2 = ref words[top.End + 3];
        ref readonly Word left0 = ref words[top.Left.Outermost], right0 = ref words[top.Right.Outermost];
        ref readonly Word left1 = ref words[second.Left.Outermost], right1 = ref words[second.Right.Outermost];
        var distance = Bucket(top.Head - second.Head);
        var agreement = Agreement(s0, s1);
        var marksBetween = (uint)Math.Min(words[top.Head - 1].Marks - s1.Marks, 3);
        var verbsAhead = (uint)Math.Min(words[graph.Words].Verbs - words[top.End].Verbs, 2);
        var (tags, classes) = (Mix(s0.Tag, s1.Tag), Mix(s0.Class, s1.Class));
        var (stop, verb) = (q0.NextStop, q0.NextVerb);
        ReadOnlySpan<uint> facts =
        [
            s0.Form, s0.Tag, s0.Class, s0.Morphology, s0.Suffix, s1.Form, s1.Tag, s1.Class, s1.Morphology, s1.Suffix,
            distance, agreement, (uint)top.Left.Label, (uint)second.Left.Label, left0.Form, top.Left.LabelSet, q0.Tag, tags,

            q0.Form, q0.Class, q0.Morphology, q1.Tag, q1.Class, q1.Form, q2.Tag, s2.Tag, s2.Class, classes,
            (uint)top.Right.Label, (uint)second.Right.Label, second.Left.LabelSet, left1.Form, right0.Class, right1.Class,
            words[top.Start + 1].Class, words[top.Start].Class, marksBetween, Mix(verbsAhead, words[stop].Tag),
            (uint)top.Move, s0.Stem, s1.Stem, Mix(s0.Class, q0.Class), words[second.Start].Tag, Mix(s0.Tag, q0.Tag),

            s0.Doubt, s1.Doubt, q0.Doubt, q1.Doubt, q0.Suffix, q0.Stem, s2.Form, q2.Class, words[top.End + 4].Tag,
            words[graph[third.Below].Head].Tag, (uint)third.Left.Label, (uint)third.Right.Label,
            (uint)top.Left.PreviousLabel, (uint)top.Right.PreviousLabel,
            (uint)second.Left.PreviousLabel, (uint)second.Right.PreviousLabel,
            Bucket(top.Left.Count), Bucket(top.Right.Count), Bucket(second.Left.Count), Bucket(second.Right.Count),
            top.Right.LabelSet, second.Right.LabelSet, left0.Class, left1.Class, right0.Form, right1.Form,
            words[top.Head - 1].Tag, words[second.Head + 1].Tag, words[top.End].Tag, words[top.Start + 2].Class,
            Bucket(stop == 0 ? 0 : stop - top.End), Bucket(verb == 0 ? 0 : verb - top.End), words[verb].Morphology,
            (uint)Math.Min(words[top.Head - 1].Verbs - s1.Verbs, 2), (uint)Math.Min(words[second.Start].Verbs, 2),
            Mix(tags, q0.Tag), Mix(tags, s2.Tag), Mix(tags, distance), Mix(tags, agreement), Agreement(s0, q0),
            Mix(tags, (uint)top.Left.Label), Mix(tags, (uint)second.Right.Label), Mix(Mix(s0.Tag, q0.Tag), q1.Tag),
            Mix(s0.Stem, s1.Class), Mix(s0.Class, s1.Stem), s0.Class == s1.Class ? 1u : 0, s0.Class == s2.Class ? 1u : 0,
        ];
        var (features, count) = (seen.Features, 0);
        foreach (var fact in facts)
        {
            features[count] = Mix(fact, (uint)++count) | 1;
        }

        AddMorphology(s0, 1001, features, ref count);
        AddMorphology(s1, 1002, features, ref count);
        AddMorphology(q0, 1003, features, ref count);
        (seen.Count, seen.IsEncoded) = (count, false);
    }

    private static uint Bucket(int value) => (uint)(value < 5 ? value : value < 7 ? 5 : value < 11 ? 6 : 7);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static void AddMorphology(in Word word, uint place, uint[] features, ref int count)
    {
        foreach (var feature in word.Features[..word.FeatureCount])
        {
            features[count++] = Mix(feature, place) | 1;
        }
    }

    /// <summary>Which features both words have, and in which of those they agree.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static uint Agreement(in Word one, in Word other)
    {
        var sum = 0u;
        foreach (var mine in one.Features[..one.FeatureCount])
        {
            foreach (var theirs in other.Features[..other.FeatureCount])
            {
                sum += mine >> 16 == theirs >> 16 ? Mix(mine >> 16, mine == theirs ? 1u : 0) : 0;
            }
        }

        return sum;
    }
}
