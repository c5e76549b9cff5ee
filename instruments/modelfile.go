package instruments

import "radiobench/units"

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
	Receiver   *receiverCommands   `toml:"receiver"`
	Panel      *panelCommands      `toml:"panel"`
	Counter    *counterCommands    `toml:"counter"`
	Analyser   *analyserCommands   `toml:"analyser"`
	Chamber    *chamberCommands    `toml:"chamber"`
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

type receiverCommands struct {
	Start     []string `toml:"start"`
	Frequency setting  `toml:"frequency" need:"true"`
	Wide      []string `toml:"wide"`
	Stop      []string `toml:"stop"`
}

type panelCommands struct {
	Work string    `toml:"work" need:"true"`
	Lamp condition `toml:"lamp" need:"true"`
}

type counterCommands struct {
	Measure string `toml:"measure" need:"true"`
}

type analyserCommands struct {
	Centre      setting  `toml:"centre" need:"true"`
	Span        setting  `toml:"span" need:"true"`
	Resolution  setting  `toml:"resolution" need:"true"`
	Attenuation setting  `toml:"attenuation" need:"true"`
	Reference   setting  `toml:"reference" need:"true"`
	Time        setting  `toml:"time" need:"true"`
	Peak        []string `toml:"peak" need:"true"`
	RMS         []string `toml:"rms" need:"true"`
	Start       string   `toml:"start" need:"true"`
	Trace       string   `toml:"trace" need:"true"`
	Points      int      `toml:"points" need:"true" range:"101,32001"`
}

type chamberCommands struct {
	Temperature setting `toml:"temperature" need:"true"`
	Measure     string  `toml:"measure" need:"true"`
}
