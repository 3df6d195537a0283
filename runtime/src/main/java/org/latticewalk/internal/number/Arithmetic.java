package org.latticewalk.internal.number;

/**
 * The operations in which an {@link Expression} is evaluated. An operation without a result throws
 * {@link ArithmeticException}, whose message is a noun phrase such as "division by zero".
 */
public interface Arithmetic<T> {
  T constant(Rational value);

  T parameter(String name);

  T add(T left, T right);

  T multiply(T left, T right);

  T divide(T left, T right);

  T sqrt(T value);
}
