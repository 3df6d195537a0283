package org.latticewalk.cli;

import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.FutureTask;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.Function;
import org.latticewalk.ProgressListener;

/** Runs work on a thread of its own, so that it can be given up even inside a library call. */
final class TimeLimit {
  private static final int POLL_MILLISECONDS = 100;

  private record Progress(String stage, double fraction) {}

  private TimeLimit() {}

  /** The result, or nothing if the time ran out. The listener hears on the calling thread. */
  static <T> Optional<T> run(
      int seconds, ProgressListener listener, Function<ProgressListener, T> work) {
    AtomicReference<Progress> latest = new AtomicReference<>(new Progress("starting", 0));
    FutureTask<T> task =
        new FutureTask<>(
            () -> work.apply((stage, fraction) -> latest.set(new Progress(stage, fraction))));
    Thread worker = new Thread(task, "latticewalk-limited");
    worker.setDaemon(true);
    long start = System.nanoTime();
    worker.start();
    try {
      while (System.nanoTime() - start < TimeUnit.SECONDS.toNanos(seconds)) {
        try {
          return Optional.of(task.get(POLL_MILLISECONDS, TimeUnit.MILLISECONDS));
        } catch (TimeoutException stillWorking) {
          Progress progress = Objects.requireNonNull(latest.get());
          listener.progress(progress.stage(), progress.fraction());
        }
      }
      return Optional.empty();
    } catch (InterruptedException fault) {
      Thread.currentThread().interrupt();
      throw new IllegalStateException(fault);
    } catch (ExecutionException wrapped) {
      if (wrapped.getCause() instanceof Error fault) {
        throw fault;
      }
      throw wrapped.getCause() instanceof RuntimeException fault
          ? fault
          : new IllegalStateException(wrapped);
    } finally {
      task.cancel(true);
    }
  }
}
