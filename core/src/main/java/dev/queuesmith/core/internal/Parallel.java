package dev.queuesmith.core.internal;

import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.ForkJoinPool;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.IntConsumer;
import org.jspecify.annotations.Nullable;

/**
 * Independent tasks on a bounded number of threads of the common pool, the caller among them.
 *
 * <p>No task outlives the call. An interrupt of the caller reaches every task. If one fails, no
 * more begin, and the other threads are interrupted.
 */
public final class Parallel {
  private final int count;
  private final IntConsumer task;
  private final AtomicInteger next = new AtomicInteger();

  // Guarded by this.
  private final List<Thread> helpers = new ArrayList<>();
  private boolean cancelled;
  private @Nullable Throwable failure;

  private Parallel(int count, IntConsumer task) {
    this.count = count;
    this.task = task;
  }

  /**
   * Runs the tasks 0 to count − 1, and returns when all have ended. After an interrupt the rest
   * still run, on an interrupted thread, so each must then return at once.
   */
  public static void forEach(int threads, int count, IntConsumer task) {
    if (threads == 1 || count == 1) {
      for (int i = 0; i < count; i++) {
        task.accept(i);
      }
      return;
    }
    Parallel tasks = new Parallel(count, task);
    for (int k = 1; k < Math.min(threads, count); k++) {
      ForkJoinPool.commonPool().execute(tasks::help);
    }
    tasks.work();
    tasks.finish();
  }

  private void help() {
    synchronized (this) {
      if (cancelled || next.get() >= count) {
        return;
      }
      helpers.add(Thread.currentThread());
    }
    work();
    synchronized (this) {
      helpers.remove(Thread.currentThread());
      Thread.interrupted();
      notifyAll();
    }
  }

  private void work() {
    try {
      for (int i = next.getAndIncrement(); i < count; i = next.getAndIncrement()) {
        task.accept(i);
        if (Thread.currentThread().isInterrupted()) {
          cancel();
        }
      }
    } catch (RuntimeException | Error thrown) {
      fail(thrown);
    }
  }

  private synchronized void fail(Throwable thrown) {
    failure = failure == null ? thrown : failure;
    next.set(count);
    cancel();
  }

  private synchronized void cancel() {
    if (!cancelled) {
      cancelled = true;
      helpers.forEach(Thread::interrupt);
    }
  }

  /** Waits for the helpers that have begun. One that begins later finds nothing to do. */
  private synchronized void finish() {
    boolean interrupted = false;
    while (!helpers.isEmpty()) {
      try {
        wait();
      } catch (InterruptedException stop) {
        interrupted = true;
        cancel();
      }
    }
    if (interrupted) {
      Thread.currentThread().interrupt();
    }
    if (failure instanceof Error error) {
      throw error;
    }
    if (failure != null) {
      throw (RuntimeException) failure;
    }
  }
}
