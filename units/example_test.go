package units_test

import (
	"fmt"

	"radiobench/units"
)

func ExampleHertz() {
	fmt.Println(420*units.MHz+12.5*units.KHz, units.Hertz(-1200))
	// Output: 420.0125 MHz -1200 Hz
}

func ExampleDBm() {
	wanted := units.DBm(-99)
	interferer := wanted.Plus(-10)
	fmt.Println(interferer, wanted.Above(interferer), units.FromMilliwatts(2000), units.DBm(30).Milliwatts())
	// Output: -109 dBm 10 dB 33.01 dBm 1000
}

func ExampleDB() {
	fmt.Println(units.DB(20).PowerRatio(), units.DB(20).AmplitudeRatio(), units.DB(-0.001))
	// Output: 100 10 0 dB
}

func ExampleFromEMF() {
	fmt.Printf("%v, %.1f µV\n", units.FromEMF(2), units.DBm(-87).EMF())
	// Output: -106.99 dBm, 20.0 µV
}
