# An invented range of heavy trucks, from city distribution to the quarry.
# Weights are in tonnes, lengths in millimetres, power in horsepower.

# --- Chassis ---------------------------------------------------------------------------------

variable application: distribution, regional, long_haul, construction, refuse, timber
variable chassis: tractor, rigid
variable axles: 4x2, 4x4, 6x2, 6x4, 8x4
variable gross_weight: 18, 26, 32, 44, 60          # with the trailer, if there is one
variable wheelbase: 3600, 3900, 4500, 5100, 5700
variable suspension: leaf, air_rear, air_full
variable brakes: disc, drum
variable tyres: economy, all_round, winter, off_road
variable wheels: steel, alloy
variable steered_rear_axle
variable differential_lock

# --- Driveline -------------------------------------------------------------------------------

variable fuel: diesel, gas, electric
variable engine: D8, D11, D13, D16, G13, E2, E3
variable power: 280, 330, 380, 420, 460, 500, 540, 650, 750
variable gearbox: manual, automated, crawler, automatic, two_speed
variable retarder
variable power_take_off: none, gearbox, engine, electric
variable tanks: 0..2
variable battery_packs: 0, 3..6
variable fast_charging

# --- Cab -------------------------------------------------------------------------------------

variable cab: low_entry, day, sleeper, high_roof
variable steering: left, right
variable trim: fleet, comfort, premium
variable seats: 1..4
variable beds: 0..2
variable colour: white, silver, red, blue, green, yellow, orange, black
variable bumper: plastic, painted, steel
variable mirrors: glass, camera
variable roof_deflector
variable fridge
variable microwave
variable parking_cooler
variable adaptive_cruise
variable lane_keeping
variable beacons

# --- Body and equipment ----------------------------------------------------------------------

variable body: none, box, refrigerated, flatbed, tipper, mixer, compactor, log_bunks
variable coupling: none, fifth_wheel, drawbar
variable crane
variable tail_lift
variable dangerous_goods

# --- What each application calls for ---------------------------------------------------------

allow "Chassis and axles by application" (application, chassis, axles)
  distribution, *,       {4x2, 6x2}
  regional,     *,       {4x2, 6x2, 6x4}
  long_haul,    tractor, {4x2, 6x2, 6x4}
  long_haul,    rigid,   6x2
  construction, tractor, {4x4, 6x4}
  construction, rigid,   {4x4, 6x4, 8x4}
  refuse,       rigid,   {4x2, 6x2}
  timber,       rigid,   {6x4, 8x4}

allow "Bodies by application" (application, body)
  {distribution, regional}, {none, box, refrigerated, flatbed}
  long_haul,                {none, box, refrigerated}
  construction,             {none, flatbed, tipper, mixer}
  refuse,                   compactor
  timber,                   log_bunks

allow "Cabs by application" (application, cab)
  {distribution, refuse},           {low_entry, day}
  {regional, construction, timber}, {day, sleeper}
  long_haul,                        {sleeper, high_roof}

forbid "Tyres unfit for the application" (application, tyres)
  {construction, timber, refuse},      economy
  {distribution, regional, long_haul}, off_road

rule "Distribution stays light": application = distribution -> gross_weight <= 32
rule "Long haul runs at full weight": application = long_haul -> gross_weight >= 44
rule "Long haul has adaptive cruise": application = long_haul -> adaptive_cruise
rule "Timber pulls a trailer": application = timber -> coupling = drawbar
rule "Site work needs a steel bumper": application in {construction, timber} -> bumper = steel
rule "Site work needs traction": application in {construction, timber} -> differential_lock
rule "Refuse trucks carry beacons": application = refuse -> beacons
rule "Refuse trucks carry a crew": application = refuse -> seats >= 3

# --- Chassis ---------------------------------------------------------------------------------

allow "Wheelbases" (chassis, axles, wheelbase)
  tractor, *,          3600..3900
  rigid,   {4x2, 6x2}, 3900..5700
  rigid,   4x4,        3900..4500
  rigid,   6x4,        3900..5100
  rigid,   8x4,        5100..5700

allow "Gross weight by axles and coupling" (axles, coupling, gross_weight)
  {4x2, 4x4}, none,                   18
  {6x2, 6x4}, none,                   26
  8x4,        none,                   32
  {4x2, 4x4}, {fifth_wheel, drawbar}, 32..44
  {6x2, 6x4}, {fifth_wheel, drawbar}, 44..60
  8x4,        drawbar,                60

forbid "Suspensions that do not fit" (axles, suspension)
  {4x4, 8x4}, air_full
  6x2,        leaf

rule "A tractor has a fifth wheel": chassis = tractor <-> coupling = fifth_wheel
rule "A tractor has no body": chassis = tractor -> body = none
rule "Only a tag axle steers": steered_rear_axle -> axles = 6x2
rule "A long 6x2 needs rear steering": axles = 6x2 and wheelbase > 5100 -> steered_rear_axle
rule "Driven tandems lock": axles in {6x4, 8x4} -> differential_lock
rule "A driven front axle has drums": axles = 4x4 -> brakes = drum
rule "Full air suspension has discs": suspension = air_full -> brakes = disc
rule "Off-road tyres need two driven axles": tyres = off_road -> axles not in {4x2, 6x2}
rule "Off-road tyres go on steel wheels": tyres = off_road -> wheels = steel

# --- Driveline -------------------------------------------------------------------------------

allow "Engines" (fuel, engine, power)
  diesel,   D8,  280..330
  diesel,   D11, 330..460
  diesel,   D13, 420..540
  diesel,   D16, 650..750
  gas,      G13, 420..500
  electric, E2,  330..460
  electric, E3,  540..650

allow "Gearboxes by engine" (engine, gearbox)
  D8,         {manual, automated, automatic}
  D11,        {manual, automated, crawler, automatic}
  D13,        {manual, automated, crawler}
  {D16, G13}, {automated, crawler}
  {E2, E3},   two_speed

forbid "Engines too tall for the cab" (cab, engine)
  low_entry, {D13, D16, G13, E3}
  day,       D16

rule "Nine horsepower a tonne": power >= 9 * gross_weight
rule "No more power than the axles can use": power <= 20 * gross_weight + 100
rule "Sixty tonnes need a retarder": gross_weight = 60 and fuel != electric -> retarder
rule "Electric motors brake by themselves": fuel = electric -> not retarder
rule "The D8 takes no retarder": engine = D8 -> not retarder
rule "Manual gearboxes stop at 44 tonnes": gearbox = manual -> gross_weight <= 44
rule "Crawler gears are for heavy work":
  gearbox = crawler -> application in {construction, timber} or gross_weight = 60
rule "Batteries make it electric": fuel = electric <-> battery_packs > 0
rule "Electric trucks have no tank": fuel = electric <-> tanks = 0
rule "Fast charging needs four packs": fast_charging -> battery_packs >= 4
rule "A pack feeds 130 horsepower": fuel = electric -> 130 * battery_packs >= power
rule "Electric long haul charges fast":
  fuel = electric and application = long_haul -> fast_charging and battery_packs >= 5
rule "Gas long haul has two tanks": fuel = gas and application = long_haul -> tanks = 2
rule "A driven front axle is diesel only": axles = 4x4 -> fuel = diesel
rule "No charging in the forest": application = timber -> fuel != electric
rule "Room on the frame":
  1100 * tanks + 500 * battery_packs + if(crane, 900, 0) + if(axles = 8x4, 1800, 0)
    <= wheelbase - 900

allow "Power take-offs by fuel" (fuel, power_take_off)
  {diesel, gas}, {none, gearbox, engine}
  electric,      {none, electric}

rule "The automatic gearbox drives no take-off": gearbox = automatic -> power_take_off != gearbox

# --- Cab -------------------------------------------------------------------------------------

allow "Seats and beds" (cab, seats, beds)
  low_entry, 2..4, 0
  day,       1..3, 0
  sleeper,   1..2, 1
  high_roof, 2,    1..2

rule "A low entry needs a kneeling front": cab = low_entry -> suspension = air_full
rule "A low entry has no room for a gear lever": cab = low_entry -> gearbox != manual
rule "A low entry is rigid": cab = low_entry -> chassis = rigid
rule "Premium trim is for sleeping cabs": trim = premium -> beds >= 1
rule "The high roof is no fleet cab": cab = high_roof -> trim != fleet
rule "Living equipment needs a bed": fridge or microwave or parking_cooler -> beds >= 1
rule "The microwave sits in the high roof": microwave -> cab = high_roof
rule "Fleet trim has one extra at most":
  trim = fleet -> atmost 1 of (fridge, parking_cooler, wheels = alloy)
rule "Premium trim has two comforts at least":
  trim = premium -> atleast 2 of (fridge, microwave, parking_cooler, mirrors = camera)
rule "Room on the roof": atmost 2 of (roof_deflector, parking_cooler, beacons)
rule "The alternator's budget in amperes":
  fuel != electric -> sum(10 * fridge, 45 * microwave, 40 * parking_cooler, 60 * tail_lift) <= 110
rule "Fleet bumpers are not painted": trim = fleet -> bumper != painted
rule "Premium bumpers are not plastic": trim = premium -> bumper != plastic
rule "Black is not for fleets": colour = black -> trim != fleet
rule "Refuse trucks are easy to see": application = refuse -> colour in {white, yellow, orange}
rule "Lane keeping builds on adaptive cruise": lane_keeping -> adaptive_cruise
rule "Adaptive cruise changes gear itself": adaptive_cruise -> gearbox != manual
rule "No lane keeping with a driven front axle": axles = 4x4 -> not lane_keeping
rule "Branches break cameras": application = timber -> mirrors = glass
rule "Right-hand drive has no manual D13": steering = right and engine = D13 -> gearbox != manual
rule "A deflector needs something tall behind it":
  roof_deflector -> chassis = tractor or body in {box, refrigerated}

# --- Body and equipment ----------------------------------------------------------------------

rule "Hydraulics need a take-off":
  crane or body in {tipper, mixer, compactor} -> power_take_off != none
rule "Mixers and compactors work on the move":
  body in {mixer, compactor} -> power_take_off in {engine, electric}
rule "Mixers need three axles": body = mixer -> axles in {6x4, 8x4}
rule "Mixers and compactors pull nothing": body in {mixer, compactor} -> coupling = none
rule "Tippers are short": body = tipper and axles != 8x4 -> wheelbase <= 4500
rule "Chilled goods ride on air": body = refrigerated -> suspension != leaf
rule "Cranes go on open bodies": crane -> body in {flatbed, tipper, log_bunks}
rule "A crane needs a stiff front": crane -> suspension != air_full
rule "Tail lifts go on cargo bodies": tail_lift -> body in {box, refrigerated, flatbed}
rule "One thing at the rear": atmost 1 of (tail_lift, crane, coupling = drawbar) or body = log_bunks
rule "City boxes unload by themselves":
  application = distribution and body in {box, refrigerated}
    -> exactly 1 of (tail_lift, coupling = drawbar)
rule "Dangerous goods travel on diesel": dangerous_goods -> fuel = diesel
rule "Dangerous goods need the safety pack":
  dangerous_goods -> lane_keeping and brakes = disc and (retarder or gross_weight <= 26)

# --- Prices in euros, and kerb weights in kilograms ------------------------------------------

attribute price
  true: 78000
  axles = 4x4: 11500
  axles = 6x2: 7400
  axles = 6x4: 14800
  axles = 8x4: 23600
  suspension = air_rear: 1850
  suspension = air_full: 3400
  wheels = alloy: 2160
  steered_rear_axle: 3900
  differential_lock: 780
  engine = D11: 5200
  engine = D13: 9800
  engine = D16: 19500
  engine = G13: 27000
  engine = E2: 46000
  engine = E3: 61000
  power >= 500: 2900
  battery_packs = 3: 63000
  battery_packs = 4: 84000
  battery_packs = 5: 105000
  battery_packs = 6: 126000
  gearbox = manual: -1400
  gearbox = crawler: 2300
  gearbox = automatic: 6900
  retarder: 4350
  cab = low_entry: 8200
  cab = sleeper: 5600
  cab = high_roof: 9400
  trim = comfort: 1990
  trim = premium: 4790
  cab = high_roof and trim = premium: -750   # sold as a package
  colour != white: 640.50
  mirrors = camera: 2450
  fridge: 489.90
  microwave: 329.90
  parking_cooler: 1720
  adaptive_cruise: 1580
  lane_keeping: 690
  body = box: 12800
  body = refrigerated: 34500
  body = flatbed: 7900
  body = tipper: 21400
  body = mixer: 38000
  body = compactor: 72000
  body = log_bunks: 16700
  crane: 44000
  tail_lift: 6300

attribute kerb_weight
  true: 6400
  axles in {4x4, 6x2}: 900
  axles = 6x4: 1750
  axles = 8x4: 2900
  wheels = alloy: -110
  engine in {D13, G13}: 240
  engine = D16: 460
  battery_packs = 3: 1500
  battery_packs = 4: 2000
  battery_packs = 5: 2500
  battery_packs = 6: 3000
  retarder: 105
  cab = sleeper: 140
  cab = high_roof: 260
  body in {box, flatbed, log_bunks}: 1600
  body in {refrigerated, tipper}: 2900
  body in {mixer, compactor}: 4700
  crane: 2300
  tail_lift: 480
