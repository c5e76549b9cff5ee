package personality

// An Option is something that a trunked radio need not have.
type Option string

// The options.
const (
	Keypad          Option = "keypad"
	Hook            Option = "hook"
	GroupCalls      Option = "group-calls"
	AllCalls        Option = "all-calls"
	PABX            Option = "pabx"
	PABXOperator    Option = "pabx-operator"
	PSTN            Option = "pstn"
	Services        Option = "operator-services"
	Technician      Option = "technician"
	Status          Option = "status"
	Priority        Option = "priority"
	Data            Option = "data"
	ShortData       Option = "short-data"
	Emergency       Option = "emergency"
	Include         Option = "include"
	Diversion       Option = "diversion"
	ExtendedInclude Option = "extended-include"
	ThirdParties    Option = "third-party-diversion"
	TakesStatus     Option = "receives-status"
	TakesShortData  Option = "receives-short-data"
	CallQueue       Option = "call-queue"
	DoNotDisturb    Option = "do-not-disturb"
	NoServiceSign   Option = "no-service-indication"
	QueuedSign      Option = "queued-indication"
	RingingSign     Option = "ringing-indication"
	DivertedSign    Option = "diverted-indication"
	Mark            Option = "mark"
	Announcements   Option = "announcements"
	RemembersLast   Option = "remembers-channel"
	Networks        Option = "networks"
	FallbackSearch  Option = "searches-in-fallback"
	SingleThreshold Option = "portable"
)

// Options lists them all.
func Options() []Option {
	return []Option{
		Keypad, Hook, GroupCalls, AllCalls, PABX, PABXOperator, PSTN, Services, Technician, Status, Priority, Data, ShortData, Emergency, Include, Diversion,
		ExtendedInclude, ThirdParties, TakesStatus, TakesShortData,
		CallQueue, DoNotDisturb, NoServiceSign, QueuedSign, RingingSign, DivertedSign, Mark, Announcements, RemembersLast, Networks, FallbackSearch,
		SingleThreshold,
	}
}
