package instruments

import (
	"context"
	"regexp"
	"strings"
)

// Panel opens a box that works a radio's controls.
func (b *Bus) Panel(ctx context.Context, c Connection) (Panel, error) {
	if err := c.check(RolePanel); err != nil {
		return nil, err
	}
	d, err := b.open(ctx, c)
	if err != nil {
		return nil, err
	}
	return &panel{driver: d, commands: c.Model.file.Panel}, nil
}

type panel struct {
	*driver
	commands *panelCommands
}

var plainName = regexp.MustCompile(`^[\w=*#-]*$`)

func (p *panel) fill(template, control, name string) (string, error) {
	if !plainName.MatchString(control + name) {
		return "", p.errorf("%q cannot be part of a command", control+name)
	}
	return strings.TrimSpace(strings.NewReplacer("{control}", control, "{name}", name).Replace(template)), nil
}

func (p *panel) Work(ctx context.Context, control, name string) error {
	command, err := p.fill(p.commands.Work, control, name)
	if err != nil {
		return err
	}
	return p.do(ctx, command)
}

func (p *panel) Lamp(ctx context.Context, name string) (lit bool, err error) {
	lamp := p.commands.Lamp
	if lamp.Query, err = p.fill(lamp.Query, "", name); err != nil {
		return false, err
	}
	return p.holds(ctx, &lamp)
}

// Halt has nothing to do: it is the rig that knows whether the radio is keyed.
func (*panel) Halt(context.Context) error { return nil }
