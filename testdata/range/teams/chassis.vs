include "../common.vs"

variable axles "Axle layout": 4x2, 6x2, 6x4
variable tyres "Tyres": all_round, winter
variable crane "Loading crane"
variable wheelbase "Wheelbase in mm": 3200..6500 step 50
variable overhang "Rear overhang in mm": 800..3000 step 50

define body_length: wheelbase + overhang - 500 - 600 * (cab = CS2)

rule "Two axles carry 18 t": axles = 4x2 <-> gross_weight = 18
rule "Timber needs traction": application = timber -> axles = 6x4
rule "Overhang": 100 * overhang <= 52 * wheelbase
rule "A crane needs room": crane -> body_length >= 5800

attribute weight
  true: 4200 + 0.35 * (wheelbase + overhang)
  axles != 4x2: 1300
  cab = CS2: 240
  crane: 2100
