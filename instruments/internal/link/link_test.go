package link_test

import (
	"io"
	"net"
	"testing"

	. "github.com/onsi/gomega"

	"radiobench/instruments/internal/link"
)

// Nothing here is contacted: the addresses are only parsed.
func TestParse(t *testing.T) {
	for text, want := range map[string]link.Address{
		"TCPIP::127.0.0.1::5025::SOCKET":     {Kind: link.TCP, Target: "127.0.0.1:5025"},
		"tcpip0::[::1]::23::socket":          {Kind: link.TCP, Target: "[::1]:23"},
		"PRLGX-TCPIP0::localhost::INTFC":     {Kind: link.TCP, Target: "localhost:1234"},
		"PRLGX-ASRL::/dev/ttyUSB0::INTFC":    {Kind: link.Serial, Target: "/dev/ttyUSB0"},
		"ASRL/dev/serial/by-path/0:1::INSTR": {Kind: link.Serial, Target: "/dev/serial/by-path/0:1"},
		"ASRL2":                              {Kind: link.Serial, Target: "/dev/ttyS1"},
		"COM3":                               {Kind: link.Serial, Target: "COM3"},
		"/dev/ttyACM0":                       {Kind: link.Serial, Target: "/dev/ttyACM0"},
		"GPIB::19":                           {Kind: link.GPIB, Target: "19"},
		"GPIB1::19::0::INSTR":                {Kind: link.GPIB, Target: "19 96", Board: 1},
		"virtual::c":                         {Kind: link.Virtual, Target: "VIRTUAL::C"},
	} {
		NewWithT(t).Expect(link.Parse(text)).To(Equal(want), text)
	}
	for text, says := range map[string]string{
		"TCPIP::127.0.0.1::INSTR": "VXI-11", "TCPIP::127.0.0.1::hislip0": "HiSLIP", "USB0::1::2::3::INSTR": "USBTMC",
		"TCPIP::127.0.0.1::70000::SOCKET": "outside 1 to 65535", "GPIB0::31": "outside 0 to 30", "127.0.0.1:5025": "no address", "": "no address",
	} {
		NewWithT(t).Expect(link.Parse(text)).Error().To(MatchError(ContainSubstring(says)), text)
	}
}

func TestABlockGoesByItsCountWithOrWithoutALineEnd(t *testing.T) {
	near, far := net.Pipe()
	stream := link.NewStream(near, link.Framing{})
	t.Cleanup(func() { _ = stream.Close() })
	go func() {
		for _, fragment := range []string{"#", "20", "812\n4", "5\r\n8\n", "#13a\nc", "1\n"} {
			_, _ = io.WriteString(far, fragment)
		}
	}()
	for _, want := range []string{"#20812\n45\r\n8", "#13a\nc", "1"} {
		NewWithT(t).Expect(stream.Receive(t.Context())).To(Equal(want))
	}
}

type shortWriter struct{ net.Conn }

func (shortWriter) Write(data []byte) (int, error) { return len(data) / 2, nil }

func TestAShortWriteIsAFault(t *testing.T) {
	near, _ := net.Pipe()
	stream := link.NewStream(shortWriter{near}, link.Framing{LineEnd: "\n"})
	t.Cleanup(func() { _ = stream.Close() })
	NewWithT(t).Expect(stream.Send(t.Context(), "OUTP OFF")).To(And(MatchError(link.ErrLost), MatchError(io.ErrShortWrite)))
}
