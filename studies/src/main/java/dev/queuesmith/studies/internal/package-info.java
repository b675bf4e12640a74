/** Parts that the commands and the reports share. They are no part of the supported interface. */
@NullMarked
package dev.queuesmith.studies.internal;

import org.jspecify.annotations.NullMarked;
