package instruments

import (
	"errors"
	"fmt"
	"regexp"
	"slices"
	"strings"
	"unicode"
)

// A review collects what is wrong with a model's file.
type review struct {
	file   *modelFile
	faults []error
}

func (r *review) demand(ok bool, format string, arguments ...any) {
	if !ok {
		r.faults = append(r.faults, fmt.Errorf(format, arguments...))
	}
}

func (f *modelFile) check(role Role) error {
	r := &review{file: f}
	r.dialogue()
	switch {
	case role == RoleGenerator && f.Generator != nil:
		r.generator(f.Generator)
	case role == RoleAttenuator && f.Attenuator != nil:
		r.attenuator(f.Attenuator)
	case role == RolePowerMeter && f.Meter != nil:
		r.setting("meter.frequency", &f.Meter.Frequency, "Hz", "kHz", "MHz")
		r.commands("meter.measure", f.Meter.Measure)
	case role == RoleSupply && f.Supply != nil:
		r.supply(f.Supply)
	case role == RoleReceiver && f.Receiver != nil:
		r.setting("receiver.frequency", &f.Receiver.Frequency, "Hz", "kHz", "MHz")
		r.commands("receiver.start, wide and stop", slices.Concat(f.Receiver.Start, f.Receiver.Wide, f.Receiver.Stop)...)
	case role == RolePanel && f.Panel != nil:
		r.commands("panel.work", f.Panel.Work)
		r.condition("panel.lamp", &f.Panel.Lamp)
	case role == RoleCounter && f.Counter != nil:
		r.commands("counter.measure", f.Counter.Measure)
	case role == RoleAnalyser && f.Analyser != nil:
		r.analyser(f.Analyser)
	case role == RoleChamber && f.Chamber != nil:
		r.setting("chamber.temperature", &f.Chamber.Temperature, "C")
		r.commands("chamber.measure", f.Chamber.Measure)
	default:
		return fmt.Errorf("it is no %s: it has no [%[1]s] table", role)
	}
	return errors.Join(r.faults[:min(1, len(r.faults))]...)
}

func (r *review) dialogue() {
	d := &r.file.Dialogue
	r.demand(d.LineEnd != "" && strings.Trim(d.LineEnd, "\r\n") == "", `dialogue.line_end must be "\n", "\r" or "\r\n", in double quotes`)
	r.demand((d.Identify != "") == (len(d.Identity) > 0), "dialogue.identify and dialogue.identity go together")
	mute := r.file.Attenuator != nil && r.file.Attenuator.Sections != nil && !d.answersSettings() && d.Complete+d.Error == ""
	r.demand(d.Identify != "" || mute, "dialogue.identify is missing; it is how late replies are told from new ones")
	r.commands("dialogue.setup", d.Setup...)
	r.optional("dialogue", d.Identify, d.Complete, d.Error)
	for _, check := range d.Checks {
		r.commands("dialogue.checks", check.Query)
		r.patterns("dialogue.checks", check.Reply)
	}
}

func (r *review) generator(g *generatorCommands) {
	r.setting("generator.frequency", &g.Frequency, "Hz", "kHz", "MHz")
	r.setting("generator.level", &g.Level, "dBm")
	r.setting("generator.deviation", &g.Deviation, "Hz", "kHz", "MHz")
	r.commands("generator.rf_on and rf_off", g.On, g.Off)
	r.demand(g.IsOn != nil || r.file.Dialogue.Error != "", "nothing would confirm RF off: give generator.is_on or dialogue.error")
	r.condition("generator.is_on", g.IsOn)
	r.condition("generator.tripped", g.Tripped)
}

func (r *review) condition(key string, c *condition) {
	if c != nil {
		r.commands(key, c.Query)
		r.patterns(key, c.Yes, c.No)
		r.demand((c.Yes == "") == (c.No == ""), "%s: yes and no go together", key)
	}
}

func (r *review) attenuator(a *attenuatorCommands) {
	if a.Attenuation == nil {
		r.demand(len(a.Sections) >= 1 && len(a.Sections) <= 9, "the attenuator needs attenuation, or from 1 to 9 sections_db")
		r.commands("attenuator.switch_in and switch_out", a.SwitchIn, a.SwitchOut)
		return
	}
	r.demand(a.Sections == nil, "the attenuator has both attenuation and sections_db")
	r.demand(a.Step > 0, "attenuator.step_db is missing")
	r.setting("attenuator.attenuation", a.Attenuation, "dB")
	r.patterns("attenuator.max_from_identity", a.MaxFromIdentity)
}

func (r *review) supply(s *supplyCommands) {
	r.setting("supply.channel", &s.Channel, "n")
	r.setting("supply.voltage", &s.Voltage, "V")
	r.setting("supply.current_limit", &s.CurrentLimit, "A")
	r.demand(len(s.On) > 0 && len(s.Off) > 0, "supply.on and supply.off need a command each")
	r.commands("supply", append(append([]string{s.MeasureVoltage, s.MeasureCurrent}, s.On...), s.Off...)...)
}

func (r *review) analyser(a *analyserCommands) {
	r.setting("analyser.centre", &a.Centre, "Hz", "kHz", "MHz")
	r.setting("analyser.span", &a.Span, "Hz", "kHz", "MHz")
	r.setting("analyser.resolution", &a.Resolution, "Hz", "kHz", "MHz")
	r.setting("analyser.attenuation", &a.Attenuation, "dB")
	r.setting("analyser.reference", &a.Reference, "dBm")
	r.setting("analyser.time", &a.Time, "s")
	r.commands("analyser", slices.Concat(a.Peak, a.RMS, []string{a.Start, a.Trace})...)
	r.demand(r.file.Dialogue.Complete != "", "an analyser needs dialogue.complete, to wait for its sweep")
}

func (r *review) setting(key string, s *setting, unitNames ...string) {
	r.commands(key, s.Set)
	r.optional(key, s.Query)
	r.patterns(key, s.Reply)
	found := placeholder.FindStringSubmatch(s.Set)
	r.demand(found != nil && slices.Contains(unitNames, found[1]),
		"%s.set needs a placeholder for the value: {%s}", key, strings.Join(unitNames, "} or {"))
	r.demand(s.Min < s.Max, "%s.min is not below its max", key)
	d := &r.file.Dialogue
	r.demand(s.Query+d.Error+d.SetReply+d.Acknowledgement != "", "nothing would confirm %s: give it a query, or give dialogue.error", key)
}

// commands must each be one line, so that no text can smuggle in another.
func (r *review) commands(key string, commands ...string) {
	for _, command := range commands {
		r.demand(command != "" && !strings.ContainsFunc(command, unicode.IsControl), "%s: %q is not one line of text", key, command)
	}
}

func (r *review) optional(key string, commands ...string) {
	for _, command := range commands {
		if command != "" {
			r.commands(key, command)
		}
	}
}

func (r *review) patterns(key string, patterns ...pattern) {
	for _, p := range patterns {
		_, err := regexp.Compile(string(p.forChannel(1)))
		r.demand(err == nil, "%s: %v", key, err)
	}
}
