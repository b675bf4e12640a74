/** Fits the weights of the decomposition. */
@NullMarked
package dev.queuesmith.benchmarks.fitting;

import org.jspecify.annotations.NullMarked;
