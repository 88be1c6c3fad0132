/** The strategies of Joglekar, Garcia-Molina, Parameswaran and Ré, and their programs. */
@NullMarked
package dev.winnow.internal.paper;

import org.jspecify.annotations.NullMarked;
