# A truck range that four teams keep.
include "common.vs"
include "teams/cab.vs"
include "teams/chassis.vs"
include "teams/driveline.xlsx"

default tyres = winter when nordic
default tyres = all_round
default heater = water when nordic
default heater = none
default cab = CS2 when application = timber
default cab = CS1
default crane = false
default overhang = 1200

test "Timber trucks can have a crane" valid: application = timber and crane
test "No 60 t in Germany" invalid: market = DE and gross_weight = 60
test "Gas is sold in spring" valid on 2027-04-01: fuel = gas
