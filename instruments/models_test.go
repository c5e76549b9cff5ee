package instruments_test

import (
	"io"
	"maps"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	. "github.com/onsi/gomega"

	"radiobench/instruments"
	"radiobench/units"
)

// The commands and replies in this file are literals from the instruments' documentation.

var carrier = instruments.Carrier{Frequency: 420.0625 * units.MHz, Level: -47, Deviation: 1500}

type generatorCase struct {
	replies             map[string]string
	on, off             string
	stateQuery          string
	isOn, isOff         string
	setup, emit         string
	tripQuery, tripping string
}

var generators = map[string]generatorCase{
	"smb100a": {
		replies: map[string]string{
			"*IDN?": "Rohde&Schwarz,SMB100A,1,1", "*OPC?": "1", "SYST:ERR?": `0,"No error"`, "FM:STAT?": "1", "FM:SOUR?": "EXT",
			"FREQ?": "420062500", "POW?": "-47", "FM?": "3000", "OUTP:PROT:TRIP?": "0",
		},
		on: "OUTP:STAT ON", off: "OUTP:STAT OFF", stateQuery: "OUTP:STAT?", isOn: "1", isOff: "0", tripQuery: "OUTP:PROT:TRIP?", tripping: "1",
		setup: "*CLS\n*RST\nFREQ:OFFS 0\nPOW:OFFS 0\nINP:MOD:IMP HIGH\nFM:MODE NORM\nFM:SOUR EXT\nFM:EXT:COUP DC\nFM:STAT ON\n",
		emit:  "FREQ 420062500\nPOW -47\nFM 3000\n",
	},
	"sml": {
		replies: map[string]string{
			"*IDN?": "Rohde&Schwarz,SML01,1,1\r", "*OPC?": "1\r", "FM:STAT?": "1\r", "FM:SOUR?": "EXT\r", "FM:EXT:COUP?": "DC\r",
			"FREQ:CW?": "4.200625E8\r", "POW?": "-47.0\r", "FM?": "3000\r",
		},
		on: "OUTP ON", off: "OUTP OFF", stateQuery: "OUTP?", isOn: "1", isOff: "0",
		setup: "*CLS\r\n*RST\r\nFM:SOUR EXT\r\nFM:EXT:COUP DC\r\nFM:STAT ON\r\n",
		emit:  "FREQ:CW 420062500\r\nPOW -47.0\r\nFM 3000Hz\r\n",
	},
	"hp8648": {
		replies: map[string]string{
			"*IDN?": "Hewlett-Packard, 8648C, 1, 1", "*OPC?": "1", "SYST:ERR?": `+0,"No error; "`, "FM:STAT?": "1", "FM:SOUR?": "EXTERNAL",
			"FREQ:CW?": "+4.20062500000000E+008", "POW:AMPL?": "-4.70000000E+001", "FM:DEV?": "+3.00000000E+003", "STAT:QUES:POW:COND?": "+2",
		},
		on: "OUTP:STAT ON", off: "OUTP:STAT OFF", stateQuery: "OUTP:STAT?", isOn: "1", isOff: "0", tripQuery: "STAT:QUES:POW:COND?", tripping: "+1",
		setup: "*CLS\n*RST\nAM:STAT OFF;:PM:STAT OFF\nFM:SOUR EXT\nFM:EXT:COUP DC\nFM:STAT ON\nCAL:DCFM\n",
		emit:  "FREQ:CW 420.0625 MHZ\nPOW:AMPL -47.0 DBM\nFM:DEV 3 KHZ\n",
	},
	"esg": {
		replies: map[string]string{
			"*IDN?": "Agilent Technologies, E4438C, 1, 1", "FM:STAT?": "1", "FM:SOUR?": "EXT1",
			"FREQ?": "+4.2006250000000E+08", "POW:LEV?": "-4.70000000E+001", "FM:DEV?": "+3.00000000E+003", "STAT:QUES:POW:COND?": "+0",
		},
		on: "OUTP:STAT 1", off: "OUTP:STAT 0", stateQuery: "OUTP:STAT?", isOn: "1", isOff: "0", tripQuery: "STAT:QUES:POW:COND?", tripping: "+1",
		setup: "*CLS\n*RST\nFM:SOUR EXT1\nFM:EXT:COUP DC\nFM:STAT 1\n",
		emit:  "FREQ 420062500\nPOW:LEV -47\nFM:DEV 3000\n",
	},
	"marconi2023": {
		replies: map[string]string{
			"*IDN?": "MARCONI INSTRUMENTS,2023,1,1", "ERROR?": "0,No error", "MOD?": ":MOD:ON", "RPP:TRIPPED?": "0",
			"CFRQ?": ":CFRQ:VALUE 420062500.0;INC 2500.0;MODE FIXED", "FM?": ":FM:DEVN 4242.0;EXTDC ;ON ;INC 1000.0",
		},
		on: "RFLV:ON", off: "RFLV:OFF", stateQuery: "RFLV?", tripQuery: "RPP:TRIPPED?", tripping: "1",
		isOn: ":RFLV:UNITS DBM;TYPE PD;VALUE -47.0;INC 1.00;ON ", isOff: ":RFLV:UNITS DBM;TYPE PD;VALUE -47.0;INC 1.00;OFF",
		setup: "*CLS\n*RST\nRFLV:UNITS DBM\nRFLV:TYPE PD\nMODE FM\nFM1:EXTDC\nFM1:ON\nMOD:ON\nDCFMNL\n",
		// It wants 1.414 V for its set deviation.
		emit: "CFRQ:VALUE 420062500HZ\nRFLV:VALUE -47.0DBM\nFM:DEVN 4242\n",
	},
}

func (c generatorCase) peer() *peer {
	p := &peer{replies: map[string]string{}}
	for query, reply := range c.replies {
		p.replies[query] = reply + "\n"
	}
	p.handle = func(command string, _ io.ReadWriteCloser) bool {
		if state, switches := map[string]string{c.on: c.isOn, c.off: c.isOff}[command]; switches {
			p.set(c.stateQuery, state+"\n")
		}
		return false
	}
	return p
}

func TestGenerators(t *testing.T) {
	NewWithT(t).Expect(instruments.Models(instruments.RoleGenerator)).To(ConsistOf(append(slices.Collect(maps.Keys(generators)), "manual")))
	for model, c := range generators {
		t.Run(model, func(t *testing.T) {
			t.Parallel()
			g, p := NewWithT(t), c.peer()
			generator, err := newBus(t).Generator(t.Context(), connection(t, instruments.RoleGenerator, model, listen(t, p.serve)))
			g.Expect(err).NotTo(HaveOccurred())
			// Half a volt must still give 1500 Hz.
			g.Expect(generator.Emit(t.Context(), carrier, 0.5)).To(Succeed())
			g.Expect(generator.Verify(t.Context())).To(Succeed())
			g.Expect(generator.Halt(t.Context())).To(Succeed())
			end := c.emit[len(strings.TrimRight(c.emit, "\r\n")):]
			sent := c.off + end + c.setup + c.off + end + c.emit + c.on + end + c.off + end
			g.Expect(p.settings()).To(Equal(sent))

			g.Expect(generator.Verify(t.Context())).To(MatchError(ContainSubstring("RF output is off")))
			g.Expect(generator.Emit(t.Context(), instruments.Carrier{Frequency: carrier.Frequency, Level: 30}, 1)).To(MatchError(ContainSubstring("outside the model's range")))
			if c.tripQuery != "" {
				p.set(c.tripQuery, c.tripping+"\n")
				g.Expect(generator.Emit(t.Context(), carrier, 0.5)).To(MatchError(instruments.ErrReversePower))
			}
			g.Expect(p.settings()).To(Equal(sent), "nothing more may have been set")
		})
	}
}

func TestAttenuators(t *testing.T) {
	type exchanges = map[string]string
	for _, c := range []struct {
		model          string
		channel        int
		replies, later exchanges
		wanted, set    units.DB
		sent           string
	}{
		{
			model: "rsc", wanted: 30.2, set: 30, sent: "*CLS\nATT1:ATT 110.00\nATT1:ATT 30.00\n",
			later:   exchanges{"ATT1:ATT?": "30\n"},
			replies: exchanges{"*IDN?": "Rohde&Schwarz,RSC,1,1\n", "ATT1:ATT?": "110\n", "*OPC?": "1\n", "SYST:ERR?": "0,\"No error\"\n"},
		}, {
			model: "minicircuits", wanted: 12.7, set: 12.75, sent: ":SETATT=90\r\n:SETATT=12.75\r\n",
			replies: exchanges{"MN?": "\r\nMN=RCDAT-6000-90\r\n", ":SETATT=90": "1\r\n", ":ATT?": "90.00\r\n"},
			later:   exchanges{":SETATT=12.75": "1\r\n", ":ATT?": "12.75\r\n"},
		}, {
			model: "minicircuits-multi", channel: 2, wanted: 12.75, set: 12.75, sent: ":CHAN:2:SETATT:95\r\n:CHAN:2:SETATT:12.75\r\n",
			replies: exchanges{"MN?": "MN=RC4DAT-6G-95\r\n", ":CHAN:2:SETATT:95": "1\r\n", ":ATT?": "1.00 95.00 3.00 4.00\r\n"},
			later:   exchanges{":CHAN:2:SETATT:12.75": "1\r\n", ":ATT?": "1.00 12.75 3.00 4.00\r\n"},
		}, {
			model: "weinschel8320", wanted: 10, set: 10, sent: "ATTN 1 127\r\nATTN 1 10\r\n",
			replies: exchanges{"RFCONFIG? ATTN 1": ">3200T-1, 127, 1, 20\r\n>", "ATTN 1 127": ">", "ATTN? 1": "127\r\n>"},
			later:   exchanges{"ATTN 1 10": ">", "ATTN? 1": "10\r\n>"},
		},
		{model: "hp11713a", wanted: 65, set: 65, sent: "A12345678\nA1367B2458\n"},
	} {
		t.Run(c.model, func(t *testing.T) {
			t.Parallel()
			g, p := NewWithT(t), &peer{replies: maps.Clone(c.replies)}
			to := connection(t, instruments.RoleAttenuator, c.model, listen(t, p.serve))
			to.Channel = c.channel
			attenuator, err := newBus(t).Attenuator(t.Context(), to)
			g.Expect(err).NotTo(HaveOccurred())
			for command, reply := range c.later {
				p.set(command, reply)
			}
			g.Expect(attenuator.Attenuate(t.Context(), c.wanted)).To(Equal(c.set))
			g.Expect(attenuator.Verify(t.Context())).To(Succeed())
			g.Eventually(p.settings, patience).Should(Equal(c.sent))
			// Someone turns the knob.
			for command, reply := range c.replies {
				p.set(command, reply)
			}
			g.Expect(attenuator.Verify(t.Context()) != nil).To(Equal(c.later != nil))
		})
	}
}

func TestThePowerMeter(t *testing.T) {
	g, p := NewWithT(t), meterPeer()
	g.Expect(openMeter(t, newBus(t), listen(t, p.serve)).Measure(t.Context(), 100*units.MHz)).To(BeEquivalentTo(-0.698970004))
	g.Expect(p.settings()).To(Equal("*CLS\n*RST\n:FREQ 100MHZ\n"))
}

func TestTheIgnitionSourcesSupply(t *testing.T) {
	g, p := NewWithT(t), meterPeer()
	maps.Copy(p.replies, map[string]string{"*IDN?": "ROHDE&SCHWARZ,HMP4040,1,1\n", "MEAS:VOLT?": "13.199\n", "MEAS:CURR?": "0.1\n"})
	source, err := newBus(t).IgnitionSource(t.Context(), connection(t, instruments.RoleSupply, "hmp4040", listen(t, p.serve)),
		instruments.IgnitionFeed{Channel: 1, Voltage: 13.2, CurrentLimit: 2, MinCurrent: 0.05})
	g.Expect(err).NotTo(HaveOccurred())
	g.Expect(source.Start(t.Context())).To(Succeed())
	g.Expect(p.settings()).To(Equal("*CLS\nINST:NSEL 1\nOUTP:SEL 0\nINST:NSEL 1\nVOLT 13.2\nCURR 2\nOUTP:SEL 1\nOUTP:GEN 1\nINST:NSEL 1\n"))
}

func TestTheManualMarksEveryModelAsItsFileDoes(t *testing.T) {
	g := NewWithT(t)
	manual, err := os.ReadFile("../docs/instruments.md")
	g.Expect(err).NotTo(HaveOccurred())
	for _, role := range instruments.Roles() {
		for _, name := range instruments.Models(role) {
			if model := connection(t, role, name, "").Model; model.Source() != nil {
				mark := "confirmed by documentation"
				if model.Unconfirmed() != "" {
					mark = "unconfirmed: " + model.Unconfirmed()
				}
				g.Expect(string(manual)).To(MatchRegexp("(?m)^\\| `%s` \\|.*\\| \\Q%s\\E \\|$", name, mark))
			}
		}
	}
}

// ownModel writes a built-in model's file with some text replaced, as a user would.
func ownModel(t *testing.T, role instruments.Role, name string, changes ...string) string {
	path, text := filepath.Join(t.TempDir(), "own.toml"), string(connection(t, role, name, "").Model.Source())
	changed := strings.NewReplacer(changes...).Replace(text)
	NewWithT(t).Expect(changed).NotTo(Equal(text))
	NewWithT(t).Expect(os.WriteFile(path, []byte(changed), 0o600)).To(Succeed())
	return path
}

func TestAUsersModelIsCheckedWhenItIsLoaded(t *testing.T) {
	for _, c := range [][3]string{
		{`"POW {dBm:1}"`, `"POW"`, "generator.level.set needs a placeholder for the value: {dBm}"},
		{`"POW {dBm:1}"`, `"POW {Hz}"`, "needs a placeholder"},
		{`query = "POW?", `, "", "nothing would confirm generator.level"},
		{`"OUTP OFF"`, `"OUTP OFF\nOUTP ON"`, "is not one line of text"},
		{`'^EXT'`, `'(EXT'`, "missing closing )"},
		{`"\r\n"`, `'\r\n'`, "in double quotes"},
		{"rf_on", "rf_an", `did you mean "generator.rf_on"?`},
	} {
		NewWithT(t).Expect(instruments.LoadModel(instruments.RoleGenerator, ownModel(t, instruments.RoleGenerator, "sml", c[0], c[1]))).
			Error().To(MatchError(ContainSubstring(c[2])))
	}
	NewWithT(t).Expect(instruments.LoadModel(instruments.RolePowerMeter, "models/generator/sml.toml")).Error().To(MatchError(ContainSubstring("no [meter] table")))
}
