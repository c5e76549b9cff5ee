package instruments

import (
	"context"
	"fmt"
	"strings"
)

// exchange sends one command and takes all that the model says to it: its echo,
// the reply if one is due, and its acknowledgement.
func (d *driver) exchange(ctx context.Context, command string, isQuery bool) (string, error) {
	d.mu.Lock()
	defer d.mu.Unlock()
	ctx, cancel := d.bus.deadline(ctx)
	defer cancel()
	reply, err := d.converse(ctx, command, isQuery)
	if err != nil {
		return "", d.errorf("%q: %w", command, err)
	}
	return reply, nil
}

func (d *driver) converse(ctx context.Context, command string, isQuery bool) (reply string, err error) {
	if d.outOfStep.Load() {
		// A setting goes out at once, so that RF off never waits for a reply.
		if !isQuery {
			if err := d.send(ctx, command); err != nil || !d.dialogue.answersSettings() {
				return "", err
			}
		}
		if err := d.regainStep(ctx); err != nil {
			return "", err
		}
	}
	if err := d.send(ctx, command); err != nil {
		return "", err
	}
	if d.dialogue.Echo {
		if err := d.expect(ctx, command); err != nil {
			return "", err
		}
	}
	if isQuery {
		reply, err = d.receive(ctx)
		// A very slow answer to regainStep may be left; no other query gets this reply.
		for err == nil && reply == d.identity {
			reply, err = d.receive(ctx)
		}
	} else {
		err = d.expect(ctx, d.dialogue.SetReply)
	}
	if err != nil {
		return "", err
	}
	return reply, d.expect(ctx, d.dialogue.Acknowledgement)
}

func (d *dialogue) answersSettings() bool {
	return d.Echo || d.SetReply != "" || d.Acknowledgement != ""
}

// expect reads a line that must be as given, unless none is expected.
func (d *driver) expect(ctx context.Context, wanted string) error {
	if wanted == "" {
		return nil
	}
	line, err := d.receive(ctx)
	if err == nil && line != wanted {
		return fmt.Errorf("it answers %.80q instead of %q", line, wanted)
	}
	return err
}

// regainStep discards late replies, up to one that cannot be mistaken.
func (d *driver) regainStep(ctx context.Context) error {
	if err := d.send(ctx, d.dialogue.Identify); err != nil {
		return err
	}
	// Half a late reply may stand before the identity.
	for reply := ""; !strings.HasSuffix(reply, d.identity); {
		var err error
		if reply, err = d.receive(ctx); err != nil {
			return err
		}
	}
	d.outOfStep.Store(false)
	return d.link.Discard(ctx)
}

func (d *driver) send(ctx context.Context, command string) error {
	err := d.link.Send(ctx, command)
	if err == nil {
		d.bus.record(d.name, '>', command)
	}
	return err
}

func (d *driver) receive(ctx context.Context) (string, error) {
	reply, err := d.link.Receive(ctx)
	if err == nil {
		d.bus.record(d.name, '<', reply)
	}
	return reply, err
}
