package dev.queuesmith.core.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.queuesmith.core.input.InputException;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.locks.LockSupport;
import java.util.function.IntConsumer;
import org.junit.jupiter.api.Test;

class ParallelTest {
  private final Thread caller = Thread.currentThread();
  private final CountDownLatch helperBegan = new CountDownLatch(1);
  private final AtomicInteger running = new AtomicInteger();

  /** On a helper it works until it is interrupted. On the caller it waits for that, and acts. */
  private IntConsumer task(Runnable onCaller) {
    return unused -> {
      if (Thread.currentThread().equals(caller)) {
        while (helperBegan.getCount() > 0) {
          Thread.onSpinWait();
        }
        onCaller.run();
        return;
      }
      running.incrementAndGet();
      helperBegan.countDown();
      while (!Thread.currentThread().isInterrupted()) {
        LockSupport.parkNanos(1_000_000);
      }
      running.decrementAndGet();
    };
  }

  @Test
  void noTaskOutlivesAFailure() {
    IntConsumer failing =
        task(
            () -> {
              throw new InputException("bad");
            });

    assertThatThrownBy(() -> Parallel.forEach(2, 100, failing)).isInstanceOf(InputException.class);
    assertThat(running).hasValue(0);
    assertThat(Thread.interrupted()).isFalse();
  }

  @Test
  void anInterruptReachesEveryTaskAndStays() {
    Parallel.forEach(2, 100, task(caller::interrupt));

    assertThat(running).hasValue(0);
    assertThat(Thread.interrupted()).isTrue();
  }
}
