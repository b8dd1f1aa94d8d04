using CoDecode.Members.Storage;

namespace CoDecode.Members.Latent.Words;

/// <summary>Values in one array, of which each form has a run.</summary>
internal sealed class FormIndex<T>
    where T : unmanaged
{
    private readonly string[] _forms;
    private readonly int[] _starts;
    private readonly Dictionary<string, int> _ids;

    private FormIndex(string[] forms, int[] starts, T[] values)
    {
        (_forms, _starts, Values, _ids) = (forms, starts, values, new(forms.Length));
        for (var id = 0; id < forms.Length; id++)
        {
            _ids[forms[id]] = id;
        }
    }

    public T[] Values { get; }

    public int Count => _forms.Length;

    /// <summary>Empty for an unknown form.</summary>
    public Range this[string form] => _ids.TryGetValue(form, out var id) ? _starts[id].._starts[id + 1] : default;

    /// <summary>The values of a form must be neighbours. All keep their places.</summary>
    public static FormIndex<T> Of(IReadOnlyList<(string Form, T Value)> values)
    {
        int[] starts = [.. Enumerable.Range(0, values.Count).Where(at => at == 0 || values[at].Form != values[at - 1].Form)];
        return new([.. starts.Select(at => values[at].Form)], [.. starts, values.Count], [.. values.Select(pair => pair.Value)]);
    }

    public static FormIndex<T> Read(PayloadReader reader)
    {
        var (forms, starts, values) = (reader.List(reader.Text), reader.Array<int>().ToArray(), reader.Array<T>().ToArray());
        var isSound = starts.Length == forms.Length + 1 && starts[0] == 0 && starts[^1] == values.Length;
        for (var id = 0; isSound && id < forms.Length; id++)
        {
            isSound = starts[id] < starts[id + 1];
        }

        PayloadReader.Require(isSound, "its lexicon is out of order");
        return new(forms, starts, values);
    }

    public ReadOnlySpan<T> ValuesOf(string form) => Values.AsSpan(this[form]);

    public void Write(PayloadWriter writer)
    {
        writer.List(_forms, writer.Text);
        writer.Array<int>(_starts);
        writer.Array<T>(Values);
    }
}
