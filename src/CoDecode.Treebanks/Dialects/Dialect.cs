namespace CoDecode.Treebanks;

/// <summary>A treebank's conventions for what stands inside the brackets.</summary>
public enum Dialect
{
    /// <summary>The Penn Treebank and its many followers, such as CRAFT, GUM, OntoNotes and SPMRL.</summary>
    Penn,

    /// <summary>The Chinese Treebank: as Penn, but files that are not UTF-8 are GB18030.</summary>
    Chinese,

    /// <summary>The Penn historical corpora: <c>ID</c> and <c>CODE</c> nodes, and empty elements without <c>-NONE-</c>.</summary>
    Historical,

    /// <summary>IcePaHC: as the historical corpora, with lemmas, split clitics and case in the tag.</summary>
    Icepahc,

    /// <summary>GreynirCorpus: metadata, lemmas, several words under one tag and morphology in the tag.</summary>
    Greynir,
}
