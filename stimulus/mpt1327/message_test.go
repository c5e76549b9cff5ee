package mpt1327_test

import (
	"strconv"
	"strings"
	"testing"

	. "github.com/onsi/gomega"
	"pgregory.net/rapid"

	"radiobench/internal/seeded"
	"radiobench/stimulus/mpt1327"
)

func TestEachDiagramOfSection5(t *testing.T) {
	// The information bits, grouped as the standard draws them, and their meaning.
	const to, pfix, from, ident2 = "1 0000011 0000000000101 ", "PFIX=3 IDENT1=5 ", " 0000000000110 ", " IDENT2=6 "
	const sys, bcast = " 000000000000111 1 000 11 100 ", " SYS=7 CAT=0 TYPE=3 FUNC=4 "
	const digits, bcd = "1 0001 0010 0011 0100 0101 1 001 0 0 ", "SAMIS BCD1=1 BCD2=2 BCD3=3 BCD4=4 BCD5=5 CAT=1 TYPE=0 SOL=0 "
	downlink := map[string]string{
		to + "0 1 0000000111" + from + "10":                         "GTC " + pfix + "D=1 CHAN=7 IDENT2=6 N=2",
		to + "1 000 10 000" + from + "1 0 1 0 1":                    "AHY " + pfix + "CAT=0 TYPE=2 FUNC=0" + ident2 + "D=1 POINT=0 CHECK=1 E=0 AD=1",
		to + "1 000 10 010" + from + "00001":                        "AHYX " + pfix + "CAT=0 TYPE=2 FUNC=2" + ident2 + "RSVD=1",
		to + "1 000 10 101" + from + "00001":                        "AHYP " + pfix + "CAT=0 TYPE=2 FUNC=5" + ident2 + "RSVD=1",
		to + "1 000 10 110" + from + "10001":                        "AHYQ " + pfix + "CAT=0 TYPE=2 FUNC=6" + ident2 + "STATUS=17",
		to + "1 000 10 111" + from + "10 001":                       "AHYC " + pfix + "CAT=0 TYPE=2 FUNC=7" + ident2 + "SLOTS=2 DESC=1",
		to + "1 000 11 001 0000000111 011 00001":                    "MAINT " + pfix + "CAT=0 TYPE=3 FUNC=1 CHAN=7 OPER=3 RSVD=1",
		to + "1 000 11 011 0000000111 10100 01 1":                   "MOVE " + pfix + "CAT=0 TYPE=3 FUNC=3 CONT=7 M=20 RSVD=1 SPARE=1",
		"1 0000000111 0000001001 1 000 11 010 0001 10 101010101010": "CLEAR CHAN=7 CONT=9 CAT=0 TYPE=3 FUNC=2 RSVD=1 SPARE=2 REVS=2730",
		"1 00000" + sys + "0000001001 10 000001":                    "BCAST SYSDEF=0" + bcast + "CHAN=9 SPARE=2 RSVD=1",
		"1 00001" + sys + "0000001001 10 000001":                    "BCAST SYSDEF=1" + bcast + "CHAN=9 SPARE=2 RSVD=1",
		"1 00010" + sys + "1 00101 0 1 10 00000011":                 "BCAST SYSDEF=2" + bcast + "PER=1 IVAL=5 PON=0 ID=1 RSVD=2 SPARE=3",
		"1 00011" + sys + "0001 10 1 00011 000100":                  "BCAST SYSDEF=3" + bcast + "RSVD=1 NA=2 REG=1 SPARE=3 RFFD=4",
		"1 00100" + sys + "0000001001 10 01 0101":                   "BCAST SYSDEF=4" + bcast + "CHAN=9 SPARE=2 RSVD=1 ADJSITE=5",
		"1 00101" + sys + "0000001001 10 01 0101":                   "BCAST SYSDEF=5" + bcast + "CHAN=9 SPARE=2 RSVD=1 ADJSITE=5",
		"1 10000" + sys + "000000000000001001":                      "BCAST SYSDEF=16" + bcast + "PARAMETERS=9",
		to + "1 001 0 0000000000000000001001":                       "SAMO " + pfix + "CAT=1 TYPE=0 PARAMETERS=9",
		to + "1 001 1 10 0000100" + from:                            "HEAD PFIX1=3 IDENT1=5 CAT=1 TYPE=1 LEN=2 PFIX2=4 IDENT2=6",
		to + "1 010 00000000000000000001001":                        "OTHER PARAMETERS1=24581 CAT=2 PARAMETERS2=9",
	}
	for function, name := range []string{"ALH", "ALHS", "ALHD", "ALHE", "ALHR", "ALHX", "ALHF"} {
		downlink[to+"1 000 00 "+threeBits(function)+" 1001 110 01 10100 0011"] =
			name + " " + pfix + "CAT=0 TYPE=0 FUNC=" + strconv.Itoa(function) + " CHAN4=9 WT=6 RSVD=1 M=20 N=3"
	}
	for function, name := range []string{"ACK", "ACKI", "ACKQ", "ACKX", "ACKV", "ACKE", "ACKT", "ACKB"} {
		downlink[to+"1 000 01 "+threeBits(function)+from+"1 0011"] =
			name + " " + pfix + "CAT=0 TYPE=1 FUNC=" + strconv.Itoa(function) + ident2 + "QUAL=1 N=3"
	}
	uplink := map[string]string{
		to + "1 000 10 000" + from + "1 0 1 0 1": "RQS " + pfix + "CAT=0 TYPE=2 FUNC=0" + ident2 + "DT=1 LEVEL=0 EXT=1 FLAG1=0 FLAG2=1",
		to + "1 000 10 010" + from + "00001":     "RQX " + pfix + "CAT=0 TYPE=2 FUNC=2" + ident2 + "RSVD=1",
		to + "1 000 10 011" + from + "10 1 0 1":  "RQT " + pfix + "CAT=0 TYPE=2 FUNC=3" + ident2 + "SD=2 DIV=1 FLAG1=0 FLAG2=1",
		to + "1 000 10 100" + from + "1 0 1 0 1": "RQE " + pfix + "CAT=0 TYPE=2 FUNC=4" + ident2 + "D=1 RSVD=0 EXT=1 FLAG1=0 FLAG2=1",
		to + "1 000 10 101 000000000001001 010":  "RQR " + pfix + "CAT=0 TYPE=2 FUNC=5 INFO=9 RSVD=2",
		to + "1 000 10 110" + from + "10001":     "RQQ " + pfix + "CAT=0 TYPE=2 FUNC=6" + ident2 + "STATUS=17",
		to + "1 000 10 111" + from + "10 1 0 1":  "RQC " + pfix + "CAT=0 TYPE=2 FUNC=7" + ident2 + "SLOTS=2 EXT=1 FLAG1=0 FLAG2=1",
		to + "1 001 0 1 000000000000000001001":   "SAMIU " + pfix + "CAT=1 TYPE=0 SOL=1 PARAMETERS=9",
		to + "1 001 0 0 000 000000000000001001":  "SAMIS PARAMETERS1=24581 CAT=1 TYPE=0 SOL=0 DESC=0 PARAMETERS2=9",
		digits + "001 10 0110 0111 1000 1111":    bcd + "DESC=1 L=2 BCD6=6 BCD7=7 BCD8=8 BCD9=15",
		digits + "010 0 1 0110 0111 1000 1111":   bcd + "DESC=2 SP=0 RSVD=1 BCD6=6 BCD7=7 BCD8=8 BCD9=15",
		to + "1 001 0 0 010 1 00000000000000001": "SAMIS RSVD=0 EXCHANGE=3 NUMBER=5 CAT=1 TYPE=0 SOL=0 DESC=2 SP=1 RSVD2=1",
	}
	for direction, words := range map[mpt1327.Direction]map[string]string{mpt1327.Downlink: downlink, mpt1327.Uplink: uplink} {
		for diagram, meaning := range words {
			g := NewWithT(t)
			bits := strings.ReplaceAll(diagram, " ", "")
			g.Expect(bits).To(HaveLen(48), meaning)
			information, err := strconv.ParseUint(bits, 2, 48)
			g.Expect(err).NotTo(HaveOccurred())
			word := mpt1327.Seal(information)
			g.Expect(word.Describe(direction)).To(Equal(meaning))
			g.Expect(word.Decode(direction).Encode()).To(Equal(word))
		}
	}
}

func threeBits(value int) string { return strconv.FormatInt(int64(8+value), 2)[1:] }

func TestAnyWordEncodesFromItsOwnMeaning(t *testing.T) {
	seeded.Check(t, func(t *rapid.T) {
		word := mpt1327.Seal(rapid.Uint64().Draw(t, "bits") * 0x9E3779B97F4A7C15 >> 16)
		for _, direction := range []mpt1327.Direction{mpt1327.Downlink, mpt1327.Uplink} {
			NewWithT(t).Expect(word.Decode(direction).Encode()).To(Equal(word))
		}
	})
}

func TestFieldsLeftOutHaveTheirDefaults(t *testing.T) {
	// The second is from a real network, with REVS filled in.
	NewWithT(t).Expect(mpt1327.Message{Kind: mpt1327.AHY}.Encode()).To(Equal(mpt1327.Codeword(0x8000044000006329)))
	clearDown := mpt1327.Message{Kind: mpt1327.CLEAR, Fields: mpt1327.Fields{"CHAN": 288, "CONT": 264}}
	NewWithT(t).Expect(clearDown.Encode()).To(Equal(mpt1327.Codeword(0xA40844680AAAFA9B)))
}

func TestEncodeSaysWhatIsWrong(t *testing.T) {
	for cause, message := range map[string]mpt1327.Message{
		`"AHOY"; did you mean "AHY"`:       {Kind: "AHOY"},
		`"IDENT"; did you mean "IDENT1"`:   {Kind: mpt1327.AHY, Fields: mpt1327.Fields{"IDENT": 1}},
		"PFIX of AHY is 128, above 127":    {Kind: mpt1327.AHY, Fields: mpt1327.Fields{"PFIX": 128}},
		"no form of BCAST":                 {Kind: mpt1327.BCAST, Fields: mpt1327.Fields{"SYSDEF": 2, "CHAN": 1}},
		"no form of ALH has these values ": {Kind: mpt1327.ALH, Fields: mpt1327.Fields{"FUNC": 1}},
	} {
		NewWithT(t).Expect(message.Encode()).Error().To(MatchError(ContainSubstring(cause)))
	}
}
