package instruments_test

import (
	"bytes"
	"context"
	"io"
	"math"
	"testing"

	"radiobench/instruments"
	"radiobench/internal/seeded"
)

// A recital says the same whatever it is asked, and then hangs up.
type recital struct{ io.Reader }

func (recital) Write(data []byte) (int, error) { return len(data), nil }
func (recital) Close() error                   { return nil }

// Whatever a power meter says, the driver gives an error or a level that was said.
func FuzzReplies(f *testing.F) {
	const opening = "HEWLETT-PACKARD,E4418B,1,1\n1\n+0,\"No error\"\n1\n+0,\"No error\"\n"
	measure := func(t *testing.T, replies []byte) (float64, error) {
		bus := &instruments.Bus{Timeout: patience, DialVirtual: func(context.Context, string) (io.ReadWriteCloser, error) {
			return recital{bytes.NewReader(replies)}, nil
		}}
		defer func() { _ = bus.Close() }()
		meter, err := bus.PowerMeter(t.Context(), connection(t, instruments.RolePowerMeter, "e4418b", "VIRTUAL::N"))
		if err != nil {
			return 0, err
		}
		level, err := meter.Measure(t.Context(), 420e6)
		return float64(level), err
	}
	sound := []byte(opening + "-6.5E-001\r\n:SYST:ERR 0,\"No error\"\n")
	seeded.Fuzz(f, [][]byte{sound, []byte(opening + "9.91E37\n"), []byte(opening + "#14-6.5\n"), []byte(opening + "1\n-113,\"Undefined\"\n0,\n")}, func(t *testing.T, replies []byte) {
		level, err := measure(t, replies)
		if err == nil && (!(math.Abs(level) < 9e37) || !bytes.Contains(bytes.ToUpper(replies), []byte("E441"))) {
			t.Fatalf("it measured %v", level)
		}
		if bytes.Equal(replies, sound) && level != -0.65 {
			t.Fatalf("it measured %v: %v", level, err)
		}
	})
}
