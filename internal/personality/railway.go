package personality

// Railway is the personalisation of a Netz C railway telephone.
type Railway struct {
	// Number is the subscriber's: the digits of N, U and T.
	Number string `toml:"number" need:"true"`
	// AttachSeconds is the longest that it needs to find a cell and ask to attach.
	AttachSeconds float64 `toml:"attach_s" need:"true" range:"1,120"`
	// MeasurementMs is the time from one measurement of the jitter to the next, or zero if that is not stated.
	MeasurementMs float64 `toml:"measurement_ms" range:"150,2400"`
	// StrongestLevel is the highest power level that it has: 1, 2 or 4.
	StrongestLevel int  `toml:"strongest_level" range:"1,4"`
	ExtendedBand   bool `toml:"extended_band"`
	// EmergencyNumber makes a Sonderruf. It is empty if that is not stated.
	EmergencyNumber string `toml:"emergency_number"`
	// InvertDownlink is for a rack on which a positive sample lowers the frequency.
	InvertDownlink bool `toml:"invert_downlink"`
}
