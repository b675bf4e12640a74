/** What single changes, or the user's own scenarios, would do to a network. */
@NullMarked
package dev.queuesmith.studies.whatif;

import org.jspecify.annotations.NullMarked;
