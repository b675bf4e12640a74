/** What the text and the pages of a report both say. Not part of the supported interface. */
@NullMarked
package dev.queuesmith.studies.report.internal;

import org.jspecify.annotations.NullMarked;
