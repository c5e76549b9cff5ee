package netzb

import "radiobench/suites/internal/spec"

func (s suite) construction() {
	s.inspection("5.1", "Outer form",
		"What goes into the passenger compartment has no sharp edge and nothing else that could injure in an accident. The housing stands up to rough use and corrosion.")
	s.inspection("5.2", "Construction", "It meets any special rules for where it is used, above all for supply and chassis polarity. Modern build and standard parts are only recommended.")
	spec.Inspection("5.2.1", "Parts of the set", func() {
		s.Inspect("There is a main unit with supply, transmitter, receiver, duplexer and selective-call unit; a control unit with handset and rest; the cables; and the antenna.")
	}, "5.2.1.1", "5.2.1.2", "5.2.1.3", "5.2.1.4")
	spec.Informative("5.2.2", "Replaceable units", "it is a recommendation")
	spec.Informative("5.2.3", "Access for maintenance", "it is a recommendation")
	s.inspection("5.2.4", "Type labels",
		"The set and each loose part have a lasting label, riveted or glued with a hardening adhesive, on no cover or other part that is easily swapped, and visible or easy to reach after installation. "+
			"It gives type, serial number, approval number and year, if need be in a code known to the FTZ; with its consent, minor parts need only the approval number. "+
			"The approval's holder can be told from outside.")
	s.inspection("5.2.5", "Cables for the test", "The sample comes with cables such as a real installation would have, in kind and length.")
	s.option("5.2.6", "Fuse", "A fuse can be changed without breaking a seal.")
	s.inspection("5.2.7", "Marking of the voltage", "The voltage that it is set to is written where it stays visible after installation.")
	s.inspection("5.2.8", "Testability", "Its dealings with the base station can be tested, and faults traced to a replaceable unit, with test equipment and without the telephone network.")
	spec.Excluded("5.2.9", "Level plan", levelPlanLost)
}

func (s suite) controlUnitParts() {
	s.inspection("11", "Control unit",
		"Its few controls are in one unit, apart from handset and rest. They are easy to reach and to tell apart, also in the dark. Pressing several keys at once is impossible or harmless. "+
			"Any lamps are green, red and yellow; as LEDs they give at least 20 mcd.")
	s.inspection("11.1", "On/off switch", "One switch turns everything on and off, apart from what keeps a memory, and one can tell which it is.")
	s.inspection("11.2", "Search key", "A key starts the search for a free channel.")
	s.inspection("11.3", "Group selector", "A Gruppenfreisignal can be selected.")
}

func (s suite) handsetParts() {
	s.inspection("11.7", "Quality indicator", "An indicator shows the quality to be expected before a call, and its mark for sufficient quality can be adjusted.")
	s.inspection("11.8", "Handset", "There is a handset with a microphone capsule and an earpiece capsule.")
	s.inspection("11.8.1", "Holders of the capsules", "Both holders are rigidly joined.")
	s.inspection("11.8.2", "Capsules", "Both are of the same kind, and certified to FTZ 439 2 TV 1 as earpieces of group III.")
	s.inspection("11.8.3", "Coupling within the handset",
		"Held free, with -17.4 dB at the earpiece, the microphone gives into 300 ohms at most -78 dB from 300 to 1000 Hz, -74 dB up to 1500 Hz and -69.5 dB up to 2700 Hz.")
	spec.Excluded("11.8.4", "Levels of the handset", levelPlanLost)
	s.inspection("11.9", "Rest", "There is a rest for the handset.")
	s.inspection("11.9.1", "Hook switch", "No call can start by the hook switch while the handset is still down. The switch sits in the rest, or is moved by it.")
	s.inspection("11.9.2", "Hold of the handset", "Contact and holder work surely in a moving vehicle. Any switch beside the contact is subordinate to it, and cannot act at the same time.")
	s.inspection("11.10", "Number label", "There is a label on which five digits can be written by hand. That it can be exchanged is only recommended.")
}

func (s suite) documents() {
	s.inspection("14.1", "Handbook", "The handbook explains calls through the network and its radio areas, and says how often a specialist should check the set.")
	s.inspection("14.2", "Short instructions", "A hard-wearing card of size A5 or A6 gives the steps of a call.")
}

func (s suite) strapping() {
	s.inspection("Anh1-6.1", "Strapping of the number", "The number is set by solder bridges that can be protected from tampering, or by the identity module of 10.6.")
	s.option("Anh1-6.2", "Strapping of separate coders", "Where call decoder, Kennung coder and Rückkennung decoder are separate, they work only when set to the same number.")
	s.option("Anh1-6.3", "Strapping of the search order", "A search order other than straight up or down is set by solder connections.")
	s.option("Anh1-6.4", "Strapping of the supply", "Where the unit takes several supply voltages, only solder connections change over between them.")
	s.inspection("Anh1-6.5", "Marking of the solder points", "The solder points show their meaning without any separate document.")
	spec.Excluded("Anh1-7", "Connectors to the rest of the set", textLost)
	spec.Excluded("Anh1-8", "Coding of the digit switches", textLost)
}
