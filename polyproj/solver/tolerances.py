"""Every threshold that decides a status. A method's own thresholds only decide its speed."""

import sys

EPSILON = sys.float_info.epsilon
ROUNDING = 16 * EPSILON
"""A sum is taken for zero when it is this small beside its terms, as a few operations leave it."""

# The KKT test. Each row and each coordinate is measured against its own terms.

KKT_TOLERANCE = 1e-9
"""For an answer that has been finished. It leaves seven digits to the problem's conditioning."""
STRICT_KKT_TOLERANCE = 1e-12
"""A method's own answer is held to more, since the finish can still improve it."""
FLOOR_OF_DATA, FLOOR_OF_X = 1e-13, 1e-16
"""A coordinate that is truly 0 has no scale of its own. So a miss never counts if it is below both
these shares: of the least right side or coordinate of the point that is not 0, and of ‖x‖. A unit
is then only as fine as the caller's own numbers make it."""
DUALITY_GAP = 10 * KKT_TOLERANCE
"""As a share of ‖x‖·distance. It is a sum over rows, so it gets more room than one of them."""
VISIBLE = 1e8
"""A term so many times its coordinate's miss and rounding is known to eight digits."""

# Chains of rows, which multiply a miss.

MOST_FORCED_MOVE = 1e-6
"""Of ‖x‖ or ‖point‖. A miss of KKT_TOLERANCE may be multiplied a thousand times, and no more."""
FAINT = 1e-12, 1e-5
"""A coefficient between these is neither rounding nor plain. Above them, rounding errors in tight
rows move x by less than 1e-10 of its size."""

# The Farkas test.

CANCELLATION = 1e-12
"""The length that the unit normals may add up to. Nearly cancelling ones may meet far away."""
UNCANCELLED = 0.1
"""A coordinate that keeps this share of its terms has a row that nothing cancels."""
LEAST_MARGIN = 1e-13
"""The share of its terms by which the right side must be negative: some hundred roundings."""
MARGIN_OVER_REST = 1000
"""Rows that differ only in their last digits cancel about as well on the right as on the left.
So the right side must keep this many times the share that the left side keeps."""

# Small problems, which are promised ten digits in each coordinate.

SMALL_VARIABLES, SMALL_ENTRIES = 16, 20_000
"""Fractions grow with the dimension. Within these sizes a walk in them takes a second at most."""
MOST_IN_FRACTIONS = 40
"""Variables, where floats have failed. So many can take seconds, and a hundred take minutes."""
SMALL_ACCURACY = 1e-10
"""An answer in floats stands if its error is surely below this share of each coordinate."""
ERROR_BOUND = 4 * EPSILON
"""That error, for each unit of ‖x‖ + ‖point‖ + Σ multipliers and of the active rows' condition."""
CLEAR_MARGIN = 1000
"""Slacks and multipliers so many times that error show that rounding did not choose the rows."""
SUSPECT_GROWTH = 100
"""Rows that are dependent but for their last digits have multipliers so many times the distance."""

# Residues: what arithmetic leaves where 0 was meant, as in 0.3 - 0.1 - 0.2.

RESIDUE_SHARE = 1e-12
"""Of the largest number of its kind. Some thousand roundings leave less."""
RESIDUE_SIZE = 1e-9
"""Beside 1e12, a 0.5 is surely meant. So a residue must be small in itself too."""
RESIDUE_GAP = 100
"""If all other numbers are so many times larger, small ones are not just the end of a range."""
LAST_BIT = 2.0**-64
"""A difference of floats above 1/4096 is a whole multiple of this."""

# A matrix of weights.

ASYMMETRY = 1e-8
"""Beside the diagonal. A computed inverse or product differs from its transpose by less."""

# Hulls.

MIXED_UNITS = 1000
"""Coordinates whose sizes differ by this factor count as being in different units."""
