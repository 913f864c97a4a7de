# The next release: the range, and what is planned.
include "range.vs"

rule "No diesel in Norway" from 2027-05-01: market = NO -> fuel != diesel
