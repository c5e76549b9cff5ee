package main

import (
	"errors"
	"fmt"
	"regexp"
	"strconv"
	"strings"
	"time"

	"github.com/spf13/cobra"

	"radiobench/stimulus/mpt1327"
)

func genMPT1327(out *wavOutput) *cobra.Command {
	var where cell
	var length seconds
	command := &cobra.Command{
		Use: "mpt1327 [WORD]...", Short: "An MPT 1327 control channel, or messages on their own",
		Long: `A control channel that carries each WORD in turn, or an idle one of ten seconds.

A WORD is a mnemonic with fields, as in AHY:PFIX=91,IDENT1=7275; 12 hex digits, which
get their check bits; or 16 hex digits, which are sent as they are.`,
	}
	where.register(command)
	command.Flags().Var(&length, "seconds", "repeat the words for at least so long")
	uplink := command.Flags().Bool("uplink", false, "send messages as a radio does, with no CCSC")
	traffic := command.Flags().Bool("traffic", false, "send messages with SYNT, as on a traffic channel")
	command.RunE = func(command *cobra.Command, texts []string) error {
		if len(texts) == 0 {
			if *uplink || *traffic {
				return errors.New("name the words to send, as in MAINT:PFIX=91,IDENT1=7275")
			}
			texts = []string{fmt.Sprintf("ALH:CHAN4=%d,WT=5,N=1", where.channel%16)}
			if !command.Flags().Changed("seconds") {
				length = seconds(10 * time.Second)
			}
		}
		messages, err := where.messages(texts)
		if err != nil {
			return err
		}
		var once []bool
		switch {
		case *traffic:
			once = backToBack(mpt1327.SYNT, messages)
		case *uplink:
			once = backToBack(mpt1327.SYNC, messages)
		default:
			if once, err = where.controlChannel(messages); err != nil {
				return err
			}
		}
		bits := once
		for len(bits) < length.bits() {
			bits = append(bits, once...)
		}
		const hangOver = true
		return out.writeBits(command, append(bits, hangOver))
	}
	return command
}

// messages groups words: each data word goes with the address word before it.
func (c cell) messages(texts []string) ([][]mpt1327.Codeword, error) {
	var messages [][]mpt1327.Codeword
	for _, text := range texts {
		word, err := c.parseWord(text)
		if err != nil {
			return nil, err
		}
		if word.IsAddress() || messages == nil {
			messages = append(messages, nil)
		}
		messages[len(messages)-1] = append(messages[len(messages)-1], word)
	}
	return messages, nil
}

func backToBack(sync mpt1327.Sequence, messages [][]mpt1327.Codeword) (bits []bool) {
	for _, words := range messages {
		bits = mpt1327.AppendMessage(bits, sync, words...)
	}
	return bits
}

// controlChannel puts a CCSC before each message, and a filler after an odd number
// of data words (MPT 1327, 3.3.3.2).
func (c cell) controlChannel(messages [][]mpt1327.Codeword) (bits []bool, err error) {
	ccsc, err := mpt1327.NewCCSC(c.sys)
	for _, words := range messages {
		bits = ccsc.AppendBits(bits)
		for _, word := range words {
			bits = word.AppendBits(bits)
		}
		if len(words)%2 == 0 {
			bits = mpt1327.Seal(0).AppendBits(bits)
		}
	}
	return bits, err
}

var hexWord = regexp.MustCompile(`^([0-9A-F]{12}|[0-9A-F]{16})$`)

func (c cell) parseWord(text string) (mpt1327.Codeword, error) {
	upper := strings.ToUpper(text)
	if hexWord.MatchString(upper) {
		value, err := strconv.ParseUint(upper, 16, 64)
		if len(upper) == 12 {
			return mpt1327.Seal(value), err
		}
		return mpt1327.Codeword(value), err
	}
	// Spaces are allowed too, so that a line from `bench decode` can be sent again.
	parts := strings.FieldsFunc(upper, func(r rune) bool { return strings.ContainsRune(":, ", r) })
	if len(parts) == 0 {
		return 0, fmt.Errorf("%q is no word; write one as AHY:PFIX=91,IDENT1=7275", text)
	}
	message := mpt1327.Message{Kind: mpt1327.Kind(parts[0]), Fields: mpt1327.Fields{}}
	for _, field := range parts[1:] {
		name, digits, _ := strings.Cut(field, "=")
		value, err := strconv.ParseUint(digits, 10, 64)
		if err != nil {
			return 0, fmt.Errorf("%q in %q needs a decimal value, as in PFIX=91", field, text)
		}
		message.Fields[name] = value
	}
	return c.encode(message)
}

// encode works out the filler fields of MARK and CCSC, unless they are given.
func (c cell) encode(message mpt1327.Message) (mpt1327.Codeword, error) {
	word, err := message.Encode()
	given := func(name string) bool { _, ok := message.Fields[name]; return ok }
	if err != nil || given("A") || given("B") || given("CCS") {
		return word, err
	}
	if given("SYS") {
		c.sys = mpt1327.SYS(message.Fields["SYS"])
	}
	if given("CHAN4") {
		c.channel = int(message.Fields["CHAN4"])
	}
	switch message.Kind {
	case mpt1327.MARK:
		return mpt1327.NewMARK(c.channel, c.sys)
	case mpt1327.CCSC:
		return mpt1327.NewCCSC(c.sys)
	default:
		return word, nil
	}
}
