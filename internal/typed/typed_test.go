package typed_test

import (
	"math"
	"testing"
	"time"

	. "github.com/onsi/gomega"

	"radiobench/internal/typed"
)

func TestQuantitiesGiveTheCleanNumberExactly(t *testing.T) {
	for _, c := range []struct {
		text string
		unit typed.Unit
		want float64
	}{
		{"420,0125 MHz", "Hz", 420012500}, {"420.0125mhz", "MHz", 420.0125}, {"455 kHz", "MHz", 0.455}, {"1.000,5 kHz", "Hz", 1000500},
		{"1,000.5", "Hz", 1000.5}, {"48\u202f000 Hz", "Hz", 48000}, {"48'000", "Hz", 48000}, {"1,5E+03", "Hz", 1500}, {",5 s", "ms", 500},
		{"-105dBm", "dBm", -105}, {"−105\u00a0DBM", "dBm", -105}, {"-50 dBW", "dBm", -20}, {"1 mW", "dBm", 0}, {"40 dBm", "W", 10},
		{"2 uV", "V", 2e-6}, {"35 mV", "V", 0.035}, {"0,035", "V", 0.035}, {"20 mA", "A", 0.02}, {"2 min", "s", 120}, {"1 h", "min", 60},
		{"+23,5 °C", "°C", 23.5}, {"45%", "%", 45}, {"100 ppm", "ppm", 100}, {"7", "", 7},
	} {
		got, err := typed.Quantity(c.text, c.unit, math.Inf(-1), math.Inf(1))
		NewWithT(t).Expect(err).NotTo(HaveOccurred(), c.text)
		if c.unit == "W" {
			got = math.Round(got*1e9) / 1e9
		}
		NewWithT(t).Expect(got).To(Equal(c.want), c.text)
	}
}

// 0 dBµV is -107 dBm across 50 ohms, and -113 dBm as an EMF.
func TestVoltagesAsLevels(t *testing.T) {
	for text, want := range map[string]float64{"8 dBµV EMF": -105, "8 dB(μV) EMK": -105, "0 dBuV pd": -107, "2 uV EMF": -107, "1 µV (PD)": -107} {
		NewWithT(t).Expect(typed.Quantity(text, "dBm", -140, 20)).To(BeNumerically("~", want, 0.02), text)
	}
}

func TestTheRangeDecidesBetweenDecimalsAndThousands(t *testing.T) {
	g := NewWithT(t)
	g.Expect(typed.Quantity("1,414 V", "V", 0.05, 50)).To(Equal(1.414))
	g.Expect(typed.Quantity("48.000 Hz", "Hz", 32000, 384000)).To(Equal(48000.0))
	g.Expect(typed.Quantity("1.000 MHz", "MHz", 0, 20000)).Error().To(MatchError(ContainSubstring("may be 1 or 1000")))
}

func TestWhatIsNoQuantity(t *testing.T) {
	for text, cause := range map[string]string{
		"2 uV": "ambiguous by 6 dB", "8 dBµV": "ambiguous by 6 dB", "3 dB": "not a level", "1 dBm EMF": "not a level", "0 W": "out of all range",
		"-2 uV EMF": "out of all range", "1e999": "out of all range", "1,2,3": "not a number", "": "not a number", "nan": "not a number", "1 2": "not a level",
	} {
		NewWithT(t).Expect(typed.Quantity(text, "dBm", -140, 20)).Error().To(MatchError(ContainSubstring(cause)), text)
	}
}

func TestDates(t *testing.T) {
	g := NewWithT(t)
	for _, text := range []string{"31.12.2026", "31. 12. 2026", "2026-12-31", "2026/12/31", "31/12/2026", "12/31/2026", "31 Dec 2026", "31. Dezember 2026", "December 31, 2026"} {
		g.Expect(typed.Date(text)).To(Equal(time.Date(2026, 12, 31, 0, 0, 0, 0, time.UTC)), text)
	}
	g.Expect(typed.Date("1.2.2026")).To(Equal(time.Date(2026, 2, 1, 0, 0, 0, 0, time.UTC)))
	for text, cause := range map[string]string{"01/02/2026": "write 2026-02-01 or 2026-01-02", "31.12.26": "four digits", "31.02.2026": "not a date", "soon": "not a date"} {
		g.Expect(typed.Date(text)).Error().To(MatchError(ContainSubstring(cause)), text)
	}
}
