package soundcard

import (
	"cmp"
	"context"
	"errors"
	"fmt"

	"radiobench/audio"
)

// A driver is the sound library, from its start to its close.
type driver interface {
	devices() []Device
	// start runs the card on two of the devices until the returned function is called.
	start(input, output int, config Config, card *Card) (stop func() error, err error)
	close() error
}

// Devices lists the machine's sound cards.
func Devices() ([]Device, error) {
	d, err := openDriver()
	if err != nil {
		return nil, err
	}
	return d.devices(), d.close()
}

// Open starts a sound card. It plays silence until [Card.Run] is called.
func Open(ctx context.Context, config Config) (*Card, error) {
	d, err := openDriver()
	if err != nil {
		return nil, err
	}
	return open(ctx, d, config)
}

func open(ctx context.Context, d driver, config Config) (*Card, error) {
	card, err := prepare(d, config)
	if err != nil {
		return nil, errors.Join(err, d.close())
	}
	if card.stop, err = card.start(); err == nil {
		err = card.awaitFlow(ctx)
	}
	if err != nil {
		return nil, errors.Join(fmt.Errorf("cannot run %q at %d Hz: %w", config.Device, card.rate, err), card.Close())
	}
	return card, nil
}

// awaitFlow waits for a stretch of blocks: some sound systems take seconds to start.
func (c *Card) awaitFlow(ctx context.Context) error {
	err := audio.ErrDropout
	for tries := 0; tries < 10 && errors.Is(err, audio.ErrDropout); tries++ {
		blocks := 0
		err = c.Run(ctx, func(_, _ [][]float32) bool { blocks++; return blocks < blocksPerSecond/2 })
	}
	return err
}

func prepare(d driver, config Config) (*Card, error) {
	devices := d.devices()
	output, err := choose(devices, config.Device, "outputs", config.Outputs, func(d Device) int { return d.Outputs })
	if err != nil {
		return nil, err
	}
	input, err := choose(devices, cmp.Or(config.InputDevice, config.Device), "inputs", config.Inputs, func(d Device) int { return d.Inputs })
	if err != nil {
		return nil, err
	}
	card := newCard(config, cmp.Or(config.Rate, devices[input].NativeRate))
	if err := card.rate.Check(); err != nil {
		return nil, err
	}
	card.start = func() (func() error, error) { return d.start(input, output, config, card) }
	card.release = d.close
	return card, nil
}
