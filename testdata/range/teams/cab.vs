include "../common.vs"

variable cab "Cab type": CS1 "Day cab", CS2 "Sleeper"
variable heater "Cab heater": none, air, water

rule "Long haul needs a bed": application = long_haul -> cab = CS2
rule "Nordic sleepers are heated": nordic and cab = CS2 -> heater != none
