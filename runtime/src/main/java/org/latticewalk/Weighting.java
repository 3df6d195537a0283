package org.latticewalk;

/** How the weights of steps become probabilities. */
public enum Weighting {
  /** The weights of the candidates after each history are scaled to sum to 1. */
  EACH_STEP,
  /** A long path's probability is the product of its weights, scaled over all paths: a polymer. */
  WHOLE_PATH
}
