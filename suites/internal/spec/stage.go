package spec

// A Stage is a part of a run in which the climate chamber stays as it is.
type Stage string

// The stages.
const (
	StageNormal Stage = "normal"
	// StageInspection keeps together what needs the operator's judgement.
	StageInspection Stage = "inspection"
	// StageSupply is at room temperature, with an extreme supply.
	StageSupply Stage = "supply"
	StageCold   Stage = "cold"
	StageHot    Stage = "hot"
)

// Stages lists them in the order of a run. Heat comes last, and dries what the cold has fogged.
func Stages() []Stage { return []Stage{StageInspection, StageNormal, StageSupply, StageCold, StageHot} }

// Extreme reports whether a stage lies outside normal conditions.
func (s Stage) Extreme() bool { return s != StageNormal && s != StageInspection }
