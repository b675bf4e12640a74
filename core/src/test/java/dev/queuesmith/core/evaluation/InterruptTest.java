package dev.queuesmith.core.evaluation;

import static org.assertj.core.api.Assertions.assertThat;

import dev.queuesmith.core.Reference;
import dev.queuesmith.core.network.Network;
import dev.queuesmith.core.plugin.Settings;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class InterruptTest {
  @ParameterizedTest
  @ValueSource(strings = {"exact", "simulation", "auto", "decomposition"})
  void anInterruptedEvaluationHasNotSettledAndSaysSo(String name) {
    Network line = Reference.study("interrupted-exact").network();
    Workspace workspace =
        EvaluatorProvider.catalog().named(name).create(Settings.defaults()).compile(line);

    Thread.currentThread().interrupt();
    workspace.evaluate(line.design());

    assertThat(Thread.interrupted()).isTrue();
    assertThat(workspace.performance().isSettled()).isFalse();
    assertThat(workspace.performance().warnings()).isNotEmpty();
  }
}
