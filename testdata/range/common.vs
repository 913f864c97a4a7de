variable market "Market": DE "Germany", SE "Sweden", NO "Norway"
variable application "Application": distribution, long_haul, timber
variable gross_weight "Gross weight in t": 18, 26, 40, 60

define nordic: market in {SE, NO}

rule "60 t only in the north": gross_weight = 60 -> nordic
rule "Timber is heavy": application = timber -> gross_weight >= 40
