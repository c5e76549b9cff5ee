package main

import (
	"crypto/ed25519"
	"fmt"
	"io"
	"strings"
	"time"

	"github.com/spf13/pflag"

	"radiobench/fixtures"
	"radiobench/internal/plaintext"
	"radiobench/internal/suggest"
	"radiobench/internal/typed"
	"radiobench/reports"
	"radiobench/units"
)

// signFlag is for every command that issues a report.
type signFlag struct{ path string }

func (f *signFlag) register(flags *pflag.FlagSet) {
	flags.StringVar(&f.path, "sign", "", "sign the manifest with the Ed25519 private key in `FILE`")
}

// key is nil if none was given.
func (f *signFlag) key(flags *pflag.FlagSet) (ed25519.PrivateKey, error) {
	if err := refuseEmpty(flags, "sign"); err != nil || f.path == "" {
		return nil, err
	}
	return reports.ReadSigningKey(f.path)
}

// sittingFlags are for every command that measures.
type sittingFlags struct {
	temperature, humidity string
	signFlag
}

func (f *sittingFlags) register(flags *pflag.FlagSet) {
	flags.StringVar(&f.temperature, "temperature", "", "the room's temperature in `°C`, for the report")
	flags.StringVar(&f.humidity, "humidity", "", "the room's relative humidity in `%`, for the report")
	f.signFlag.register(flags)
}

func (f *sittingFlags) read(flags *pflag.FlagSet) (ambient reports.Ambient, key ed25519.PrivateKey, err error) {
	if err := refuseEmpty(flags, "temperature", "humidity"); err != nil {
		return ambient, nil, err
	}
	temperature, err := reading("temperature", f.temperature, "°C", -40, 70)
	if err != nil {
		return ambient, nil, err
	}
	ambient.Temperature = (*units.Celsius)(temperature)
	if ambient.Humidity, err = reading("humidity", f.humidity, "%", 0, 100); err != nil {
		return ambient, nil, err
	}
	key, err = f.key(flags)
	return ambient, key, err
}

func reading(flag, text string, unit typed.Unit, low, high float64) (*float64, error) {
	if text == "" {
		return nil, nil
	}
	value, err := typed.Quantity(text, unit, low, high)
	if err != nil {
		return nil, fmt.Errorf("--%s: %w", flag, err)
	}
	if value < low || value > high {
		return nil, fmt.Errorf("--%s is %g %s, outside %g to %g", flag, value, unit, low, high)
	}
	return &value, nil
}

// recordFlags are what a new run's report and evidence are given.
type recordFlags struct {
	number, replaces, keepAudio string
	deviations                  []string
	sittingFlags
}

func (f *recordFlags) register(flags *pflag.FlagSet) {
	flags.StringVar(&f.number, "number", "", "the report's `NUMBER` (default: the time and six random characters)")
	flags.StringVar(&f.replaces, "replaces", "", "the `NUMBER` of an earlier report that this one replaces")
	flags.StringArrayVar(&f.deviations, "deviation", nil, "state a deviation from the method in `TEXT` (repeatable)")
	flags.StringVar(&f.keepAudio, "keep-audio", keepUnpassed, "keep the audio of `WHICH` tests: not-passed, all or none")
	f.sittingFlags.register(flags)
}

func (f *recordFlags) check(flags *pflag.FlagSet) (err error) {
	// It must fit in the foot of a page.
	const longestNumber = 52
	if err := refuseEmpty(flags, "number", "replaces"); err != nil {
		return err
	}
	if len([]rune(f.number)) > longestNumber {
		return fmt.Errorf("--number is longer than %d characters", longestNumber)
	}
	f.keepAudio, err = suggest.Find("choice of --keep-audio", f.keepAudio, []string{keepUnpassed, keepAll, keepNone}, func(s string) string { return s })
	return err
}

// warnOfCalibration names what is past its date, while there is still time to stop.
func warnOfCalibration(output io.Writer, profile *fixtures.Profile, today time.Time) {
	for _, i := range profile.Inventory() {
		if i.OverdueAt(today) {
			fmt.Fprintln(output, plaintext.Line(fmt.Sprintf("Warning: the calibration of %s was due on %s. Reports will say so.", i.Role, i.Due)))
		}
	}
}

func warnOfGaps(output io.Writer, plan reports.Plan) {
	if lacking := plan.Unstated(plan.Ambient); lacking != nil {
		fmt.Fprintf(output, "Warning: the report will not state %s.\n", strings.Join(lacking, "; "))
	}
}
