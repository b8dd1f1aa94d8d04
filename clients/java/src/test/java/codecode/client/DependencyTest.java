package codecode.client;

import static org.junit.jupiter.api.Assertions.assertEquals;

import codecode.v1.Sentence;
import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

final class DependencyTest {
  @Test
  void parse_dependencyMember_takesFeaturesAndGivesArcs(@TempDir Path folder) throws IOException, InterruptedException {
    var model = folder.resolve("arcs.model");
    var treebank = Server.CHECKOUT.resolve("tests/Common/sample.conllu").toString();
    Server.run(
        folder, List.of(Server.executable(), "train", "--kind", "dependency", "--treebank", treebank, "--out", "arcs.model"));
    var features = List.of("Definite=Def", "Number=Sing", "", "");
    var sentence = Sentence.newBuilder()
        .addAllWords(List.of("The", "owl", "sleeps", "."))
        .addAllTags(List.of("DET", "NOUN", "VERB", "PUNCT"))
        .addAllFeatures(features)
        .build();

    try (var server = new Server(model); var client = ParserClient.connect(server.url)) {
      var tree = Results.bestTree(client.withTimeout(Duration.ofMinutes(2)).parse(sentence));
      var arcs = tree.getArcsList().stream().map(arc -> arc.getHead() + " " + arc.getRelation()).toList();
      assertEquals(List.of("2 det", "3 nsubj", "0 root", "3 punct"), arcs);
      assertEquals(features, List.copyOf(tree.getFeaturesList()));
    }
  }
}
