/** The parts of the decomposition. They are public only for the command that fits its weights. */
@NullMarked
package dev.queuesmith.core.decomposition.internal;

import org.jspecify.annotations.NullMarked;
