package dev.queuesmith.studies.optimize;

import java.util.Timer;
import java.util.TimerTask;
import java.util.function.Supplier;

/** Interrupts a piece of work that takes too long, and never anything that follows it. */
final class Alarm {
  /** Once is not enough, as a library or a plug-in may swallow an interrupt. */
  private static final long REPEAT_MILLISECONDS = 500;

  private final Thread worker = Thread.currentThread();
  private boolean running = true;

  private Alarm() {}

  /**
   * Does some work on this thread.
   *
   * @param ringing is run before the alarm interrupts a thread that was not interrupted yet
   */
  static <T> T after(double seconds, Runnable ringing, Supplier<T> work) {
    Alarm alarm = new Alarm();
    Timer timer = new Timer("time limit", true);
    TimerTask task =
        new TimerTask() {
          @Override
          public void run() {
            alarm.ring(ringing);
          }
        };
    timer.schedule(task, (long) Math.max(0, 1e3 * seconds), REPEAT_MILLISECONDS);
    try {
      return work.get();
    } finally {
      alarm.end();
      timer.cancel();
    }
  }

  private synchronized void ring(Runnable ringing) {
    if (running && !worker.isInterrupted()) {
      ringing.run();
      worker.interrupt();
    }
  }

  private synchronized void end() {
    running = false;
  }
}
