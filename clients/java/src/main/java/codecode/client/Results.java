package codecode.client;

import codecode.v1.MemberTrees;
import codecode.v1.Result;
import codecode.v1.SentenceStatus;
import codecode.v1.Tree;
import java.util.Optional;

/** Takes trees out of results without mistaking a placeholder for an analysis. */
public final class Results {
  private Results() {}

  /**
   * The best tree of the first member that was asked for, which by default is the lead.
   *
   * @throws SentenceException if that member has no tree
   */
  public static Tree bestTree(Result result) {
    return analysis(result, result.getMembersList().stream().findFirst());
  }

  /**
   * The best tree of the named member.
   *
   * @throws SentenceException if that member has no tree
   * @throws IllegalArgumentException if the member's trees were not asked for
   */
  public static Tree bestTree(Result result, String member) {
    var named = result.getMembersList().stream().filter(trees -> trees.getName().equals(member)).findFirst();
    if (named.isEmpty() && result.getStatus() == SentenceStatus.SENTENCE_STATUS_OK) {
      var names = result.getMembersList().stream().map(MemberTrees::getName).toList();
      throw new IllegalArgumentException("The result has the trees of " + names + ", not of " + member + ".");
    }
    return analysis(result, named);
  }

  private static Tree analysis(Result result, Optional<MemberTrees> member) {
    return member.map(trees -> trees.getTrees(0))
        .filter(tree -> !tree.getPlaceholder() && tree.getNodesCount() > 0)
        .orElseThrow(() -> new SentenceException(result));
  }
}
