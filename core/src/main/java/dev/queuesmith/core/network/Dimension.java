package dev.queuesmith.core.network;

/** The kind of a number, which decides the units that it may be given and shown in. */
public enum Dimension {
  /** A length of time, such as {@code 7 s}. */
  TIME,
  /** Jobs per unit of time, such as {@code 450/h}. */
  RATE,
  /** A part of a whole, from 0 to 1, such as {@code 5%}. */
  SHARE,
  /** Jobs, servers or places. */
  COUNT,
  /** None of these: a ratio, money, or no number at all. */
  OTHER
}
