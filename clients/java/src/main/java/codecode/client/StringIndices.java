package codecode.client;

import codecode.v1.Result;
import codecode.v1.TextRange;
import codecode.v1.Token;
import codecode.v1.TokenizedSentence;
import java.util.List;

/** Turns the server's offsets into one text, which count code points, into indices of that String. */
final class StringIndices {
  private final String text;
  private final boolean areOffsets;
  // Offsets come in order, so walking on from the last one makes a whole text take linear time.
  private int lastOffset;
  private int lastIndex;

  StringIndices(String text) {
    this.text = text;
    areOffsets = text.codePointCount(0, text.length()) == text.length();
  }

  Result convert(Result result) {
    return areOffsets ? result : result.toBuilder().clearTokens().addAllTokens(convert(result.getTokensList())).build();
  }

  TokenizedSentence convert(TokenizedSentence sentence) {
    return areOffsets ? sentence : sentence.toBuilder().clearTokens().addAllTokens(convert(sentence.getTokensList())).build();
  }

  private List<Token> convert(List<Token> tokens) {
    return tokens.stream().map(token -> token.hasOffsets() ? convert(token) : token).toList();
  }

  private Token convert(Token token) {
    var range = token.getOffsets();
    return token.toBuilder()
        .setOffsets(TextRange.newBuilder().setStart(indexOf(range.getStart())).setEnd(indexOf(range.getEnd())))
        .build();
  }

  private int indexOf(int offset) {
    lastIndex = text.offsetByCodePoints(lastIndex, offset - lastOffset);
    lastOffset = offset;
    return lastIndex;
  }
}
