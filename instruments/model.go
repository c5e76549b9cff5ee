package instruments

import (
	"embed"
	"fmt"
	"io/fs"
	"path"
	"strings"

	"radiobench/internal/suggest"
	"radiobench/internal/tomlfile"
)

// A Role is the job that a model can do.
type Role string

// The roles that have drivers.
const (
	RoleGenerator  Role = "generator"
	RoleAttenuator Role = "attenuator"
	RolePowerMeter Role = "meter"
	RoleSupply     Role = "supply"
	RoleReceiver   Role = "receiver"
	RolePanel      Role = "panel"
	RoleCounter    Role = "counter"
	RoleAnalyser   Role = "analyser"
	RoleChamber    Role = "chamber"
)

// Roles lists them all.
func Roles() []Role {
	return []Role{RoleGenerator, RoleAttenuator, RolePowerMeter, RoleSupply, RoleReceiver, RolePanel, RoleCounter, RoleAnalyser, RoleChamber}
}

// Two models have no file and need no address.
const (
	manualModel = "manual" // the operator works the instrument
	noneModel   = "none"   // there is no attenuator
)

// A Model holds the commands of one type of instrument.
type Model struct {
	name   string
	role   Role
	file   modelFile
	source []byte
}

// Title is the maker's name for the model.
func (m *Model) Title() string { return m.file.Title }

// Unconfirmed names what the model's file assumes without documentation.
func (m *Model) Unconfirmed() string { return m.file.Unconfirmed }

// Source is the model's file. It is nil for a model that takes no commands.
func (m *Model) Source() []byte { return m.source }

// Manual reports whether the operator works the instrument.
func (m *Model) Manual() bool { return m.name == manualModel }

// HasChannels reports whether one such instrument holds several attenuators.
func (m *Model) HasChannels() bool {
	a := m.file.Attenuator
	return a != nil && a.Attenuation != nil && strings.Contains(a.Attenuation.Set, channelPlaceholder)
}

//go:embed models
var builtIn embed.FS

// Models names the built-in models for a role.
func Models(role Role) []string {
	names, _ := fs.Glob(builtIn, path.Join("models", string(role), "*.toml")) // The pattern is well formed.
	for i, file := range names {
		names[i] = strings.TrimSuffix(path.Base(file), ".toml")
	}
	switch role {
	case RolePanel: // Without one, the operator is asked anyway.
		return names
	case RoleAttenuator:
		return append(names, noneModel, manualModel)
	default:
		return append(names, manualModel)
	}
}

// LoadModel returns the model in a file, if name ends in .toml, or else the
// built-in model of that name in any letter case.
func LoadModel(role Role, name string) (m *Model, err error) {
	m = &Model{name: name, role: role}
	if strings.EqualFold(path.Ext(name), ".toml") {
		m.source, err = tomlfile.Read(name)
	} else if m.name, err = suggest.Find(string(role)+" model", name, Models(role), func(s string) string { return s }); err == nil {
		if title, plain := map[string]string{manualModel: "worked by hand", noneModel: "none"}[m.name]; plain {
			m.file.Title = title
			return m, nil
		}
		m.source, err = builtIn.ReadFile(path.Join("models", string(role), m.name+".toml"))
	}
	if err != nil {
		return nil, err
	}
	if err := tomlfile.Decode(name, m.source, modelFormat, &m.file); err != nil {
		return nil, err
	}
	if err := m.file.check(role); err != nil {
		return nil, fmt.Errorf("%s: %w", name, err)
	}
	return m, nil
}

func (c Connection) check(role Role) error {
	if c.Model.role != role {
		return fmt.Errorf("%s: %s is no %s", c.Name, c.Model.Title(), role)
	}
	return nil
}
