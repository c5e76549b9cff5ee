package main

import (
	"context"
	"errors"
	"fmt"
	"io"
	"os"
	"os/signal"
	"syscall"

	"github.com/spf13/cobra"
	"github.com/spf13/pflag"

	"radiobench/fixtures"
	"radiobench/fixtures/virtual"
)

// rackFlags choose the rack and the radio in it.
type rackFlags struct {
	bench, radio string
	virtual      virtualFlags
}

func (f *rackFlags) register(flags *pflag.FlagSet) {
	flags.StringVar(&f.bench, "bench", "", "bench profile `FILE` (default: the virtual bench)")
	flags.StringVar(&f.radio, "radio", "", "radio declaration `FILE` (default: the reference radio)")
	f.virtual.register(flags)
}

// A rack is held for this program, but none of its instruments has been touched.
type rack struct {
	setup      fixtures.Setup
	virtual    *virtual.Bench // nil for a real rack
	release    func() error
	soundFault error
}

// load reads the profile and the declaration.
func (f *rackFlags) load(command *cobra.Command) (setup fixtures.Setup, err error) {
	if err := refuseEmpty(command.Flags(), "bench", "radio"); err != nil {
		return setup, err
	}
	if setup.Profile, err = fixtures.LoadProfile(f.bench); err != nil {
		return setup, err
	}
	setup.Radio, err = fixtures.LoadDeclaration(f.radio)
	return setup, err
}

func (f *rackFlags) reserve(ctx context.Context, command *cobra.Command) (rack, error) {
	setup, err := f.load(command)
	if err != nil {
		return rack{}, err
	}
	return f.reserveFor(ctx, command, setup)
}

func (f *rackFlags) reserveFor(ctx context.Context, command *cobra.Command, setup fixtures.Setup) (r rack, err error) {
	r.setup = setup
	r.setup.Operator = fixtures.TerminalOperator(command.InOrStdin(), command.ErrOrStderr())
	if r.setup.Profile.Virtual() {
		if r.virtual, err = f.virtual.bench(r.setup.Radio); err != nil {
			return r, err
		}
		r.setup.Rack, r.release = r.virtual, func() error { return nil }
		return r, r.checkAddresses(ctx)
	}
	if len(f.virtual.defects)+len(f.virtual.settings) > 0 {
		return r, fmt.Errorf("--defect and --set change the built-in virtual radio, and %s reaches another; give them to `bench virtual`", f.bench)
	}
	reservation, err := fixtures.Reserve(ctx, r.setup.Profile)
	if err != nil {
		return r, err
	}
	r.setup.Rack, r.release, r.soundFault = reservation, reservation.Close, reservation.SoundFault()
	return r, nil
}

func (r rack) checkAddresses(ctx context.Context) error {
	for _, address := range r.setup.Profile.Addresses() {
		conn, err := r.virtual.Dial(ctx, address)
		if err == nil {
			err = conn.Close()
		}
		if err != nil {
			return err
		}
	}
	return nil
}

// refuseEmpty keeps an unset shell variable from quietly choosing a default.
func refuseEmpty(flags *pflag.FlagSet, names ...string) error {
	for _, name := range names {
		if flag := flags.Lookup(name); flag.Changed && flag.Value.String() == "" {
			return fmt.Errorf("--%s is empty; give it a value or leave it out", name)
		}
	}
	return nil
}

// interruptible turns every signal that would end the program with RF on into the
// end of a context. That holds for a second Ctrl-C too, and for a closed pipe.
func interruptible(parent context.Context) (context.Context, context.CancelFunc) {
	signal.Notify(make(chan os.Signal, 1), syscall.SIGPIPE)
	return signal.NotifyContext(parent, os.Interrupt, syscall.SIGTERM, syscall.SIGHUP, syscall.SIGQUIT)
}

// closing adds the result of a deferred Close to a function's error.
func closing(closer io.Closer, err *error) { *err = errors.Join(*err, closer.Close()) }
