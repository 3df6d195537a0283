package org.latticewalk.internal.support;

import java.util.concurrent.CancellationException;
import java.util.concurrent.locks.ReentrantLock;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * A value computed on first use, once, whichever threads ask. A failure is not remembered, and a
 * thread that waits for another's computation can be interrupted.
 */
public final class Lazy<T> {
  private final ReentrantLock lock = new ReentrantLock();
  private volatile @Nullable T value;

  /** The value; the source is asked only if there is none yet. */
  public T get(Supplier<T> source) {
    T known = value;
    return known != null ? known : exclusively(lock, () -> compute(source));
  }

  private T compute(Supplier<T> source) {
    T known = value;
    if (known == null) {
      known = source.get();
      value = known;
    }
    return known;
  }

  /** Runs work under a lock, but gives up waiting for it on interruption. */
  public static <T> T exclusively(ReentrantLock lock, Supplier<T> work) {
    try {
      lock.lockInterruptibly();
    } catch (InterruptedException interrupted) {
      Thread.currentThread().interrupt();
      throw new CancellationException("interrupted");
    }
    try {
      return work.get();
    } finally {
      lock.unlock();
    }
  }
}
