package org.latticewalk;

/** Hears how far a calculation has come, on the thread that asked for it. */
@FunctionalInterface
public interface ProgressListener {
  /**
   * Reports progress. A stage may start again from 0, for example at a higher precision.
   *
   * @param stage a few words for people, such as "solving"
   * @param fraction the part of this stage that is done, from 0 to 1
   */
  void progress(String stage, double fraction);
}
