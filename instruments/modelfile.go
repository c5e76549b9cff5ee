package instruments

import (
	"errors"
	"fmt"
	"regexp"
	"strings"
	"unicode"

	"radiobench/units"
)

const modelFormat = 1

// A modelFile is a model as it is written. docs/instruments.md explains each key.
type modelFile struct {
	Format int    `toml:"format" need:"true" range:"1,1"`
	Title  string `toml:"title" need:"true"`
	// Unconfirmed names what no documentation shows for this model.
	Unconfirmed string   `toml:"unconfirmed"`
	Dialogue    dialogue `toml:"dialogue" need:"true"`

	// The one of these that is present gives the model its role.
	Generator  *generatorCommands  `toml:"generator"`
	Attenuator *attenuatorCommands `toml:"attenuator"`
	Meter      *meterCommands      `toml:"meter"`
	Supply     *supplyCommands     `toml:"supply"`
}

type dialogue struct {
	LineEnd         string `toml:"line_end" need:"true"`
	Baud            int    `toml:"baud" range:"50,4000000"`
	XonXoff         bool   `toml:"xon_xoff"`
	Prompt          string `toml:"prompt"`
	Echo            bool   `toml:"echo"`
	SetReply        string `toml:"set_reply"`
	Acknowledgement string `toml:"acknowledgement"`

	Identify string       `toml:"identify"`
	Identity []string     `toml:"identity"`
	Setup    []string     `toml:"setup"`
	Checks   []setupCheck `toml:"checks"`
	Complete string       `toml:"complete"`
	SettleMs int          `toml:"settle_ms" range:"0,10000"`
	Error    string       `toml:"error"`
}

type setupCheck struct {
	Query string  `toml:"query" need:"true"`
	Reply pattern `toml:"reply" need:"true"`
}

type generatorCommands struct {
	Frequency    setting     `toml:"frequency" need:"true"`
	Level        setting     `toml:"level" need:"true"`
	Deviation    setting     `toml:"deviation" need:"true"`
	NominalInput units.Volts `toml:"input_peak_v" need:"true" range:"0.01,10"`
	On           string      `toml:"rf_on" need:"true"`
	Off          string      `toml:"rf_off" need:"true"`
	IsOn         *condition  `toml:"is_on"`
	Tripped      *condition  `toml:"tripped"`
}

// An attenuator takes either a number, or the sections to switch in and out.
type attenuatorCommands struct {
	Attenuation     *setting   `toml:"attenuation"`
	Step            units.DB   `toml:"step_db" range:"0.01,20"`
	MaxFromIdentity pattern    `toml:"max_from_identity"`
	Sections        []units.DB `toml:"sections_db" range:"0.01,100"`
	SwitchIn        string     `toml:"switch_in"`
	SwitchOut       string     `toml:"switch_out"`
}

type meterCommands struct {
	Frequency setting `toml:"frequency" need:"true"`
	Measure   string  `toml:"measure" need:"true"`
}

type supplyCommands struct {
	Channel        setting  `toml:"channel" need:"true"`
	Voltage        setting  `toml:"voltage" need:"true"`
	CurrentLimit   setting  `toml:"current_limit" need:"true"`
	On             []string `toml:"on" need:"true"`
	Off            []string `toml:"off" need:"true"`
	MeasureVoltage string   `toml:"measure_voltage" need:"true"`
	MeasureCurrent string   `toml:"measure_current" need:"true"`
}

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
	for _, c := range []*condition{g.IsOn, g.Tripped} {
		if c != nil {
			r.commands("generator", c.Query)
			r.patterns("generator", c.Yes, c.No)
			r.demand((c.Yes == "") == (c.No == ""), "yes and no go together, in the generator's %q", c.Query)
		}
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

func (r *review) setting(key string, s *setting, unitNames ...string) {
	r.commands(key, s.Set)
	r.optional(key, s.Query)
	r.patterns(key, s.Reply)
	found := placeholder.FindStringSubmatch(s.Set)
	r.demand(found != nil && strings.Contains(" "+strings.Join(unitNames, " ")+" ", " "+found[1]+" "),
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
