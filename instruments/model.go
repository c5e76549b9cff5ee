package instruments

import (
	"embed"
	"errors"
	"fmt"
	"io/fs"
	"path"
	"strings"

	"radiobench/internal/suggest"
	"radiobench/internal/tomlfile"
	"radiobench/units"
)

// A Role is the job that a model can do.
type Role string

// The roles that have drivers.
const (
	RoleGenerator  Role = "generator"
	RoleAttenuator Role = "attenuator"
	RolePowerMeter Role = "meter"
	RoleSupply     Role = "supply"
)

// A Model holds the commands of one type of instrument.
type Model struct{ file modelFile }

// Title is the maker's name for the model.
func (m *Model) Title() string { return m.file.Title }

//go:embed models
var builtIn embed.FS

const modelFormat = 1

type modelFile struct {
	Format   int      `toml:"format" need:"true" range:"1,1"`
	Title    string   `toml:"title" need:"true"`
	Dialogue dialogue `toml:"dialogue" need:"true"`

	// Exactly one of these is present, and gives the model its role.
	Generator  *generatorCommands  `toml:"generator"`
	Attenuator *attenuatorCommands `toml:"attenuator"`
	Meter      *meterCommands      `toml:"meter"`
	Supply     *supplyCommands     `toml:"supply"`
}

type dialogue struct {
	LineEnd  string   `toml:"line_end" need:"true"`
	Identify string   `toml:"identify"`
	Identity []string `toml:"identity"`
	Setup    []string `toml:"setup"`
	Complete string   `toml:"complete"`
	Error    string   `toml:"error"`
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

type attenuatorCommands struct {
	Attenuation setting  `toml:"attenuation" need:"true"`
	Step        units.DB `toml:"step_db" need:"true" range:"0.01,20"`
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

// Models names the built-in models for a role.
func Models(role Role) []string {
	files, _ := fs.Glob(builtIn, path.Join("models", string(role), "*.toml")) // The pattern is well formed.
	for i, file := range files {
		files[i] = strings.TrimSuffix(path.Base(file), ".toml")
	}
	return files
}

// LoadModel returns the built-in model of that name, in any letter case.
func LoadModel(role Role, name string) (*Model, error) {
	data, err := builtIn.ReadFile("models/" + string(role) + "/" + strings.ToLower(name) + ".toml")
	if err != nil {
		return nil, suggest.Unknown(string(role)+" model", name, Models(role))
	}
	model := &Model{}
	if err := tomlfile.Decode(name, data, modelFormat, &model.file); err != nil {
		return nil, err
	}
	if err := model.file.check(role); err != nil {
		return nil, fmt.Errorf("%s: %w", name, err)
	}
	return model, nil
}

func (f *modelFile) check(role Role) error {
	has := map[Role]bool{
		RoleGenerator: f.Generator != nil, RoleAttenuator: f.Attenuator != nil,
		RolePowerMeter: f.Meter != nil, RoleSupply: f.Supply != nil,
	}
	if !has[role] {
		return errors.New("it has no [" + string(role) + "] table")
	}
	return nil
}
